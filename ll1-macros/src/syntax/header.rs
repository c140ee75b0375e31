//! The `mod` line.

use proc_macro2::{Delimiter, Group};

use super::ast::{Header, Parameter};
use super::attributes::{self, Place};
use super::cursor::{Cursor, Parsed, mistake};
use crate::diagnostics::Diagnostics;

pub fn parse(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Header> {
    let attributes = attributes::read(cursor)?;
    let (start, span) = (cursor.position, cursor.span());
    if cursor.word("pub").is_some() {
        cursor.group(Delimiter::Parenthesis);
    }
    let visibility = cursor.tokens_since(start);
    if cursor.word("mod").is_none() {
        return mistake(span, "a grammar starts with the module to generate, like `pub mod calc;`");
    }
    let Some(name) = cursor.ident() else { return cursor.expected("the name of the module") };
    if syn::parse2::<syn::Ident>(cursor.tokens_since(cursor.position - 1)).is_err() {
        return mistake(
            name.span(),
            format!("`{name}` is a Rust keyword and cannot name the module"),
        );
    }
    let attributes = attributes::interpret(attributes, Place::Header, diagnostics);

    let start = cursor.position;
    if cursor.sees("<") {
        cursor.skip_until(|cursor| cursor.position > start);
    }
    let mut generics: syn::Generics = syn::parse2(cursor.tokens_since(start))?;
    let parameters =
        cursor.group(Delimiter::Parenthesis).map_or(Ok(Vec::new()), |g| parameters(&g))?;
    if cursor.sees_word("where") {
        let start = cursor.position;
        cursor.skip_until(|_| false);
        generics.where_clause = Some(syn::parse2(cursor.tokens_since(start))?);
    }
    if let Some(braces) = cursor.group(Delimiter::Brace) {
        return mistake(
            braces.span_open(),
            format!("the rules follow the module's name without braces: write `mod {name};`"),
        );
    }
    if !cursor.eat(";") {
        diagnostics.error(
            cursor.since(cursor.position - 1),
            "expected `;` after this, to end the `mod` line",
        );
    }
    Ok(Header { attributes, visibility, name, generics, parameters })
}

fn parameters(group: &Group) -> Parsed<Vec<Parameter>> {
    let (mut cursor, mut parameters) = (Cursor::inside(group), Vec::<Parameter>::new());
    while !cursor.is_done() {
        if let Some(mutability) = cursor.word("mut") {
            return mistake(
                mutability.span(),
                "each action gets its own copy of a parameter\nhelp: to share changes, take a reference: `name: &mut Type`",
            );
        }
        let Some(name) = cursor.ident() else {
            return cursor.expected("a parameter like `names: &mut Interner`");
        };
        if parameters.iter().any(|earlier| earlier.name == name) {
            return mistake(name.span(), format!("the parameter `{name}` is declared twice"));
        }
        if !cursor.eat(":") {
            return cursor.expected("`:` and the parameter's type");
        }
        let start = cursor.position;
        cursor.skip_until(|cursor| cursor.sees(","));
        if cursor.position == start {
            return cursor.expected("the parameter's type");
        }
        parameters.push(Parameter { name, ty: syn::parse2(cursor.tokens_since(start))? });
        cursor.eat(",");
    }
    Ok(parameters)
}
