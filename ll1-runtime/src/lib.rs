//! An LL(1) parser generator: write the grammar inline, get conflicts as compile errors, and parse
//! with a static table and a loop that never recurses.
//!
//! ```
//! ll1_runtime::grammar! {
//!     mod calc;
//!
//!     skip SPACE = regex(r"\s+");
//!     #[label("a number")]
//!     token NUMBER = regex(r"[0-9]+(\.[0-9]+)?");
//!
//!     pub expr: f64
//!         = #[left(1)]   a:expr "+" b:expr => { a + b }
//!         | #[left(2)]   a:expr "*" b:expr => { a * b }
//!         | #[prefix(3)] "-" a:expr        => { -a }
//!         | "(" expr ")"
//!         | n:NUMBER =>? { Ok(n.parse()?) };
//! }
//!
//! fn main() {
//!     assert_eq!(calc::expr::parse("1 + 2 * 3").unwrap(), 7.0);
//!     let error = calc::expr::parse("1 + * 3").unwrap_err();
//!     assert_eq!(error.to_string(), "1:5: expected `(`, `-` or a number, found `*`");
//! }
//! ```
//!
//! [`grammar!`] describes the language. This crate holds the types that the generated functions
//! return, and the driver that runs their tables. It is `no_std` and needs `alloc`.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `report` | `Error::report`: rustc-style snippets |
//! | `miette` | `miette::Diagnostic` for [`Error`] |
//! | `railroad` | A railroad diagram in the documentation of each rule |

#![no_std]
#![deny(missing_docs)]
#![allow(clippy::needless_doctest_main)] // A grammar belongs at module level.

extern crate alloc;
#[cfg(any(test, feature = "report"))]
extern crate std;

mod deferred;
mod driver;
mod error;
mod fault;
mod grammar;
mod hints;
mod language;
mod lexer;
mod location;
mod lookahead;
#[cfg(feature = "miette")]
mod miette;
mod parser;
mod recovery;
#[cfg(feature = "report")]
mod report;
mod span;
mod stack;
mod stream;
mod tables;
mod token_set;
mod trace;
mod tree;
mod values;
mod words;

pub use ll1_macros::grammar;

pub use crate::error::{Error, ErrorKind};
pub use crate::grammar::{Grammar, Production};
pub use crate::language::{Kind, Language, Text};
pub use crate::lexer::external::Lexed;
pub use crate::recovery::MAX_ERRORS;
#[cfg(feature = "report")]
pub use crate::report::Report;
pub use crate::span::Span;
pub use crate::stream::{Event, Stream};
pub use crate::token_set::{TokenSet, TokenSetIter};
pub use crate::trace::Trace;
pub use crate::tree::{Element, Leaf, Node, Tree};

/// What generated code needs. It changes together with the macro and is not public API.
#[doc(hidden)]
pub mod __private {
    pub use alloc::boxed::Box;
    pub use alloc::vec::Vec;

    pub use crate::grammar::grammar;
    pub use crate::hints::{Gives, Shared};
    pub use crate::language::{Compiled, Numbered};
    pub use crate::lexer::external::Payloads;
    pub use crate::lexer::runs::{run_until, run_while};
    pub use crate::parser::{Drive, parser, parser_of_tokens};
    pub use crate::recovery::{FORGET, RESTORE, SAVE};
    pub use crate::stream::{Streams, stream};
    pub use crate::tables::{Analysis, Automaton, Dfa, Names, Shapes};
    pub use crate::values::{list, pop, push, span};
    pub use crate::words::{Lists, Table};
}
