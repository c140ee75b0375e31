//! Tokens, as they were typed.

use std::fmt;

use ll1_core::data::written::spelled;
use proc_macro2::{Group, Ident, Span, TokenStream};

use super::attributes::Attributes;

pub struct Token {
    pub attributes: Attributes,
    pub role: Role,
    pub name: TokenName,
    pub ty: Option<TokenStream>,
    /// `None` after a syntax error.
    pub matcher: Option<Matcher>,
}

/// The word that starts the declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    Fragment,
}

#[derive(Clone)]
pub enum TokenName {
    Ident(Ident),
    Literal(Literal),
}

impl TokenName {
    pub fn span(&self) -> Span {
        match self {
            Self::Ident(ident) => ident.span(),
            Self::Literal(literal) => literal.span,
        }
    }
}

impl fmt::Display for TokenName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ident(ident) => ident.fmt(f),
            Self::Literal(literal) => spelled(&literal.bytes).fmt(f),
        }
    }
}

#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub span: Span,
}

pub enum Matcher {
    Literal(Literal),
    Regex(Literal),
    Matches { pattern: Group, action: Option<Group> },
    Layout(LayoutToken),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LayoutToken {
    Newline,
    Indent,
    Dedent,
}

impl LayoutToken {
    pub const ALL: [Self; 3] = [Self::Newline, Self::Indent, Self::Dedent];

    pub fn name(self) -> &'static str {
        ["newline", "indent", "dedent"][self as usize]
    }
}
