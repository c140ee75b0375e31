//! The functions of an entry point.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{Emitter, ident};
use crate::base::Idx;
use crate::written::RuleId;

/// How an entry point takes its input: as text, or as text and the user's tokens.
struct Source {
    /// The name of the text.
    text: Ident,
    parameters: TokenStream,
    /// A runtime `Parser`; and one that keeps the tokens' values in `__payloads`.
    parser: TokenStream,
    keeping_parser: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn entry(&self, index: usize, rule: RuleId) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let kind = self.grammar.rules[rule].kind;
        let module = ident(&self.grammar.kinds[kind], self.code.kinds[kind].span);
        let (docs, entry, kind) = (self.entry_docs(kind), index.word(), kind.word());
        let source = self.source(entry);
        let Source { parameters, parser, .. } = &source;
        let (language, error) = (quote!(super::Language), quote!(super::Error));
        let (result, tree) = (quote!(::core::result::Result), quote!(super::Tree<'input>));
        let expected = quote!(#runtime::TokenSet<super::Token>);
        let generics = self.source_generics();
        let (generics, _, bounds) = generics.split_for_impl();
        let parsing = self.parsing_functions(rule, &source);
        // A bound that mentions a lifetime is checked where the function is called, not here.
        let streams =
            (!self.can_stream()).then(|| quote!(where for<'any> #language: #private::Streams));
        quote! {
            #docs
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #[allow(non_snake_case, single_use_lifetimes, unused_lifetimes)]
            pub mod #module {
                use super::__actions::*;

                // These hide any constant of the user's, which a parameter's name would stand for.
                #[doc(hidden)]
                fn input() {}
                #[doc(hidden)]
                fn source() {}
                #[doc(hidden)]
                fn tokens() {}

                #parsing

                /// Checks the syntax of the input, and runs no action.
                pub fn check #generics(#parameters) -> #result<(), #error> #bounds {
                    #parser.check()
                }

                /// Builds the lossless tree of the input, and runs no action.
                pub fn tree #generics(#parameters) -> #result<#tree, #error> #bounds {
                    #parser.tree()
                }

                /// Builds a lossless tree of any input at all, and lists its syntax errors.
                #[must_use]
                pub fn recover #generics(#parameters) -> (#tree, #private::Vec<#error>) #bounds {
                    #parser.recover(#kind)
                }

                /// Exactly the tokens that may follow the input, with `EOF` if it may end here.
                pub fn expected_after #generics(#parameters) -> #result<#expected, #error> #bounds {
                    #parser.expected_after()
                }

                /// Runs the textbook's LL(1) algorithm on the input, and records each move.
                #[must_use]
                pub fn trace #generics(#parameters) -> #runtime::Trace<#language, __Failure> #bounds {
                    #parser.trace()
                }

                /// A parser that is given its input in chunks, and reports events.
                #[must_use]
                pub fn stream() -> #runtime::Stream<#language, __Failure> #streams {
                    #private::stream(#entry)
                }
            }
        }
    }

    fn source(&self, entry: u16) -> Source {
        let Self { runtime, private, text: text_type, .. } = self;
        let language = quote!(super::Language);
        // The user's parameters may have the same names.
        let [input, source, tokens] =
            ["input", "source", "tokens"].map(|name| Ident::new(name, Span::mixed_site()));
        let Some(token_type) = self.token_type() else {
            let parser = quote!(#private::parser::<#language>(#entry, #input));
            return Source {
                parameters: quote!(#input: &'input #text_type),
                text: input,
                keeping_parser: parser.clone(),
                parser,
            };
        };
        let range = quote!(::core::ops::Range<::core::primitive::usize>);
        let item = quote!((impl #runtime::Lexed<#token_type>, #range));
        let lexemes = quote!(impl ::core::iter::IntoIterator<Item = #item>);
        let constructor = quote!(#private::parser_of_tokens::<#language, #token_type, _>);
        let parser = |classify| quote!(#constructor(#entry, #source, #tokens, #classify));
        let typed = self
            .grammar
            .tokens
            .entries()
            .filter(|(_, token)| token.payload.is_some())
            .map(|(id, _)| id.word());
        let keep = quote!(|__token, __span| {
            let __kind = __classify(&__token)?;
            if false #(|| __kind == #typed)* {
                __payloads.put(__kind, __span, __token);
            }
            ::core::option::Option::Some(__kind)
        });
        Source {
            parameters: quote!(#source: &'input #text_type, #tokens: #lexemes),
            parser: parser(quote!(|__token, _| __classify(&__token))),
            keeping_parser: parser(keep),
            text: source,
        }
    }

    /// `parse` and `parse_recovering`.
    fn parsing_functions(&self, rule: RuleId, source: &Source) -> TokenStream {
        let Self { private, code, .. } = self;
        let Source { text, parameters, keeping_parser, .. } = source;
        let (names, types): (Vec<_>, Vec<_>) =
            code.header.parameters.iter().map(|p| (&p.name, &p.ty)).unzip();
        let (generics, arguments) = (self.generics(), self.generic_arguments());
        let (generics, _, bounds) = generics.split_for_impl();
        let ty = self.grammar.rules[rule].ty;
        let (value_type, error) = (code.types.tokens(ty), quote!(super::Error));

        let is_external = code.header.attributes.tokens.is_some();
        let declare = is_external.then(|| quote!(let __payloads = #private::Payloads::new();));
        let payloads = is_external.then(|| quote!(&__payloads,));
        let value =
            match self.result_types().iter().position(|&other| other == ty).map(syn::Index::from) {
                Some(index) => quote!(#private::pop(&mut { __stacks.#index })),
                None => quote!(()),
            };
        let body = |driver: TokenStream, result: TokenStream| match self.compiled {
            Some(_) => quote! {
                #declare
                let (__outcome, __stacks) = __run::<#(#arguments,)* _>(#driver, #text, #payloads #(#names),*);
                #result
            },
            None => quote!(let _ = (#(#names,)*); ::core::unreachable!()),
        };
        let parse = body(keeping_parser.clone(), quote!(__outcome.map(|()| #value)));
        let recovering = body(
            quote!(#keeping_parser.recovering()),
            quote!((__outcome.0.then(|| #value), __outcome.1)),
        );
        quote! {
            /// Parses the input, and gives the value that the actions make of it.
            pub fn parse #generics(#parameters, #(#names: #types),*) -> ::core::result::Result<#value_type, #error> #bounds {
                #parse
            }

            /// As `parse`, but goes on after syntax errors. There is a value if every error was either
            /// repaired or inside a rule with `#[recover]`.
            #[must_use]
            pub fn parse_recovering #generics(#parameters, #(#names: #types),*)
                -> (::core::option::Option<#value_type>, #private::Vec<#error>) #bounds
            {
                #recovering
            }
        }
    }
}
