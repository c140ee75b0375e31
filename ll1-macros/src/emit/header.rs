//! The generics and parameters of the `mod` line, as the generated functions declare and pass them.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Emitter;
use crate::rust;
use crate::syntax::ast::{Parameter, unraw};

impl Emitter<'_> {
    /// The header's parameters as one action sees them. A binding of the same name hides one.
    pub(super) fn shared_parameters(&self, bound: &[String]) -> Vec<TokenStream> {
        let parameter = |Parameter { name, ty }: &Parameter| {
            let name =
                if bound.contains(&unraw(name)) { quote!(_) } else { name.to_token_stream() };
            // Each action borrows anew, so it cannot have the whole lifetime of a `&'a mut`.
            let ty = exclusive(ty).map_or(ty.to_token_stream(), |target| quote!(&mut #target));
            quote!(#[allow(unused_variables)] #name: #ty)
        };
        self.code.header.parameters.iter().map(parameter).collect()
    }

    /// The tuple that the methods of `__Values` take: the input, the header's parameters, and the
    /// tokens of the user's lexer.
    pub(super) fn context_type(&self) -> TokenStream {
        let Self { private, text, .. } = self;
        let parameters = self.code.header.parameters.iter().map(|parameter| &parameter.ty);
        let payloads = self.token_type().map(|ty| quote!(&#private::Payloads<#ty>,));
        quote!((&'input #text, #(#parameters,)* #payloads))
    }

    /// The last part of that tuple.
    pub(super) fn payloads(&self) -> TokenStream {
        let index = syn::Index::from(1 + self.code.header.parameters.len());
        quote!(__context.#index)
    }

    /// A call of one of the user's functions from a method of `__Values`.
    pub(super) fn call(&self, name: &Ident, arguments: &[TokenStream]) -> TokenStream {
        let generics = self.generic_arguments();
        let shared =
            self.code.header.parameters.iter().zip(1..).map(|(Parameter { ty, .. }, index)| {
                let span = rust::generated_at(ty.span());
                let index = syn::Index { index, span };
                if exclusive(ty).is_some() {
                    return quote!(&mut *__context.#index);
                }
                let private = rust::placed(&self.private, span);
                quote_spanned!(span=> #private::Shared::copy(&__context.#index))
            });
        quote!(#name::<#(#generics),*>(#(#shared,)* #(#arguments),*))
    }

    /// The header's generics, with `'input`.
    pub(super) fn generics(&self) -> syn::Generics {
        self.code.header.generics_with_input()
    }

    /// The generics of a function that takes the input but runs no action: as few as the type of the
    /// user's tokens needs, since nothing would let the caller infer the others.
    pub(super) fn source_generics(&self) -> syn::Generics {
        let token_type = self.token_type().cloned().unwrap_or_default();
        rust::narrowed(self.generics(), &|parameter| {
            let name = rust::generic_name(parameter);
            name == "input" || rust::mentions(&token_type, &|word| word == name)
        })
    }

    /// The type in `#[tokens]`.
    pub(super) fn token_type(&self) -> Option<&TokenStream> {
        self.code.header.attributes.tokens.as_ref()
    }

    pub(super) fn generic_arguments(&self) -> Vec<&Ident> {
        let parameters = self.code.header.generics.params.iter();
        let is_lifetime = |parameter| matches!(parameter, &syn::GenericParam::Lifetime(_));
        parameters.filter(|&parameter| !is_lifetime(parameter)).map(rust::generic_name).collect()
    }
}

/// What a `&mut` type refers to.
fn exclusive(ty: &syn::Type) -> Option<&syn::Type> {
    match ty {
        syn::Type::Reference(reference) if reference.mutability.is_some() => Some(&reference.elem),
        _ => None,
    }
}
