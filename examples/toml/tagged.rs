//! Prints values as the JSON of toml-test, in which each scalar is `{"type": …, "value": …}`.

use std::fmt::{Display, Formatter, Result, Write};

use crate::common::Quoted;
use crate::datetime::{DateTime, Kind};
use crate::document::{Table, Value};

impl Display for Table {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.write_char('{')?;
        for (index, (key, value)) in self.entries.iter().enumerate() {
            write!(f, "{}{}:{value}", comma(index), Quoted(key))?;
        }
        f.write_char('}')
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let (tag, text) = match self {
            Self::Array(items) => return array(f, items),
            Self::Tables(tables) => return array(f, tables),
            Self::Table(table) => return table.fmt(f),
            Self::String(text) => ("string", text),
            Self::Integer(number) => ("integer", &number.to_string()),
            Self::Float(number) => ("float", &format!("{number:?}").to_ascii_lowercase()),
            Self::Bool(truth) => ("bool", &truth.to_string()),
            Self::DateTime(DateTime { kind, text }) => match kind {
                Kind::WithOffset => ("datetime", text),
                Kind::Local => ("datetime-local", text),
                Kind::Date => ("date-local", text),
                Kind::Time => ("time-local", text),
            },
        };
        write!(f, r#"{{"type":"{tag}","value":{}}}"#, Quoted(text))
    }
}

fn array(f: &mut Formatter<'_>, items: &[impl Display]) -> Result {
    f.write_char('[')?;
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}{item}", comma(index))?;
    }
    f.write_char(']')
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}
