//! The grammar as the table is built from it.

mod build;
mod flatten;
mod model;
mod specialise;

pub use self::build::build;
pub use self::flatten::flatten;
pub use self::model::{EndedOperand, Variants};
pub use self::specialise::specialise;
