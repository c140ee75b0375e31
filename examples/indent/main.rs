//! Compiles a small indentation-based language to instructions for a stack machine.
//!
//! ```sh
//! printf 'n = 3\nwhile 0 < n:\n    print n\n    n = n - 1\n' | cargo run --example indent
//! ```

mod code;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexer;

use std::convert::Infallible;
use std::io::Write;
use std::process::ExitCode;

use common::{Errors, Example, Stop};
use grammar::indent;

struct Indent;

impl Example for Indent {
    type Language = indent::Language;
    type Failure = Infallible;

    const NAME: &str = "indent";
    const ABOUT: &str = "Prints each program as instructions for a stack machine. A program has \
        assignments,\n`print`, `while` and `if`, with blocks indented as in Python.";

    fn run(input: &str, out: &mut dyn Write) -> Result<(), Stop<Self>> {
        Ok(write!(out, "{}", indent::program::parse(input, lexer::tokens(input))?)?)
    }

    fn recover(input: &str) -> (indent::Tree<'_>, Errors<Self>) {
        indent::program::recover(input, lexer::tokens(input))
    }
}

fn main() -> ExitCode {
    common::main::<Indent>()
}
