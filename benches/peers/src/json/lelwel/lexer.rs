//! The logos lexer for lelwel, which keeps spaces and names two tokens of its own.

use logos::Logos;

#[derive(Clone, Copy, Debug, Logos, PartialEq)]
pub enum Token {
    #[expect(clippy::upper_case_acronyms, reason = "lelwel chooses the name")]
    EOF,
    Error,
    #[regex(r"[ \t\n\r]+")]
    Space,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}
