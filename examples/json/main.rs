//! Prints JSON files as compact JSON.
//!
//! ```sh
//! echo '{"a": [1, 2]}' | cargo run --release --example json
//! ```

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod value;

use std::io::{ErrorKind, Read, Write};
use std::process::ExitCode;

use common::{Errors, Example, Stop, Task};
use grammar::json;
use ll1_runtime::At;

struct Json;

impl Example for Json {
    type Language = json::Language;
    type Failure = At<String>;

    const NAME: &str = "json";
    const ABOUT: &str = "Prints each JSON file as compact JSON, on one line.";
    const TASKS: &[Task] = &[Task::Stream];

    fn run(input: &str, out: &mut dyn Write) -> Result<(), Stop<Self>> {
        Ok(writeln!(out, "{}", json::value::parse(input)?)?)
    }

    fn recover(input: &str) -> (json::Tree<'_>, Errors<Self>) {
        json::value::recover(input)
    }

    fn stream(input: &mut dyn Read) -> Result<(), Stop<Self>> {
        let (mut stream, mut chunk) = (json::value::stream(), vec![0; 1 << 16]);
        loop {
            match input.read(&mut chunk) {
                Ok(0) => return Ok(stream.finish(drop)?),
                Ok(length) => stream.feed(&chunk[..length], drop)?,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }
}

fn main() -> ExitCode {
    common::main::<Json>()
}
