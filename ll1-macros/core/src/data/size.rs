//! The error for a grammar beyond a limit.

use crate::data::site::Site;

/// Something passed one of [`crate::limits`].
#[derive(Clone, Copy, Debug)]
pub struct TooLarge {
    pub what: &'static str,
    pub limit: usize,
    pub site: Option<Site>,
}

impl TooLarge {
    pub fn check(count: usize, limit: usize, what: &'static str) -> Result<(), Self> {
        if count <= limit { Ok(()) } else { Err(Self { what, limit, site: None }) }
    }
}
