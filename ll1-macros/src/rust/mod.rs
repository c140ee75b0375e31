//! Small operations on Rust tokens.

mod fragments;
mod generics;
mod lifetimes;
mod lints;
mod names;
mod paths;
mod tokens;

pub use self::fragments::*;
pub use self::generics::*;
pub use self::lifetimes::*;
pub use self::lints::*;
pub use self::names::*;
pub use self::paths::*;
pub use self::tokens::*;
