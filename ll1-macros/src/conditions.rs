//! `#[cfg]`, which only rustc can decide.
//!
//! An input with a condition expands to two calls of the same macro, under that condition and under its
//! opposite. One has `true` in each place of the condition and the other `false`, and rustc keeps one.
//! That goes on until all are literals. So `rules!` hands on its conditions as its own crate has them.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::rust::{is_punct, regrouped, truth};
use crate::syntax;

/// The two calls of the macro `name`, if a condition is still open.
pub fn ask(name: &TokenStream, input: &TokenStream) -> Option<TokenStream> {
    let condition = first_open(input.clone())?;
    let runtime = syntax::peek_header(input.clone())?.runtime();
    let [on, off] =
        [true, false].map(|value| decided(input.clone(), &condition.to_string(), value));
    Some(quote! {
        #[cfg(#condition)] #runtime::#name! { #on }
        #[cfg(not(#condition))] #runtime::#name! { #off }
    })
}

fn first_open(tokens: TokenStream) -> Option<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    (0..tokens.len()).find_map(|index| match open_condition(&tokens[..=index]) {
        Some(condition) => Some(condition.stream()),
        None => first_open(inner(&tokens[index])?.stream()),
    })
}

fn decided(tokens: TokenStream, condition: &str, value: bool) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let decide = |(index, token): (usize, &TokenTree)| {
        if open_condition(&tokens[..=index]).is_some_and(|it| it.stream().to_string() == condition)
            && let TokenTree::Group(brackets) = token
        {
            return regrouped(brackets, quote_spanned!(brackets.span()=> cfg(#value)));
        }
        match inner(token).filter(|group| first_open(group.stream()).is_some()) {
            Some(group) => regrouped(group, decided(group.stream(), condition, value)),
            None => token.clone(),
        }
    };
    tokens.iter().enumerate().map(decide).collect()
}

/// The parentheses of the `#[cfg(…)]` that these tokens end with, unless they hold a literal or nothing.
fn open_condition(tokens: &[TokenTree]) -> Option<Group> {
    let [.., hash, TokenTree::Group(brackets)] = tokens else { return None };
    if !is_punct(hash, '#') {
        return None;
    }
    let mut inside = Vec::from_iter(brackets.stream());
    while let [TokenTree::Group(fragment)] = &inside[..] {
        inside = Vec::from_iter(fragment.stream());
    }
    let [TokenTree::Ident(name), TokenTree::Group(condition)] = &inside[..] else { return None };
    let is_open = truth(condition).is_none() && !condition.stream().is_empty();
    (name == "cfg" && is_open).then(|| condition.clone())
}

/// A group that may hold more of the grammar. Braces hold Rust, whose conditions are rustc's.
fn inner(token: &TokenTree) -> Option<&Group> {
    let TokenTree::Group(group) = token else { return None };
    matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None).then_some(group)
}
