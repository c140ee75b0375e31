//! From Rust tokens to declarations. A mistake costs the declaration that it is in, and no more.

pub mod ast;
mod attributes;
mod body;
mod comments;
mod count;
mod cursor;
mod declaration;
mod equals;
mod habits;
mod header;
mod level;
mod token;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use self::cursor::{Cursor, starts_with};
use crate::diagnostics::{Diagnostics, catalogue as say};
use crate::rust::is_punct;

/// `None` if there is no header, and so no module to generate.
pub fn parse(input: TokenStream, diagnostics: &mut Diagnostics) -> Option<ast::File> {
    let mut cursor = Cursor::new(input, Span::call_site());
    let header = header::parse(&mut cursor, diagnostics);
    let header = header.map_err(|mistake| mistake.report(diagnostics)).ok()?;
    let (uses, includes, scopes, declarations) = Default::default();
    let mut file = ast::File { header, uses, includes, scopes, declarations };
    while !cursor.is_done() {
        let mut statement = cursor.split_off(end_of_statement(cursor.rest()) + cursor.position);
        let is_closed = cursor.eat(";");
        let last = statement.rest().last().map(TokenTree::span);
        let Some(last) = last else { continue };
        match declaration::parse(&mut statement, &mut file, diagnostics) {
            Err(mistake) => mistake.report(diagnostics),
            Ok(()) if !is_closed => {
                diagnostics.error(last, say::missing_semicolon("the declaration"))
            }
            Ok(()) => {}
        }
    }
    Some(file)
}

/// Only the `mod` line, whose mistakes are left to [`parse`].
pub fn peek_header(input: TokenStream) -> Option<ast::Header> {
    header::parse(&mut Cursor::new(input, Span::call_site()), &mut Diagnostics::default()).ok()
}

/// The index of the next `;`; or, if a second `=` comes first, of the declaration that it is in.
fn end_of_statement(tokens: &[TokenTree]) -> usize {
    let end = tokens.iter().position(|token| is_punct(token, ';')).unwrap_or(tokens.len());
    let mut cursor = Cursor::new(tokens[..end].iter().cloned(), Span::call_site());
    let mut next_equals = || {
        cursor.skip_until(|cursor| cursor.sees("=") && !cursor.sees("=>"));
        cursor.eat("=").then_some(cursor.position)
    };
    let (Some(body), Some(second)) = (next_equals(), next_equals()) else { return end };
    start_of_declaration(&tokens[body..second - 1]).map_or(end, |start| body + start)
}

/// Where the head of a declaration starts, given the tokens up to its `=`.
fn start_of_declaration(tokens: &[TokenTree]) -> Option<usize> {
    let is_type = |colon: usize| {
        syn::parse2::<syn::Type>(tokens[colon + 1..].iter().cloned().collect()).is_ok()
    };
    let is_colon = |&index: &usize| {
        is_punct(&tokens[index], ':')
            && !starts_with(&tokens[index..], "::")
            && !is_punct(&tokens[index - 1], ':')
    };
    let colon = (1..tokens.len()).rfind(is_colon).filter(|&colon| is_type(colon));
    let mut head = &tokens[..colon.unwrap_or(tokens.len())];
    if is_punct(head.last()?, '|') {
        head = &head[..head.len() - 1];
    }
    if is_punct(head.last()?, '>') {
        head = &head[..head.iter().rposition(|token| is_punct(token, '<'))?];
    }
    let is_keyword = |token: &TokenTree| {
        token::KEYWORDS.iter().chain(&["pub"]).any(|word| token.to_string() == *word)
    };
    head = match head {
        [before @ .., keyword, TokenTree::Ident(_) | TokenTree::Literal(_)]
            if is_keyword(keyword) =>
        {
            before
        }
        [before @ .., TokenTree::Ident(_)] => before,
        _ => return None,
    };
    while let [before @ .., hash, TokenTree::Group(group)] = head
        && is_punct(hash, '#')
        && group.delimiter() == Delimiter::Bracket
    {
        head = before;
    }
    Some(head.len())
}
