//! The input of an entry point.

use ll1_core::base::Idx;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::emit::Emitter;

/// How an entry point takes its input: as text, or as text and the user's tokens.
pub(super) struct Source {
    /// The name of the text.
    pub text: Ident,
    pub parameters: TokenStream,
    /// The names of those.
    pub inputs: Vec<Ident>,
    /// A runtime `Parser`; and one that keeps the tokens' values in `__payloads`.
    pub parser: TokenStream,
    pub keeping_parser: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn source(&self, entry: u16) -> Source {
        let Self { runtime, private, text: text_type, .. } = self;
        let language = quote!(super::Language);
        // The user's parameters may have the same names.
        let [input, source, tokens] =
            ["input", "source", "tokens"].map(|name| Ident::new(name, Span::mixed_site()));
        let Some(token_type) = self.token_type() else {
            let parser = quote!(#private::parser::<#language>(#entry, #input));
            return Source {
                parameters: quote!(#input: &'input #text_type),
                inputs: vec![input.clone()],
                text: input,
                keeping_parser: parser.clone(),
                parser,
            };
        };
        let range = quote!(::core::ops::Range<::core::primitive::usize>);
        let (lexed, constructor) = match &self.code.header.attributes.lexer_error {
            Some(error) => {
                (quote!(::core::result::Result<#token_type, #error>), quote!(parser_of_results))
            }
            None => (quote!(impl #runtime::Lexed<#token_type>), quote!(parser_of_tokens)),
        };
        let lexemes = quote!(impl ::core::iter::IntoIterator<Item = (#lexed, #range)>);
        let constructor = quote!(#private::#constructor::<#language, #token_type, _>);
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
                #private::Payloads::put(&__payloads, __kind, __span, __token);
            }
            ::core::option::Option::Some(__kind)
        });
        Source {
            parameters: quote!(#source: &'input #text_type, #tokens: #lexemes),
            parser: parser(quote!(|__token, _| __classify(&__token))),
            keeping_parser: parser(keep),
            inputs: vec![source.clone(), tokens],
            text: source,
        }
    }
}
