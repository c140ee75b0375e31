//! The user's code, each piece in a function of its own. There `return` and `?` mean what they
//! should, and rustc and the editor see every binding with its type.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Emitter, from_depth};
use crate::base::Idx;
use crate::bnf::{Computation, Marker, Operation};
use crate::code::{self, Action, ActionParameter, Body, TokenCode};
use crate::syntax::ast::{Use, unraw};
use crate::written::{ActionId, TokenId, TypeId};

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        // A `use` line is written as if it stood in the generated module, one level out from here.
        // Imports are `pub(super)` so that the entry points, beside this module, see the same names.
        let uses = self.code.uses.iter().map(|Use { attributes, keyword, tree }| {
            let tree = from_depth(tree.clone(), 1);
            // The glob below may bring the same names, and a broken grammar loses some of its code.
            let may_be_idle = self.compiled.is_none() || tree.to_string().starts_with("super");
            let allow = may_be_idle.then(|| quote!(#[allow(unused_imports)]));
            quote!(#attributes #allow pub(super) #keyword #tree;)
        });
        let failure = self.failure_type();
        let is_needed = self.needed_actions();

        let actions = self.code.actions.entries().filter(|(id, _)| is_needed[id.index()]);
        let actions = actions.map(|(id, action)| self.action(id, action));
        let (scan, classify) = (self.scan(), self.external_tokens());
        let run = self.run().map(|run| quote!(#[allow(single_use_lifetimes)] #run));
        quote! {
            #[allow(unused_imports)]
            pub(super) use super::super::*;
            #(#uses)*
            pub type __Failure = #failure;
            type __Same<__T> = __T;
            #(#actions)*
            #scan
            #classify
            #run
        }
    }

    /// The user's blocks, and the conversions of the values that are used.
    fn needed_actions(&self) -> Vec<bool> {
        let is_users = |action: &Action| !matches!(action.body, Body::Identity(_));
        let mut needed: Vec<_> = self.code.actions.iter().map(is_users).collect();
        let programs = self.compiled.iter().flat_map(|compiled| &compiled.tables.effects.programs);
        for marker in programs.flatten() {
            if let Marker::Value(Computation { operation: Operation::Action(id), .. }) = marker {
                needed[id.index()] = true;
            }
        }
        needed
    }

    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let runtime = &self.runtime;
        let bound: Vec<_> =
            action.parameters.iter().map(|p| &p.name).chain(&action.span_name).map(unraw).collect();
        let mut parameters = self.shared_parameters(&bound);
        let is_unknown = |ty: TypeId| ty == self.code.types.unknown;
        let or_inferred =
            |ty, written: &TokenStream| if is_unknown(ty) { quote!(_) } else { written.clone() };
        for ActionParameter { mutability, name, ty } in &action.parameters {
            let (name, ty) = (binding(name), or_inferred(*ty, self.code.types.tokens(*ty)));
            parameters.push(quote!(#mutability #name: #ty));
        }
        parameters
            .extend(action.span_name.iter().map(binding).map(|name| quote!(#name: #runtime::Span)));
        let result = or_inferred(action.result, &action.written_result);
        let (result, body, place) = match &action.body {
            Body::Block(block) => (result, block.to_token_stream(), block.span()),
            Body::Fallible(block) => {
                let span = code::generated_at(result.span());
                let result = quote_spanned!(span=> ::core::result::Result<#result, __Failure>);
                (result, block.to_token_stream(), block.span())
            }
            Body::Identity(extent) => {
                // rustc blames the type that it infers. This one reaches across the alternative.
                let [first, last] = [extent.first, extent.last].map(code::generated_at);
                let inferred = [quote_spanned!(first=> self::), quote_spanned!(last=> __Same<_>)];
                let (private, inferred) = (&self.private, TokenStream::from_iter(inferred));
                let body = quote!({ <#inferred as #private::Gives<#result>>::give(__value) });
                (result, body, extent.first)
            }
        };
        let function = self.function(&action_name(id), &parameters, &result, &body, place);
        // Without all its types, rustc could only report echoes. The editor still completes in it.
        let types = action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]);
        let lacks_error_type =
            matches!(action.body, Body::Fallible(_)) && self.code.header.attributes.is_broken;
        let only_in_editor = (lacks_error_type || types.into_iter().any(is_unknown))
            .then(|| quote!(#[cfg(rust_analyzer)]));
        let allows = &action.allows;
        quote!(#only_in_editor #allows #function)
    }

    /// When rustc speaks of the function as a whole, it points at `place`.
    fn function(
        &self,
        name: &Ident,
        parameters: &[TokenStream],
        result: &TokenStream,
        body: &TokenStream,
        place: Span,
    ) -> TokenStream {
        let generics = self.generics();
        let (generics, _, bounds) = generics.split_for_impl();
        let keyword = Ident::new("fn", code::generated_at(place));
        quote! {
            #[inline]
            #[allow(unused_lifetimes, single_use_lifetimes, clippy::needless_pass_by_value)]
            #[allow(clippy::ptr_arg, clippy::too_many_arguments, clippy::type_complexity)]
            #[allow(clippy::unnecessary_wraps, clippy::unused_unit, clippy::boxed_local)]
            #[allow(clippy::multiple_bound_locations)]
            #keyword #name #generics(#(#parameters),*) -> #result #bounds #body
        }
    }

    fn scan(&self) -> Option<TokenStream> {
        let text = &self.text;
        let length = quote!(::core::option::Option<::core::primitive::usize>);
        let arm = |(id, token): (TokenId, &TokenCode)| {
            let (number, path) = (id.word(), token.scan.as_ref()?);
            let span = code::generated_at(path.span());

            let result = code::placed(&length, span);
            let ty = quote_spanned!(span=> fn(&#text, &#text) -> #result);
            Some(quote!(#number => { let __function: #ty = #path; __function(__matched, __rest) }))
        };
        let arms: Vec<_> = self.code.tokens.entries().filter_map(arm).collect();
        (!arms.is_empty()).then(|| {
            quote! {
                pub fn __scan(__token: ::core::primitive::u16, __matched: &#text, __rest: &#text)
                    -> #length
                {
                    match __token { #(#arms)* _ => ::core::option::Option::None }
                }
            }
        })
    }

    /// Under `#[tokens]`: `__classify`, and a function for the value of each typed token.
    fn external_tokens(&self) -> Option<TokenStream> {
        let token_type = self.token_type()?;
        let patterns = self
            .code
            .tokens
            .entries()
            .filter_map(|(id, token)| Some((id, token.pattern.as_ref()?.stream(), token)));
        // Returning from the guard lets a pattern bind by value without moving out of the token.
        let arms = patterns.clone().map(|(id, written, _)| {
            let is_if = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "if");
            let mut tokens = written.into_iter();
            let pattern: TokenStream = tokens.by_ref().take_while(|token| !is_if(token)).collect();
            let guard =
                Some(tokens.collect::<TokenStream>()).filter(|guard| !guard.is_empty()).into_iter();
            let number = id.word();
            quote!(#pattern if #((#guard) &&)* return ::core::option::Option::Some(#number) => {})
        });
        let values = patterns.filter_map(|(id, pattern, token)| {
            let (ty, block) = (self.grammar.tokens[id].payload?, token.action.as_ref()?);
            let mut parameters = self.shared_parameters(&[]);
            parameters.push(quote!(__token: #token_type));
            let body = quote!({
                match __token {
                    #pattern => #block,
                    #[allow(unreachable_patterns)]
                    _ => ::core::unreachable!(),
                }
            });
            let result = self.code.types.tokens(ty);
            Some(self.function(&payload_name(id), &parameters, result, &body, block.span()))
        });
        let generics = self.source_generics();
        let (generics, _, bounds) = generics.split_for_impl();
        Some(quote! {
            #[allow(unused, unused_lifetimes, single_use_lifetimes, clippy::all, clippy::pedantic)]
            pub(super) fn __classify #generics(__token: &#token_type)
                -> ::core::option::Option<::core::primitive::u16> #bounds
            {
                match *__token { #(#arms)* _ => {} }
                ::core::option::Option::None
            }
            #(#values)*
        })
    }
}

/// A keyword of any edition can name a field, and an action then sees it as a raw identifier.
fn binding(name: &Ident) -> Ident {
    if name == "_" { name.clone() } else { super::ident(&unraw(name), name.span()) }
}

pub fn action_name(id: ActionId) -> Ident {
    format_ident!("__action_{}", id.index())
}

pub fn payload_name(id: TokenId) -> Ident {
    format_ident!("__token_{}", id.index())
}

pub fn shared_name(index: usize) -> Ident {
    format_ident!("__parameter_{index}")
}
