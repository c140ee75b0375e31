//! Prints an outline of the functions in Lua 5.4 files.
//!
//! ```sh
//! echo 'function M.add(a, b) return a + b end' | cargo run --release --example lua
//! ```

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;
mod outline;

use std::io::Write;
use std::process::ExitCode;

use common::{Errors, Example, Stop};
use grammar::lua;

struct Lua;

impl Example for Lua {
    type Language = lua::Language;
    type Failure = String;

    const NAME: &str = "lua";
    const ABOUT: &str = "Prints the functions of each Lua 5.4 file, with their lines.";

    fn run(input: &[u8], out: &mut dyn Write) -> Result<(), Stop<Self>> {
        Ok(outline::write(&lua::chunk::parse(input, input)?, input, out)?)
    }

    fn recover(input: &[u8]) -> (lua::Tree<'_>, Errors<Self>) {
        lua::chunk::recover(input)
    }
}

fn main() -> ExitCode {
    common::main::<Lua>()
}
