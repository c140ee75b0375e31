//! Data structures that know nothing of grammars.

pub(crate) mod comments;
mod escaped;
mod line_index;
mod location;
mod span;
mod stack;

pub(crate) use self::escaped::Escaped;
pub use self::line_index::LineIndex;
pub(crate) use self::location::{BYTE_ORDER_MARK, Location};
pub use self::span::Span;
pub(crate) use self::stack::Stack;
