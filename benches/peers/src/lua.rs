//! The Lua 5.4 peers.

pub mod full_moon;
pub mod tree_sitter;

/// What every tree of the same file agrees on.
#[derive(Debug, Default, PartialEq)]
pub struct Census {
    /// Function bodies, whether named, local or anonymous.
    pub functions: usize,
    /// Table constructors.
    pub tables: usize,
}
