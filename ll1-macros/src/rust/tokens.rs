//! Looking into tokens, and placing them.

use ll1_core::data::written::Input;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// Every part of the generated module has the runtime in scope under this name.
pub fn runtime_path() -> TokenStream {
    quote!(__ll1)
}

pub fn text_type(input: Input) -> TokenStream {
    match input {
        Input::Text => quote!(::core::primitive::str),
        Input::Bytes => quote!([::core::primitive::u8]),
    }
}

pub fn is_punct(token: &TokenTree, c: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == c)
}

/// A span that errors show at the user's `span`, but that lints still know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Whether the span of a word knows its line and column. To rust-analyzer, all is at one point.
pub fn is_placed(word: Span) -> bool {
    proc_macro::is_available() && word.unwrap().column() != word.unwrap().end().column()
}

/// Generated tokens, all with this span.
pub fn placed(tokens: &TokenStream, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    tokens.clone().into_iter().map(place).collect()
}

/// Whether an identifier at any depth satisfies `is_wanted`.
pub fn mentions(tokens: &TokenStream, is_wanted: &impl Fn(&Ident) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_wanted(&ident),
        TokenTree::Group(group) => mentions(&group.stream(), is_wanted),
        _ => false,
    })
}

/// Whether the code surely reads a variable `name` from outside. Code that may declare one is left to
/// rustc.
pub fn reads_variable(code: &TokenStream, name: &Ident) -> bool {
    let declares = |word: &Ident| ["let", "for", "match", "fn"].iter().any(|it| word == it);
    let tokens = Vec::from_iter(code.clone());
    let is_closure = tokens.iter().any(|token| is_punct(token, '|'));
    let reads = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => reads_variable(&group.stream(), name),
        TokenTree::Ident(word) if word == name => {
            let is_other = tokens.get(index + 1).is_some_and(|next| {
                matches!(next, TokenTree::Group(_)) || is_punct(next, ':') || is_punct(next, '!')
            });
            !(is_other || ends_with(&tokens[..index], ".") || ends_with(&tokens[..index], "::"))
        }
        _ => false,
    };
    !is_closure && !mentions(code, &declares) && tokens.iter().enumerate().any(reads)
}

/// Whether the last tokens are these signs.
pub fn ends_with(tokens: &[TokenTree], signs: &str) -> bool {
    let mut last = tokens.iter().rev();
    signs.chars().rev().all(|sign| last.next().is_some_and(|token| is_punct(token, sign)))
}

pub fn regrouped(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

/// Replaces the identifiers for which `replacement` has something, other than lifetimes and the later
/// segments of a path.
pub fn substitute(
    tokens: TokenStream,
    replacement: &impl Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mut result = Vec::<TokenTree>::new();
    for token in tokens {
        let is_qualified = ends_with(&result, "::") || ends_with(&result, "'");
        match &token {
            TokenTree::Ident(ident) if !is_qualified => {
                result.extend(replacement(ident).unwrap_or(token.clone().into()))
            }
            TokenTree::Group(group) => {
                result.push(regrouped(group, substitute(group.stream(), replacement)));
            }
            _ => result.push(token),
        }
    }
    result.into_iter().collect()
}

/// The value of `(true)` or `(false)`.
pub fn truth(group: &Group) -> Option<bool> {
    group.stream().to_string().parse().ok()
}

/// The identifiers at any depth.
pub fn words(tokens: TokenStream) -> Vec<Ident> {
    let within = |token| match token {
        TokenTree::Ident(word) => vec![word],
        TokenTree::Group(group) => words(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(within).collect()
}
