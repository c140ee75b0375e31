//! The grammar as the user wrote it, with names resolved and templates expanded. It is plain data.

mod contents;
mod grammar;
mod ids;
mod notation;
mod precedence;
mod rule;
mod text;
mod token;

pub use self::contents::*;
pub use self::grammar::*;
pub use self::ids::*;
pub use self::notation::*;
pub use self::precedence::*;
pub use self::rule::*;
pub use self::text::*;
pub use self::token::*;
