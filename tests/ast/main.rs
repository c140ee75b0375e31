//! `#[ast]`: the types that it makes, and the values in them.

#![deny(warnings)]

mod depth;
mod fields;
mod variants;
