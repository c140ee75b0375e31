//! The macros of ll1. Depend on `ll1-runtime`, which re-exports them.
//!
//! `grammar!` is a one-way pipeline, which `expand` runs:
//!
//! | Pass | Makes | The next may assume |
//! |---|---|---|
//! | `conditions` | Further calls, until rustc has decided each `#[cfg]` | Conditions are literals |
//! | `syntax` | The declarations, with spans | Attributes are known and in their places |
//! | `include` | The same, with those of each `rules!` | All declarations are there, and each rule is in one |
//! | `resolve` | The written grammar, and the user's Rust `code` | Names are indices; templates are gone |
//! | `ll1_core` | The tables, and a plan for the lexer's code | The grammar is right |
//! | `emit` | Rust | |

#![deny(missing_docs)]

mod code;
mod conditions;
mod diagnostics;
mod emit;
mod expand;
mod include;
mod resolve;
mod rust;
mod syntax;
#[cfg(test)]
mod tests;

#[doc = include_str!("grammar.md")]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}

#[doc = include_str!("rules.md")]
#[proc_macro]
pub fn rules(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand_rules(input.into()).into()
}
