//! What a parse builds: values, a tree, events or a trace.

pub(crate) mod ast;
pub(crate) mod comments;
pub(crate) mod events;
pub(crate) mod trace;
pub(crate) mod tree;
pub(crate) mod values;

pub use self::events::Event;
pub use self::trace::Trace;
pub use self::tree::{Element, Fields, Leaf, Node, OwnedTree, Tree, Visit, Walk};

/// What generated code needs.
pub(crate) mod private {
    pub use super::ast::*;
    pub use super::comments::{Comments, TRIVIA};
    pub use super::tree::view::{View, field, fields};
    pub use super::values::*;
}
