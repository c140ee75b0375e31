//! The JSON peers. Those written here accept exactly RFC 8259.

pub mod lalrpop;
pub mod lelwel;
pub mod logos;
pub mod peg;
pub mod pest;
pub mod pest_pairs;
pub mod serde;
mod token;
mod value;
pub mod winnow;

pub use value::Value;

/// What every tree of the same document agrees on.
#[derive(Debug, Default, PartialEq)]
pub struct Census {
    /// Arrays, at any depth.
    pub arrays: usize,
    /// Objects, at any depth.
    pub objects: usize,
    /// The key-value pairs of all objects.
    pub members: usize,
}
