//! The borrowed value that every contender of the `json-parse` race builds.

/// A JSON value. A string or key is the text between the quotes, escapes checked but not decoded.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}
