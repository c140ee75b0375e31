//! The functions of an entry point that run actions.

use ll1_core::data::written::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use super::source::Source;
use crate::emit::Emitter;

impl Emitter<'_> {
    pub(super) fn parsing_functions(&self, rule: RuleId, source: &Source) -> TokenStream {
        let Self { private, code, .. } = self;
        let Source { parameters, inputs, keeping_parser, .. } = source;
        let (names, types): (Vec<_>, Vec<_>) =
            code.header.parameters.iter().map(|p| (&p.name, &p.ty)).unzip();
        let (generics, arguments) = (self.generics(), self.generic_arguments());
        // The driver's loop is inlined into a function that knows its entry point and its lexer.
        let mut lazy = generics.clone();
        lazy.params.push(syn::parse_quote!(__Lazy));
        let (lazy, ..) = lazy.split_for_impl();
        let (generics, _, bounds) = generics.split_for_impl();
        let (value_type, error) =
            (code.types.tokens(self.grammar.rules[rule].ty), quote!(super::Error));
        let parse =
            self.running(rule, source, keeping_parser, |value| quote!(__outcome.map(|()| #value)));
        let recovering = self.running(
            rule,
            source,
            &quote!(#keeping_parser.recovering()),
            |value| quote!((__outcome.0.then(|| #value), __outcome.1)),
        );
        quote! {
            /// Parses the input, and gives the value that the actions make of it.
            #[inline]
            pub fn parse #generics(#parameters, #(#names: #types),*) -> ::core::result::Result<#value_type, #error> #bounds {
                fn __parse #lazy(#parameters, #(#names: #types),*) -> ::core::result::Result<#value_type, #error> #bounds {
                    #parse
                }
                __parse::<#(#arguments,)* ()>(#(#inputs,)* #(#names),*)
            }

            /// As `parse`, but goes on after syntax errors. There is a value if every error was either
            /// repaired or inside a rule with `#[recover]`.
            #[must_use]
            #[inline]
            pub fn parse_recovering #generics(#parameters, #(#names: #types),*)
                -> (::core::option::Option<#value_type>, #private::Vec<#error>) #bounds
            {
                #recovering
            }
        }
    }

    /// The body of a function in which `driver` runs the actions. Its `result` can use the driver's
    /// `__outcome`, and is given the expression that takes the rule's value.
    pub(super) fn running(
        &self,
        rule: RuleId,
        source: &Source,
        driver: &TokenStream,
        result: impl Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        let Self { private, code, .. } = self;
        let names = code.header.parameters.iter().map(|parameter| &parameter.name);
        if self.compiled.is_none() {
            return quote!(let _ = (#(#names,)*); ::core::unreachable!());
        }
        let (ty, text, arguments) =
            (self.grammar.rules[rule].ty, &source.text, self.generic_arguments());
        let is_external = code.header.attributes.tokens.is_some();
        let declare = is_external.then(|| quote!(let __payloads = #private::Payloads::new();));
        let payloads = is_external.then(|| quote!(&__payloads,));
        let (traits, result) = (self.with_failure_traits(text), result(&self.result(ty)));
        quote! {
            #declare
            let (__outcome, __stacks) =
                __Values::<#(#arguments),*>::__run(#driver, &mut (#text, #(#names,)* #payloads));
            #traits
            #result
        }
    }
}
