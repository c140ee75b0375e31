//! The declarations of a grammar, as they were typed.

use proc_macro2::{Group, Ident, Span, TokenStream};

use super::Attributes;
use crate::diagnostics::Site;
use crate::written::Quantifier;

pub struct File {
    pub header: Header,
    pub uses: Vec<TokenStream>,
    pub declarations: Vec<Declaration>,
}

pub struct Header {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: syn::Generics,
    pub parameters: Vec<Parameter>,
}

pub struct Parameter {
    pub name: Ident,
    pub ty: syn::Type,
}

pub enum Declaration {
    Token(Token),
    Rule(Rule),
}

pub struct Token {
    pub attributes: Attributes,
    pub is_trivia: bool,
    pub name: TokenName,
    pub ty: Option<TokenStream>,
    /// `None` after a syntax error.
    pub matcher: Option<Matcher>,
}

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

#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub span: Span,
}

pub enum Matcher {
    Literal(Literal),
    Regex(Literal),
    Matches { pattern: Group, action: Option<Group> },
}

pub struct Rule {
    pub attributes: Attributes,
    pub is_public: bool,
    pub name: Ident,
    pub site: Site,
    pub parameters: Vec<Ident>,
    pub ty: RuleType,
    /// `None` after a syntax error.
    pub alternatives: Option<Vec<Alternative>>,
}

pub enum RuleType {
    Unit,
    Written(TokenStream),
    /// Lost to a syntax error.
    Unknown,
}

pub struct Alternative {
    pub attributes: Attributes,
    pub items: Vec<Item>,
    pub action: Option<Action>,
    pub site: Site,
}

pub struct Action {
    pub is_fallible: bool,
    pub span_name: Option<Ident>,
    pub block: Group,
}

pub struct Item {
    pub binding: Option<Binding>,
    pub kind: ItemKind,
    pub site: Site,
}

pub struct Binding {
    pub mutability: Option<Ident>,
    pub name: Ident,
}

pub enum ItemKind {
    Literal(Literal),
    Name { name: Ident, arguments: Vec<Item> },
    Group(Vec<Alternative>),
    Repeat(Box<Repeat>),
}

pub struct Repeat {
    pub item: Item,
    pub quantifier: Quantifier,
    pub separator: Option<Item>,
    pub attributes: Attributes,
}

/// The name without its `r#`.
pub fn unraw(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").into()
}
