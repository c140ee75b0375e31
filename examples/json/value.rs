//! A JSON value that borrows from its text, and prints as compact JSON.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

use crate::common::Quoted;

pub enum Value<'a> {
    Null,
    Bool(bool),
    /// As it was written, since JSON sets no limit on range or precision.
    Number(&'a str),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    /// In order, and with repeated names: JSON does not say which of them counts.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

/// The text of a string whose escapes the lexer has found well-formed.
pub fn unescape(mut rest: &str) -> Result<Cow<'_, str>, String> {
    let mut text = String::new();
    while let Some(backslash) = rest.find('\\') {
        text += &rest[..backslash];
        rest = &rest[backslash..];
        // A character beyond U+FFFF is two escapes in a row.
        let mut units = Vec::new();
        while let Some(escape) = rest.strip_prefix('\\') {
            let (unit, length) = match escape.as_bytes()[0] {
                b'u' => (u16::from_str_radix(&escape[1..5], 16).map_err(|e| e.to_string())?, 5),
                b'b' => (0x08, 1),
                b'f' => (0x0C, 1),
                b'n' => (0x0A, 1),
                b'r' => (0x0D, 1),
                b't' => (0x09, 1),
                itself => (itself.into(), 1),
            };
            units.push(unit);
            rest = &escape[length..];
        }
        for decoded in char::decode_utf16(units) {
            text.push(decoded.map_err(|half| {
                format!(
                    "`\\u{:04X}` is half of a surrogate pair, and no character",
                    half.unpaired_surrogate()
                )
            })?);
        }
    }
    Ok(if text.is_empty() { Cow::Borrowed(rest) } else { Cow::Owned(text + rest) })
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Number(digits) => f.write_str(digits),
            Self::String(text) => Quoted(text).fmt(f),
            Self::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(index))?;
                }
                f.write_char(']')
            }
            Self::Object(members) => {
                f.write_char('{')?;
                for (index, (name, value)) in members.iter().enumerate() {
                    write!(f, "{}{}:{value}", comma(index), Quoted(name))?;
                }
                f.write_char('}')
            }
        }
    }
}
