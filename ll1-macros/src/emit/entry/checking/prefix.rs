//! The functions of an entry point that stop where its sentence ends.

use ll1_core::data::written::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::entry::source::Source;

impl Emitter<'_> {
    pub(super) fn prefix_functions(&self, rule: RuleId, source: &Source) -> TokenStream {
        let Source { parameters, parser, keeping_parser, .. } = source;
        let own = self.code.header.parameters.iter().map(|parameter| {
            let (name, ty) = (&parameter.name, &parameter.ty);
            quote!(#name: #ty)
        });
        let (generics, source_generics) = (self.generics(), self.source_generics());
        let (generics, _, bounds) = generics.split_for_impl();
        let (source_generics, _, source_bounds) = source_generics.split_for_impl();
        let (result, offset) = (quote!(::core::result::Result), quote!(::core::primitive::usize));
        let value_type = self.code.types.tokens(self.grammar.rules[rule].ty);
        let parse = self.running(
            rule,
            source,
            &quote!(#keeping_parser.prefix(&__end)),
            |value| quote!(__outcome.map(|()| (#value, ::core::cell::Cell::get(&__end)))),
        );
        let end = quote!(let __end = ::core::cell::Cell::<#offset>::new(0););
        quote! {
            /// As `parse`, but stops before the first token that cannot continue. If the sentence may end
            /// there, it gives the value and the offset at which its last token ends.
            #[inline]
            pub fn parse_prefix #generics(#parameters, #(#own),*)
                -> #result<(#value_type, #offset), super::Error> #bounds
            {
                #end
                #parse
            }

            /// As `parse_prefix`, but runs no action, and gives only the offset.
            #[inline]
            pub fn check_prefix #source_generics(#parameters) -> #result<#offset, super::Error> #source_bounds {
                #end
                #parser.prefix(&__end).check().map(|()| ::core::cell::Cell::get(&__end))
            }
        }
    }
}
