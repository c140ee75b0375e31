//! What `rules!` expands to.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::scope;
use crate::diagnostics::{Diagnostics, catalogue as say};
use crate::rust::{self, from_depth, is_punct};
use crate::syntax::ast::{File, Header};

/// The attributes of a `mod` line that can mean something for a part of a grammar.
const SETTINGS: [&str; 5] = ["doc", "allow", "runtime", "rewrite", "defer"];

/// The name under which shared rules export the `__rules` of one of their own includes.
pub(super) fn include_name(index: usize) -> Ident {
    format_ident!("__include_{index}")
}

pub fn share(file: &File, input: TokenStream, diagnostics: &mut Diagnostics) -> TokenStream {
    let Header { attributes, visibility, name, parameters, .. } = &file.header;
    for setting in attributes.names.iter().filter(|it| !SETTINGS.iter().any(|known| *it == known)) {
        diagnostics.error(setting.span(), say::setting_on_shared_rules(setting));
    }
    if let Some(first) = parameters.first() {
        diagnostics.error(first.name.span(), say::parameter_on_shared_rules());
    }

    let identity = identity(name, &input);
    let (export, widest) = match &*visibility.to_string() {
        "pub" => (Some(quote!(#[macro_export])), quote!(pub)),
        _ => (None, quote!(pub(crate))),
    };
    let includes = file.includes.iter().enumerate().map(|(index, include)| {
        let (path, name) = (from_depth(include.path.clone(), 2), include_name(index));
        quote!(pub use #path::__rules as #name;)
    });
    let runtime = rust::runtime_path();
    let runtime_crate = from_depth(file.header.runtime(), 2);
    let (docs, allows, names) =
        (&attributes.docs, &attributes.allows, scope::export(file, &widest));
    let summary = docs.is_empty().then(|| quote!(#[doc = "Rules for a `grammar!` to `include`."]));
    let (tokens, hidden_lifetimes) = (for_macro_rules(input), rust::lint_of_hidden_lifetimes());
    quote! {
        #summary
        #docs
        #allows
        #visibility mod #name {
            // For `super::Name` in a type.
            use super::*;

            #[doc(hidden)]
            #[allow(non_camel_case_types, private_interfaces, type_alias_bounds, unused_lifetimes)]
            #[allow(single_use_lifetimes, #hidden_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]
            pub mod __rules {
                use #runtime_crate as #runtime;
                #(#includes)*
                #names

                #export
                #[doc(hidden)]
                macro_rules! #identity {
                    ($__dollar:tt [$($__grammar:tt)*] [$($__answers:tt)*] $($__input:tt)*) => {
                        $($__grammar)*! { $($__answers)* @ #identity { #tokens } $($__input)* }
                    };
                }
                #widest use #identity as paste;
            }
        }
    }
}

/// A name that no other `rules!` has. Exported macros all share the root of their crate.
fn identity(name: &Ident, input: &TokenStream) -> Ident {
    let mut hasher = DefaultHasher::new();
    (input.to_string(), std::env::var_os("CARGO_CRATE_NAME")).hash(&mut hasher);
    if proc_macro::is_available() {
        let span = name.span().unwrap();
        (span.file(), span.line(), span.column()).hash(&mut hasher);
    }
    format_ident!("__ll1_rules_{:016x}", hasher.finish())
}

/// The tokens as the body of a macro, in which `crate` is still this crate and `$` is only a sign.
fn for_macro_rules(tokens: TokenStream) -> TokenStream {
    let (mut tokens, mut result) = (tokens.into_iter().peekable(), TokenStream::new());
    while let Some(token) = tokens.next() {
        let starts_path = tokens.peek().is_some_and(|next| {
            matches!(next, TokenTree::Punct(it) if it.as_char() == ':' && it.spacing() == Spacing::Joint)
        });
        result.extend(match &token {
            TokenTree::Group(group) => {
                rust::regrouped(group, for_macro_rules(group.stream())).into()
            }
            TokenTree::Ident(word) if word == "crate" && starts_path => quote!($#word),
            _ if is_punct(&token, '$') => quote!($__dollar),
            _ => token.into(),
        });
    }
    result
}
