//! Reading input, and saying why it is not the text that a grammar expects.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

pub enum Source {
    Stdin,
    File(PathBuf),
}

impl Source {
    fn open(&self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::Stdin => Box::new(io::stdin().lock()),
            Self::File(path) => Box::new(File::open(path)?),
        })
    }

    pub fn read(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open()?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Gives the input to `consume`, unless its first bytes show a wrong encoding.
    pub fn stream<T>(
        &self,
        consume: impl FnOnce(&mut dyn Read) -> T,
    ) -> io::Result<Result<T, String>> {
        let (mut rest, mut head) = (self.open()?, Vec::new());
        rest.by_ref().take(4).read_to_end(&mut head)?;
        Ok(refuse_wide(&head).map(|()| consume(&mut head.chain(rest))))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stdin => f.write_str("<stdin>"),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

/// A grammar's type of input.
pub trait Decode {
    /// The error is `LINE:COLUMN: message`.
    fn decode(bytes: &[u8]) -> Result<&Self, String>;
}

impl Decode for [u8] {
    fn decode(bytes: &[u8]) -> Result<&Self, String> {
        refuse_wide(bytes).map(|()| bytes)
    }
}

impl Decode for str {
    fn decode(bytes: &[u8]) -> Result<&Self, String> {
        refuse_wide(bytes)?;
        str::from_utf8(bytes).map_err(|error| {
            let offset = error.valid_up_to();
            let before = String::from_utf8_lossy(&bytes[..offset]).replace("\r\n", "\n");
            let lines = before.strip_prefix('\u{FEFF}').unwrap_or(&before).split(['\n', '\r']);
            let (line, last) = lines.zip(1..).last().map_or((1, ""), |(text, line)| (line, text));
            let (column, byte) = (last.chars().count() + 1, bytes[offset]);
            format!("{line}:{column}: the text is not UTF-8: byte {byte:#04X} at offset {offset}; if it is Latin-1 or the like, save it as UTF-8")
        })
    }
}

/// Knows UTF-16 and UTF-32 by their byte-order marks, or by the zeros around ASCII.
fn refuse_wide(bytes: &[u8]) -> Result<(), String> {
    let encoding = match bytes {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..0x80, 0, 0, 0, ..]
        | [0, 0, 0, 1..0x80, ..] => "UTF-32",
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..0x80, 0, ..] | [0, 1..0x80, ..] => "UTF-16",
        _ => return Ok(()),
    };
    Err(format!("1:1: the text is {encoding}; save it as UTF-8"))
}
