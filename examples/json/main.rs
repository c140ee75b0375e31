//! Prints JSON files as compact JSON.
//!
//! ```sh
//! echo '{"a": [1, 2]}' | cargo run --release --example json
//! ```

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod value;

use std::fmt::Write as _;
use std::io::{Read, Write};
use std::process::ExitCode;

use common::{Errors, Example, Stop, Task, in_chunks};
use grammar::{json, json_lines};
use ll1_runtime::At;

struct Json;

impl Example for Json {
    type Language = json::Language;
    type Failure = At<String>;

    const NAME: &str = "json";
    const ABOUT: &str = "Prints each JSON file as compact JSON, on one line.";
    const TASKS: &[Task] = &[Task::Stream, Task::Lines];

    fn run(input: &str, out: &mut dyn Write) -> Result<(), Stop<Self>> {
        Ok(writeln!(out, "{}", json::value::parse(input)?)?)
    }

    fn recover(input: &str) -> (json::Tree<'_>, Errors<Self>) {
        json::value::recover(input)
    }

    fn stream(input: &mut dyn Read) -> Result<(), Stop<Self>> {
        let mut stream = json::value::stream();
        in_chunks(input, |chunk| Ok(stream.feed(chunk, drop)?))?;
        Ok(stream.finish(drop)?)
    }

    fn lines(input: &mut dyn Read, out: &mut dyn Write) -> Result<(), Stop<Self>> {
        let (mut records, mut printed) = (json_lines::line::records(), String::new());
        // The values before an error are printed too.
        let mut flush = |printed: &mut String, outcome: Result<(), json_lines::Error>| {
            out.write_all(printed.as_bytes()).and_then(|()| out.flush())?;
            printed.clear();
            outcome.map_err(|error| Stop::Refused(error.to_string()))
        };
        in_chunks(input, |chunk| {
            let outcome = records.feed(chunk, |value| _ = writeln!(printed, "{value}"));
            flush(&mut printed, outcome)
        })?;
        let outcome = records.finish(|value| _ = writeln!(printed, "{value}"));
        flush(&mut printed, outcome)
    }
}

fn main() -> ExitCode {
    common::main::<Json>()
}
