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
//! | `serde` | `Serialize` and `Deserialize` for [`Span`], and so for the types of `#[ast]` |

#![no_std]
#![deny(missing_docs)]
#![allow(clippy::needless_doctest_main)] // A grammar belongs at module level.

extern crate alloc;
#[cfg(any(test, feature = "report"))]
extern crate std;

// Each layer uses only those before it: base, tables, lexer, driver, errors, sinks, recovery, entry.
mod base;
mod driver;
mod entry;
mod errors;
mod lexer;
mod recovery;
mod sinks;
mod tables;

pub use ll1_macros::{grammar, rules};

pub use crate::base::{LineIndex, Span};
pub use crate::entry::{Completion, Stream};
#[cfg(feature = "report")]
pub use crate::errors::Report;
pub use crate::errors::{At, Error, ErrorKind, Located};
pub use crate::lexer::Lexed;
pub use crate::recovery::MAX_ERRORS;
pub use crate::sinks::{Element, Event, Fields, Leaf, Node, OwnedTree, Trace, Tree, Visit, Walk};
pub use crate::tables::{Grammar, Kind, Language, Production, Text, TokenSet, TokenSetIter};

/// What generated code needs. It changes together with the macro and is not public API.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;

    pub use ll1_layout::*;

    pub use crate::entry::private::*;
    pub use crate::errors::private::*;
    pub use crate::lexer::private::*;
    pub use crate::sinks::private::*;
    pub use crate::tables::{Compiled, Numbered, grammar};
}
