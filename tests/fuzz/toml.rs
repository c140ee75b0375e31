//! Any bytes, to every function of the TOML example.

#![no_main]

mod checks;
#[path = "../../examples/common/quoted.rs"]
mod common;
#[allow(dead_code)] // Nothing here prints the document.
#[path = "../../examples/toml"]
mod example {
    pub mod datetime;
    pub mod document;
    pub mod grammar;
    pub mod scalar;
}

use example::document::{self, Document};
use example::grammar::toml::{Language, file};
use example::{datetime, scalar};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = &*String::from_utf8_lossy(bytes);
    let parsed = file::parse(text, &mut Document::default());
    let recovered = file::parse_recovering(text, &mut Document::default());
    checks::check_actions(&checks::check::<Language>(text), parsed, recovered);
    if let Ok(((), end)) = file::parse_prefix(text, &mut Document::default()) {
        assert_eq!(file::check_prefix(text), Ok(end));
    }
    checks::check_streams::<Language>(bytes, text);
});
