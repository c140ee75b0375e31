//! The lossless syntax tree: one flat vector of tokens, and one of nodes in post-order.

mod arrays;
mod build;
mod comments;
mod inherit;
mod neighbours;
mod node;
mod owned;
mod parents;
mod print;
mod records;
mod shape;
mod tape;
pub(crate) mod view;
mod walk;
mod whole;

pub(crate) use self::build::{Builder, TooLarge};
pub use self::node::{Element, Leaf, Node};
pub use self::owned::OwnedTree;
pub use self::view::Fields;
pub use self::walk::{Visit, Walk};
pub use self::whole::Tree;
