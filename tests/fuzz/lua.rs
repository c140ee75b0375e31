//! Any bytes, to every function of the Lua example.

#![no_main]

mod checks;
#[allow(dead_code)] // Nothing here reads the AST.
#[path = "../../examples/lua"]
mod example {
    mod ast;
    pub mod grammar;
    mod lexical;
}

use example::grammar::lua::{Language, chunk};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let errors = checks::check::<Language>(bytes);
    checks::check_actions(
        &errors,
        chunk::parse(bytes, bytes),
        chunk::parse_recovering(bytes, bytes),
    );
    if let Ok((_, end)) = chunk::parse_prefix(bytes, bytes) {
        assert_eq!(chunk::check_prefix(bytes), Ok(end));
    }
});
