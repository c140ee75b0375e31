//! JSON by ll1. One grammar checks, builds the value and builds the tree.

use super::value::Value;

pub use json::value::parse;

ll1_runtime::grammar! {
    #[error(std::num::ParseFloatError)]
    pub mod json;

    skip SPACE = regex(r"[ \t\n\r]+");
    token NUMBER = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    token STRING = regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#);

    pub value: Value<'input>
        = "null"                        => { Value::Null }
        | "true"                        => { Value::Bool(true) }
        | "false"                       => { Value::Bool(false) }
        | digits:NUMBER                 =>? { digits.parse().map(Value::Number) }
        | quoted:STRING                 => { Value::String(unquoted(quoted)) }
        | "[" items:value ** "," "]"    => { Value::Array(items) }
        | "{" members:member ** "," "}" => { Value::Object(members) };

    member: (&'input str, Value<'input>) = key:STRING ":" value:value => { (unquoted(key), value) };
}

fn unquoted(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}
