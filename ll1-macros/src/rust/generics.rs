//! The generics of the `mod` line, and the types that use them.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::tokens::{ends_with, mentions};

/// The first of the header's `generics` that a type uses. `'input` is always among them.
pub fn generic_in(ty: &TokenStream, generics: &syn::Generics) -> Option<(Span, String)> {
    find_name(ty, &|word, is_lifetime| {
        is_lifetime && word == "input"
            || generics.params.iter().any(|it| is_called(it, word, is_lifetime))
    })
}

pub fn uses_generic(ty: &TokenStream, parameter: &syn::GenericParam) -> bool {
    find_name(ty, &|word, is_lifetime| is_called(parameter, word, is_lifetime)).is_some()
}

fn is_called(parameter: &syn::GenericParam, word: &Ident, is_lifetime: bool) -> bool {
    generic_name(parameter) == word
        && matches!(parameter, syn::GenericParam::Lifetime(_)) == is_lifetime
}

/// The first lifetime or start of a path that `is_wanted`, which is told whether it is a lifetime.
pub fn find_name(
    ty: &TokenStream,
    is_wanted: &dyn Fn(&Ident, bool) -> bool,
) -> Option<(Span, String)> {
    let tokens = Vec::from_iter(ty.clone());
    tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Group(group) => find_name(&group.stream(), is_wanted),
        TokenTree::Ident(word) if ends_with(&tokens[..index], "'") => {
            is_wanted(word, true).then(|| (word.span(), format!("'{word}")))
        }
        TokenTree::Ident(word) if !ends_with(&tokens[..index], "::") => {
            is_wanted(word, false).then(|| (word.span(), word.to_string()))
        }
        _ => None,
    })
}

pub fn generic_name(parameter: &syn::GenericParam) -> &Ident {
    match parameter {
        syn::GenericParam::Type(parameter) => &parameter.ident,
        syn::GenericParam::Const(parameter) => &parameter.ident,
        syn::GenericParam::Lifetime(parameter) => &parameter.lifetime.ident,
    }
}

/// Some of the generics, with the bounds that speak of those alone.
pub fn narrowed(
    mut generics: syn::Generics,
    is_kept: &dyn Fn(&syn::GenericParam) -> bool,
) -> syn::Generics {
    let mut idle = Vec::new();
    for parameter in std::mem::take(&mut generics.params) {
        if is_kept(&parameter) {
            generics.params.push(parameter);
        } else {
            idle.push(generic_name(&parameter).clone());
        }
    }
    let stays =
        |part: &dyn ToTokens| !mentions(&part.to_token_stream(), &|word| idle.contains(word));
    for parameter in &mut generics.params {
        match parameter {
            syn::GenericParam::Type(it) => {
                it.bounds = it.bounds.iter().filter(|b| stays(b)).cloned().collect()
            }
            syn::GenericParam::Lifetime(it) => {
                it.bounds = it.bounds.iter().filter(|b| stays(b)).cloned().collect()
            }
            syn::GenericParam::Const(_) => {}
        }
    }
    if let Some(clause) = &mut generics.where_clause {
        clause.predicates = clause.predicates.iter().filter(|it| stays(it)).cloned().collect();
    }
    generics
}
