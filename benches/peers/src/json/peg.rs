//! JSON to a value, by peg.

use peg::error::ParseError;

use super::value::Value;

/// Builds the value.
pub fn parse(text: &str) -> Result<Value<'_>, ParseError<usize>> {
    grammar::document(text.as_bytes(), text)
}

peg::parser! {
    // Matching bytes saves decoding characters; slicing `text` saves validating them again.
    grammar grammar<'a>(text: &'a str) for [u8] {
        pub rule document() -> Value<'a> = _ value:value() _ { value }

        rule value() -> Value<'a>
            = string:string() { Value::String(string) }
            / number:number() { Value::Number(number) }
            / "{" _ members:(member() ** (_ "," _)) _ "}" { Value::Object(members) }
            / "[" _ items:(value() ** (_ "," _)) _ "]" { Value::Array(items) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }

        rule member() -> (&'a str, Value<'a>) = key:string() _ ":" _ value:value() { (key, value) }

        rule string() -> &'a str
            = "\"" start:position!() plain() (escape() plain())* end:position!() "\""
            { &text[start..end] }

        rule plain() = [^ b'"' | b'\\' | 0..=0x1F]*

        rule escape()
            = "\\" [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "\\u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>

        rule number() -> f64
            = start:position!() "-"? ("0" / digits()) ("." digits())? exponent()? end:position!()
            {? text[start..end].parse().or(Err("a number")) }

        rule exponent() = [b'e' | b'E'] [b'+' | b'-']? digits()

        rule digits() = [b'0'..=b'9'] [b'0'..=b'9']*

        rule _ = [b' ' | b'\t' | b'\n' | b'\r']*
    }
}
