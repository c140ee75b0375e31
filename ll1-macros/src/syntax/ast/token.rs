//! Tokens, as they were typed.

use proc_macro2::{Group, TokenStream};

use super::attributes::Attributes;
use super::name::{Literal, TokenName};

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
