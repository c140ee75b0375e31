//! JSON strings, for the examples that print JSON.

use std::fmt::{self, Write};

/// Displays a text as a JSON string.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        let mut rest = self.0;
        while let Some(index) = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..0x20))
        {
            f.write_str(&rest[..index])?;
            match rest.as_bytes()[index] {
                0x08 => f.write_str("\\b")?,
                0x0C => f.write_str("\\f")?,
                byte @ (b'"' | b'\\' | b'\n' | b'\r' | b'\t') => {
                    write!(f, "{}", byte.escape_ascii())?
                }
                control => write!(f, "\\u{control:04x}")?,
            }
            rest = &rest[index + 1..];
        }
        write!(f, "{rest}\"")
    }
}
