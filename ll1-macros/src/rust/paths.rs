//! Paths, which must still mean the same in the modules that they are moved to.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::tokens::{ends_with, generated_at, is_punct, regrouped};

/// Adjusts a path that was written beside the macro call for use `depth` modules further in.
pub fn from_depth(path: TokenStream, depth: usize) -> TokenStream {
    let mut tokens = path.into_iter().peekable();
    if let Some(TokenTree::Group(group)) = tokens.peek()
        && group.delimiter() == Delimiter::Brace
    {
        let inside = Vec::from_iter(group.stream());
        let paths = inside.split(|token| is_punct(token, ','));
        let paths = paths.map(|path| from_depth(path.iter().cloned().collect(), depth));
        return regrouped(group, quote!(#(#paths),*)).into();
    }
    let is = |word| move |token: &TokenTree| token.to_string() == word;
    let outwards = vec![quote!(super); depth];
    if tokens.next_if(is("self")).is_some() {
        quote!(#(#outwards)::* #(#tokens)*)
    } else if tokens.peek().is_some_and(is("super")) {
        quote!(#(#outwards::)* #(#tokens)*)
    } else {
        tokens.collect()
    }
}

/// Code whose paths start with `own` in place of `self`, and with `beside` in place of `super`. As in a
/// grammar, `super::super` means the same as `super`. A module within the code keeps its paths.
pub fn rerooted(code: TokenStream, own: &TokenStream, beside: &TokenStream) -> TokenStream {
    let is = |token: &TokenTree, word| matches!(token, TokenTree::Ident(it) if it == word);
    let (tokens, mut result) = (Vec::from_iter(code), Vec::new());
    let mut rest = &tokens[..];
    while let [token, after @ ..] = rest {
        let starts_path = !ends_with(&result, "::")
            && matches!(after, [first, second, ..] if is_punct(first, ':') && is_punct(second, ':'));
        let is_module = matches!(&result[..], [.., word, _] if is(word, "mod"));
        rest = after;
        match token {
            _ if starts_path && is(token, "self") => result.extend(own.clone()),
            _ if starts_path && is(token, "super") => {
                result.extend(beside.clone());
                if after.get(2).is_some_and(|next| is(next, "super")) {
                    rest = &after[3..];
                }
            }
            TokenTree::Group(group) if !is_module => {
                result.push(regrouped(group, rerooted(group.stream(), own, beside)));
            }
            _ => result.push(token.clone()),
        }
    }
    result.into_iter().collect()
}

/// Whether a type is a path whose last name is `name`, with any arguments.
pub fn is_path_to(ty: &TokenStream, name: &str) -> bool {
    let is_last = |path: syn::Path| path.segments.last().is_some_and(|last| last.ident == name);
    syn::parse2(ty.clone()).is_ok_and(is_last)
}

/// The tree of a `use` that may be idle. An `#[allow]` would clash with a user's `#![forbid]`, but rustc
/// does not call an import unused that it takes for generated.
pub fn as_generated(tree: TokenStream) -> TokenStream {
    respanned(tree, &generated_at)
}

/// The tokens, each with a new span. Only `$crate` keeps its own, which says what crate it is.
pub fn respanned(tokens: TokenStream, change: &dyn Fn(Span) -> Span) -> TokenStream {
    let respan = |token: TokenTree| {
        let mut token = match token {
            TokenTree::Ident(word) if word == "$crate" => return word.into(),
            TokenTree::Group(group) => regrouped(&group, respanned(group.stream(), change)),
            other => other,
        };
        token.set_span(change(token.span()));
        token
    };
    tokens.into_iter().map(respan).collect()
}
