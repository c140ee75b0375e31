//! The stand-in for a parser, against which sizes are measured.

use std::num::ParseFloatError;

use super::value::Value;

/// Reads a lone number. Converting floats is the work of an action, so no parser is charged for it.
pub fn parse(text: &str) -> Result<Value<'_>, ParseFloatError> {
    text.parse().map(Value::Number)
}
