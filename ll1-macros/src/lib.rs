//! The `grammar!` macro of ll1. Depend on `ll1-runtime`, which re-exports it.
//!
//! The macro is a one-way pipeline, which `expand` runs:
//!
//! | Pass | Makes | The next may assume |
//! |---|---|---|
//! | `syntax` | The declarations, with spans | Attributes are known and in their places |
//! | `resolve` | The `written` grammar, and the user's Rust `code` | Names are indices; templates are gone |
//! | `lower` | Plain productions (`bnf`) with postfix markers | Values and trees need only the markers |
//! | `rewrite` | The same, without operators and left recursion, factored | Expansion ends |
//! | `analyse` | Nullable, FIRST, FOLLOW and the predictive table | One production a cell |
//! | `automaton` | The closed table | |
//! | `lexer` | The DFA, and a plan for its code | No two tokens tie |
//! | `encode` | The bytes that the runtime reads | |
//! | `emit` | Rust | |
//!
//! Only `syntax`, `resolve` and `emit` know of Rust tokens. The rest work on plain data, and report
//! a `problem` for `explain` to put into words.

#![deny(missing_docs)]

mod analyse;
mod automaton;
mod base;
mod bnf;
mod code;
mod diagnostics;
mod emit;
mod encode;
mod expand;
mod explain;
mod lexer;
mod limits;
mod lower;
mod problem;
mod resolve;
mod rewrite;
mod syntax;
#[cfg(test)]
mod tests;
mod written;

#[doc = include_str!("grammar.md")]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::expand(input.into()).into()
}
