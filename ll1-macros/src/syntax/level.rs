//! A line of precedence, such as `left "+" "-";`.

use ll1_core::data::written::Associativity;
use proc_macro2::TokenTree;

use super::ast::{Declaration, File, Level, TokenName};
use super::cursor::{Cursor, Parsed};
use crate::diagnostics::Diagnostics;
use crate::rust::is_punct;

/// That of the line at the cursor, if it is one. These words may name rules too, but a rule has a `=`.
pub fn associativity(cursor: &Cursor) -> Option<Associativity> {
    let is_name = |token: &TokenTree| !matches!(token, TokenTree::Punct(_));
    let is_line =
        cursor.peek(1).is_none_or(is_name) && !cursor.rest().iter().any(|it| is_punct(it, '='));
    Associativity::ALL.into_iter().find(|it| is_line && cursor.sees_word(it.keyword()))
}

pub fn parse(
    cursor: &mut Cursor,
    associativity: Associativity,
    file: &mut File,
    diagnostics: &mut Diagnostics,
) -> Parsed<()> {
    let start = cursor.position;
    cursor.position += 1;
    let mut names = vec![name(cursor)?];
    while !cursor.is_done() {
        names.push(name(cursor)?);
    }
    let site = diagnostics.site(cursor.since(start));
    file.declarations.push(Declaration::Level(Level { associativity, names, site }));
    Ok(())
}

/// What can have a level.
pub fn name(cursor: &mut Cursor) -> Parsed<TokenName> {
    match cursor.literal()?.map(TokenName::Literal).or_else(|| cursor.ident().map(TokenName::Ident))
    {
        Some(name) => Ok(name),
        None => cursor.expected("a token or a name"),
    }
}
