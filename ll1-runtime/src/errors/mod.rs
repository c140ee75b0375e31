//! Errors: what a parser that refuses a token says, and how that is shown.

mod error;
mod extent;
mod facts;
mod fault;
mod hint;
mod invalid;
mod kind;
mod list;
mod located;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod reason;
#[cfg(feature = "report")]
mod report;
mod traits;
#[cfg(feature = "miette")]
mod view;
mod with_traits;

pub use self::error::Error;
pub(crate) use self::extent::may_grow;
pub(crate) use self::fault::{Cause, Fault, Refused};
pub use self::kind::ErrorKind;
pub use self::located::{At, Located};
#[cfg(feature = "report")]
pub use self::report::Report;

/// What generated code needs.
pub(crate) mod private {
    pub use alloc::boxed::Box;

    pub use super::traits::{Probe, Traits};
    pub use super::with_traits::WithTraits;
}
