//! Identifiers for the user's names.

use ll1_core::base::Map;
use proc_macro2::{Ident, Span};

/// Whether the name is one of the few keywords that cannot be raw.
fn is_reserved(name: &str) -> bool {
    matches!(name, "_" | "crate" | "self" | "Self" | "super")
}

/// An identifier for any name, in any edition. A reserved one gets a `_` at the end. Only a keyword is
/// raw: an editor finds the references to a name only where the spelling is the user's.
pub fn ident(name: &str, span: Span) -> Ident {
    match name {
        _ if is_reserved(name) => Ident::new(&format!("{name}_"), span),
        "abstract" | "as" | "async" | "await" | "become" | "box" | "break" | "const"
        | "continue" | "do" | "dyn" | "else" | "enum" | "extern" | "false" | "final" | "fn"
        | "for" | "gen" | "if" | "impl" | "in" | "let" | "loop" | "macro" | "match" | "mod"
        | "move" | "mut" | "override" | "priv" | "pub" | "ref" | "return" | "static" | "struct"
        | "trait" | "true" | "try" | "type" | "typeof" | "unsafe" | "unsized" | "use"
        | "virtual" | "where" | "while" | "yield" => Ident::new_raw(name, span),
        _ => Ident::new(name, span),
    }
}

/// The names in one namespace, such as an enum's variants.
pub struct Names(Map<String, ()>);

impl Names {
    pub fn new<'a>(declared: impl Iterator<Item = &'a String>) -> Self {
        Self(declared.map(|name| (name.clone(), ())).collect())
    }

    pub fn declared(&mut self, name: &str, span: Span) -> Ident {
        if is_reserved(name) { self.fresh(format!("{name}_"), span) } else { ident(name, span) }
    }

    pub fn fresh(&mut self, mut name: String, span: Span) -> Ident {
        while self.0.insert(name.clone(), ()).is_some() {
            name.push('_');
        }
        Ident::new(&name, span)
    }
}

/// Words in capitals and signs by name, joined by `_`: `"if"` is `IF`, and `"+="` is `PLUS_EQ`.
pub fn derived_name(text: &[u8]) -> String {
    const SIGNS: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n\r";
    const NAMES: &str = "BANG QUOTE HASH DOLLAR PERCENT AMP APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS \
        DOT SLASH COLON SEMI LT EQ GT QUESTION AT LBRACKET BACKSLASH RBRACKET CARET UNDERSCORE BACKTICK \
        LBRACE PIPE RBRACE TILDE SPACE TAB NEWLINE RETURN";
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let part = |part: &[u8]| {
        if part.iter().any(u8::is_ascii_alphanumeric) {
            return String::from_utf8_lossy(part).to_ascii_uppercase();
        }
        let sign =
            |&byte: &u8| match SIGNS.bytes().zip(NAMES.split(' ')).find(|sign| sign.0 == byte) {
                Some((_, name)) => name.into(),
                None => format!("X{byte:02X}"),
            };
        part.iter().map(sign).collect::<Vec<String>>().join("_")
    };
    let name =
        text.chunk_by(|a, b| is_word(a) && is_word(b)).map(part).collect::<Vec<_>>().join("_");
    if name.starts_with(|c: char| !c.is_ascii_digit()) { name } else { format!("N{name}") }
}

/// `if_stmt` is `IfStmt`. A name that would not start with a letter gets a `V` before it.
pub fn pascal_case(name: &str) -> String {
    let mut pascal = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        pascal.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
    }
    if pascal.starts_with(char::is_alphabetic) { pascal } else { format!("V{name}") }
}
