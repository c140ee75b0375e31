//! The user's code, each piece in a function of its own. There `return` and `?` mean what they
//! should, and rustc and the editor see every binding with its type.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{Emitter, from_depth};
use crate::base::Idx;
use crate::bnf::{Computation, Marker, Operation};
use crate::code::{Action, Body};
use crate::syntax::ast::{Parameter, unraw};
use crate::written::{ActionId, TokenId};

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        // A `use` line is written as if it stood in the generated module, one level out from here.
        let uses = self.code.uses.iter().map(|line| {
            let mut tokens = line.clone().into_iter();
            let (keyword, path) = (tokens.next(), from_depth(tokens.collect(), 1));
            let allow = (self.compiled.is_none() || path.to_string().starts_with("super"))
                .then(|| quote!(#[allow(unused_imports)]));
            quote!(#allow #keyword #path;)
        });
        let failure = self.failure_type();
        let needed = self.needed_actions();
        let actions = self
            .code
            .actions
            .entries()
            .filter(|(id, _)| needed[id.index()])
            .map(|(id, action)| self.action(id, action));
        let entries =
            self.grammar.entries.iter().enumerate().map(|(index, &rule)| self.entry(index, rule));
        let (scan, classify, run) = (self.scan(), self.external_tokens(), self.run());
        quote! {
            #[allow(unused_imports)]
            use super::super::*;
            #(#uses)*
            pub type __Failure = #failure;
            #(#actions)*
            #scan
            #classify
            #run
            #(#entries)*
        }
    }

    /// The user's blocks, unless a type is unknown; and the conversions of values that are used.
    fn needed_actions(&self) -> Vec<bool> {
        let unknown = self.code.types.unknown;
        let is_needed = |action: &Action| {
            let is_known = action.result != unknown
                && action.parameters.iter().all(|parameter| parameter.ty != unknown);
            is_known && !matches!(action.body, Body::Identity(_))
        };
        let mut needed: Vec<_> = self.code.actions.iter().map(is_needed).collect();
        for marker in
            self.compiled.iter().flat_map(|compiled| &compiled.tables.effects.programs).flatten()
        {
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
        for parameter in &action.parameters {
            let (mutability, name, ty) = (
                &parameter.mutability,
                binding(&parameter.name),
                self.code.types.tokens(parameter.ty),
            );
            parameters.push(quote!(#mutability #name: #ty));
        }
        parameters
            .extend(action.span_name.iter().map(binding).map(|name| quote!(#name: #runtime::Span)));
        let result = &action.written_result;
        let (result, body) = match &action.body {
            Body::Block(block) => (result.clone(), block.to_token_stream()),
            Body::Fallible(block) => {
                (quote!(::core::result::Result<#result, __Failure>), block.to_token_stream())
            }
            Body::Identity(extent) => (result.clone(), quote_spanned!(extent.first=> { __value })),
        };
        let function = self.function(&action_name(id), &parameters, &result, &body);
        let allows = &action.allows;
        quote!(#allows #function)
    }

    fn function(
        &self,
        name: &Ident,
        parameters: &[TokenStream],
        result: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let generics = self.generics();
        let (generics, _, bounds) = generics.split_for_impl();
        quote! {
            #[inline]
            #[allow(unused_lifetimes, clippy::needless_pass_by_value, clippy::ptr_arg, clippy::too_many_arguments)]
            #[allow(clippy::type_complexity, clippy::unnecessary_wraps, clippy::unused_unit, clippy::boxed_local)]
            fn #name #generics(#(#parameters),*) -> #result #bounds #body
        }
    }

    /// The header's parameters as one action sees them. A binding of the same name hides one.
    fn shared_parameters(&self, bound: &[String]) -> Vec<TokenStream> {
        let parameter = |Parameter { name, ty }: &Parameter| {
            let name =
                if bound.contains(&unraw(name)) { quote!(_) } else { name.to_token_stream() };
            // Each action borrows anew, so it cannot have the whole lifetime of a `&'a mut`.
            let ty = exclusive(ty).map_or(ty.to_token_stream(), |target| quote!(&mut #target));
            quote!(#[allow(unused_variables)] #name: #ty)
        };
        self.code.header.parameters.iter().map(parameter).collect()
    }

    /// A call of one of the user's functions from within `__run`.
    pub(super) fn call(&self, name: &Ident, arguments: &[TokenStream]) -> TokenStream {
        let (private, generics) = (&self.private, self.generic_arguments());
        let shared =
            self.code.header.parameters.iter().enumerate().map(|(index, Parameter { ty, .. })| {
                let name = shared_name(index);
                if exclusive(ty).is_some() {
                    return quote!(&mut *#name);
                }
                let name = Ident::new(&name.to_string(), name.span().located_at(ty.span()));
                quote_spanned!(ty.span()=> #private::copy(&#name))
            });
        quote!(#name::<#(#generics),*>(#(#shared,)* #(#arguments),*))
    }

    /// The header's generics, with `'input`.
    pub(super) fn generics(&self) -> syn::Generics {
        let mut generics = self.code.header.generics.clone();
        if !generics.lifetimes().any(|parameter| parameter.lifetime.ident == "input") {
            let input = syn::Lifetime::new("'input", proc_macro2::Span::call_site());
            generics.params.insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(input)));
        }
        generics
    }

    pub(super) fn generic_arguments(&self) -> Vec<&Ident> {
        let parameters = self.code.header.generics.params.iter();
        let names = parameters.filter_map(|parameter| match parameter {
            syn::GenericParam::Type(parameter) => Some(&parameter.ident),
            syn::GenericParam::Const(parameter) => Some(&parameter.ident),
            syn::GenericParam::Lifetime(_) => None,
        });
        names.collect()
    }

    fn scan(&self) -> Option<TokenStream> {
        let text = &self.text;
        let length = quote!(::core::option::Option<::core::primitive::usize>);
        let arms = self.code.tokens.entries().filter_map(|(id, token)| {
            let (number, path) = (id.word(), token.scan.as_ref()?);
            Some(quote!(#number => { let __function: fn(&#text, &#text) -> #length = #path; __function(__matched, __rest) }))
        });
        let arms: Vec<_> = arms.collect();
        (!arms.is_empty()).then(|| quote! {
            pub fn __scan(__token: ::core::primitive::u16, __matched: &#text, __rest: &#text) -> #length {
                match __token { #(#arms)* _ => ::core::option::Option::None }
            }
        })
    }

    /// Under `#[tokens]`: `__classify`, and a function for the value of each typed token.
    fn external_tokens(&self) -> Option<TokenStream> {
        let token_type = self.code.header.attributes.tokens.as_ref()?;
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
            let (result, block) = (self.code.types.tokens(self.grammar.tokens[id].payload?), token.action.as_ref()?);
            let mut parameters = self.shared_parameters(&[]);
            parameters.push(quote!(__token: #token_type));
            let body = quote!({ match __token { #pattern => #block, #[allow(unreachable_patterns)] _ => ::core::unreachable!() } });
            Some(self.function(&payload_name(id), &parameters, result, &body))
        });
        Some(quote! {
            #[allow(unused, clippy::all, clippy::pedantic)]
            fn __classify<'input>(__token: &#token_type) -> ::core::option::Option<::core::primitive::u16> {
                match *__token { #(#arms)* _ => {} }
                ::core::option::Option::None
            }
            #(#values)*
        })
    }
}

/// What a `&mut` type refers to.
fn exclusive(ty: &syn::Type) -> Option<&syn::Type> {
    match ty {
        syn::Type::Reference(reference) if reference.mutability.is_some() => Some(&reference.elem),
        _ => None,
    }
}

/// A keyword can name a field, and an action then sees it as a raw identifier.
fn binding(name: &Ident) -> Ident {
    let is_keyword = name != "_" && syn::parse2::<Ident>(name.to_token_stream()).is_err();
    if is_keyword { super::ident(&unraw(name), name.span()) } else { name.clone() }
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
