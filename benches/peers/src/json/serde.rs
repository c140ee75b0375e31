//! JSON recognised by the two JSON-only parsers, which build nothing when asked for `IgnoredAny`.

use serde::de::IgnoredAny;

/// Validates with serde_json.
pub fn check(text: &str) -> serde_json::Result<()> {
    serde_json::from_str(text).map(|IgnoredAny| ())
}

/// Validates with sonic-rs, which picks its vector instructions at compile time.
pub fn check_sonic(text: &str) -> sonic_rs::Result<()> {
    sonic_rs::from_str(text).map(|IgnoredAny| ())
}
