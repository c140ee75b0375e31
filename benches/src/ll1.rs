//! ll1's side of the races.

pub mod arithmetic;
pub mod census;
pub mod json;

/// The JSON parser looks for its value here, as it does in a crate of `build_cost`.
mod value {
    pub use peers::json::Value;
}
