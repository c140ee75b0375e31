//! Any text, as the input of `grammar!` and of `rules!`. A macro crate cannot be linked, so its passes are
//! compiled into this program.

#![no_main]

extern crate proc_macro;

#[path = "../../ll1-macros/src/code/mod.rs"]
mod code;
#[path = "../../ll1-macros/src/conditions.rs"]
mod conditions;
#[path = "../../ll1-macros/src/diagnostics/mod.rs"]
mod diagnostics;
#[path = "../../ll1-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../ll1-macros/src/expand.rs"]
mod expand;
#[path = "../../ll1-macros/src/include/mod.rs"]
mod include;
#[path = "../../ll1-macros/src/resolve/mod.rs"]
mod resolve;
#[path = "../../ll1-macros/src/rust/mod.rs"]
mod rust;
#[path = "../../ll1-macros/src/syntax/mod.rs"]
mod syntax;

use proc_macro2::TokenStream;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    for expand in [expand::expand, expand::expand_rules] {
        assert!(!expand(tokens.clone()).is_empty(), "there is neither a module nor an error");
    }
});
