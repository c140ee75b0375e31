//! Any bytes, to every function of the Python example.

#![no_main]

mod checks;
#[path = "../../examples/python/grammar.rs"]
mod grammar;

use grammar::python::{Language, file};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &*String::from_utf8_lossy(bytes);
    checks::check_actions(
        &checks::check::<Language>(text),
        file::parse(text),
        file::parse_recovering(text),
    );
    assert_eq!(file::parse_prefix(text).map(|((), end)| end), file::check_prefix(text));
    checks::check_streams::<Language>(bytes, text);
});
