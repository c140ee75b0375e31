//! Where tokens come from: the generated lexer, or the user's own.

pub(crate) mod context;
pub(crate) mod dead_ends;
pub(crate) mod external;
pub(crate) mod layout;
mod lexeme;
pub(crate) mod longest;
pub(crate) mod modes;
pub(crate) mod prefix;
pub(crate) mod runs;
pub(crate) mod text;

pub use self::external::Lexed;
pub(crate) use self::lexeme::{Lexeme, Lexer, Misplaced, Origin, Window};

/// What generated code needs.
pub(crate) mod private {
    pub use super::external::Payloads;
    pub use super::runs::{run_until, run_while};
}
