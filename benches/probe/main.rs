//! The program around every parser whose build cost is measured: it parses standard input.

mod json;

use std::hint::black_box;
use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    // `black_box` keeps the code that builds the value and the error, though neither is printed.
    Ok(match black_box(json::parser::parse(&text)) {
        Ok(_) => ExitCode::SUCCESS,
        Err(_) => ExitCode::FAILURE,
    })
}
