//! `rules!` and `include`.
//!
//! A macro sees only its own input. So `rules!` keeps its tokens in a `macro_rules!`, and a grammar with
//! an `include` expands to a call of that, which calls `grammar!` again with an answer in front:
//! `@ IDENTITY { tokens }`. That goes on until every `include` has one.

mod aliases;
mod amend;
mod gather;
mod scope;
mod share;

pub use self::gather::{Gathered, gather};
pub use self::share::share;
