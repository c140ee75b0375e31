//! What the functions of an entry point call. Each joins a lexer, the driver and a sink.

mod actions;
mod complete;
mod hints;
mod parser;
mod stream;
mod trace;
mod trees;

pub use self::complete::Completion;
pub use self::stream::Stream;

/// What generated code needs.
pub(crate) mod private {
    pub use super::actions::*;
    pub use super::hints::*;
    pub use super::parser::*;
    pub use super::stream::record::Record;
    pub use super::stream::records::{Lends, Records};
    pub use super::stream::{Streams, stream};
}
