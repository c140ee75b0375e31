//! The module `ast`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::docs::{after_comments, code_span};
use crate::code::{AstType, Body, Code, Definition, Variant};
use crate::syntax::ast::{AstOptions, unraw};

impl Emitter<'_> {
    pub(super) fn ast(&self) -> Option<TokenStream> {
        let (options, runtime) = (self.code.header.attributes.ast.as_ref()?, &self.runtime);
        let types = self.code.ast.types.iter().map(|ty| self.ast_type(ty, options));
        Some(quote! {
            /// The values of the rules that have no type of their own.
            #[allow(non_camel_case_types, non_snake_case, single_use_lifetimes)]
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            pub mod ast {
                use super::__actions::*;
                use super::#runtime;
                #(#types)*
            }
        })
    }

    fn ast_type(&self, ty: &AstType, options: &AstOptions) -> TokenStream {
        let AstType { name, docs, origin, generics, definition } = ty;
        let Self { runtime, private, .. } = self;
        let (generics, arguments, bounds) = generics.split_for_impl();
        let docs = after_comments(docs, &format!("A match of {}.", code_span(origin)));
        let derives = derives(ty, options);
        match definition {
            Definition::Alias(other) => quote!(#docs pub type #name #generics = #other;),
            Definition::Struct(fields) => {
                let fields = fields.iter().map(|(name, ty)| {
                    let docs = format!("What the rule calls `{}`.", unraw(name));
                    quote!(#[doc = #docs] pub #name: #ty,)
                });
                quote! {
                    #docs
                    #derives
                    pub struct #name #generics #bounds {
                        #(#fields)*
                        /// From its first token to its last.
                        pub span: #runtime::Span,
                    }
                }
            }
            Definition::Enum(variants) => {
                let cases = variants.iter().map(|Variant { name, docs, origin, holds }| {
                    let (docs, holds) = (after_comments(docs, &code_span(origin)), holds.iter());
                    quote!(#docs #name #((#holds))*,)
                });
                let held = Vec::from_iter(variants.iter().filter_map(|it| it.holds.as_ref()));
                let frame = (options.max_depth.is_none() && !held.is_empty()).then(|| {
                    quote! {
                        #[doc(hidden)]
                        impl #generics #private::Variants for #name #arguments #bounds {
                            const FRAME: ::core::primitive::usize = ::core::mem::size_of::<(#((#held, &()),)*)>();
                        }
                    }
                });
                quote!(#docs #derives pub enum #name #generics #bounds { #(#cases)* } #frame)
            }
        }
    }
}

/// The bound on the sum of the weights within one another, if any value has a weight.
pub fn depth_limit(code: &Code, private: &TokenStream) -> Option<TokenStream> {
    let options = code.header.attributes.ast.as_ref()?;
    let mut bodies = code.actions.iter().map(|action| &action.body);
    bodies.any(|body| matches!(body, Body::Built { weight: Some(_), .. })).then(|| {
        options
            .max_depth
            .map_or(quote!(#private::Limit::STACK), |depth| quote!(#private::Limit::levels(#depth)))
    })
}

fn derives(ty: &AstType, options: &AstOptions) -> TokenStream {
    let is_keywords =
        matches!(&ty.definition, Definition::Enum(all) if all.iter().all(|it| it.holds.is_none()));
    let copy = is_keywords.then(|| quote!(::core::marker::Copy,));
    let is = |path: &syn::Path, name: &str| path.segments.last().is_some_and(|it| it.ident == name);
    let is_there = |path: &&syn::Path| {
        ["Debug", "Clone", "PartialEq"].iter().any(|name| is(path, name))
            || is_keywords && is(path, "Copy")
    };
    let added = options.derives.iter().filter(|path| !is_there(path));
    // By itself, serde borrows only for a field that is a plain `&str`.
    let borrows = ty.generics.lifetimes().any(|it| it.lifetime.ident == "input")
        && ty.generics.type_params().next().is_none()
        && options.derives.iter().any(|path| is(path, "Deserialize"));
    let bound = borrows.then(|| quote!(#[serde(bound(deserialize = "'de: 'input"))]));
    quote! {
        #[derive(::core::fmt::Debug, ::core::clone::Clone, #copy ::core::cmp::PartialEq, #(#added),*)]
        #bound
    }
}
