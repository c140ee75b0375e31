//! JSON, strictly as RFC 8259 has it, and JSON Lines.

use ll1_runtime::At;

use crate::value::{Value, unescape};

ll1_runtime::grammar! {
    // `Value` is recursive, and so are printing it and dropping it.
    #[max_depth(1024)]
    #[error(At<String>)]
    pub mod json;
    include values;

    skip SPACE = regex(r"[ \t\n\r]+");
}

ll1_runtime::grammar! {
    #[max_depth(1024)]
    #[error(At<String>)]
    pub mod json_lines;
    include values;

    skip SPACE = regex(r"[ \t]+");
    // Blank lines give no such token, and the end of the input gives the last.
    #[label("a line end")]
    token NEWLINE = newline();

    pub line: Value<'input> = value:value NEWLINE => { value };
}

ll1_runtime::rules! {
    mod values;
    use std::borrow::Cow;

    #[label("a number")]
    token NUMBER = regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?");
    #[label("a string")]
    token STRING = regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#);

    #[label("a value")]
    pub value: Value<'input>
        = "null"                        => { Value::Null }
        | "true"                        => { Value::Bool(true) }
        | "false"                       => { Value::Bool(false) }
        | digits:NUMBER                 => { Value::Number(digits) }
        | text:string                   => { Value::String(text) }
        | "[" items:value ** "," "]"    => { Value::Array(items) }
        | "{" members:member ** "," "}" => { Value::Object(members) };

    member: (Cow<'input, str>, Value<'input>) = key:string ":" value:value;

    string: Cow<'input, str> = quoted:spanned<STRING> =>? { unescape(quoted) };
}
