//! How a token is named: by a word, or by its text.

use std::fmt;

use ll1_core::data::written::spelled;
use proc_macro2::{Ident, Span};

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
