//! The functions of an entry point that only read.

mod prefix;

use ll1_core::data::written::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use super::source::Source;
use crate::emit::Emitter;

impl Emitter<'_> {
    pub(super) fn checking_functions(
        &self,
        entry: u16,
        rule: RuleId,
        source: &Source,
    ) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let Source { parameters, parser, .. } = source;
        let (language, error) = (quote!(super::Language), quote!(super::Error));
        let (result, expected) =
            (quote!(::core::result::Result), quote!(#runtime::TokenSet<super::Token>));
        let generics = self.source_generics();
        let (generics, _, bounds) = generics.split_for_impl();
        // A bound that mentions a lifetime is checked where the function is called, not here.
        let streams =
            (!self.can_stream()).then(|| quote!(where for<'any> #language: #private::Streams));
        let prefix = self.prefix_functions(rule, source);
        quote! {
            #prefix

            /// Checks the syntax of the input, and runs no action.
            #[inline]
            pub fn check #generics(#parameters) -> #result<(), #error> #bounds {
                #parser.check()
            }

            /// Exactly the tokens that may follow the input, with `EOF` if it may end here.
            #[inline]
            pub fn expected_after #generics(#parameters) -> #result<#expected, #error> #bounds {
                #parser.expected_after()
            }

            /// Runs the textbook's LL(1) algorithm on the input, and records each move.
            #[must_use]
            #[inline]
            pub fn trace #generics(#parameters) -> #runtime::Trace<#language, __Failure> #bounds {
                #parser.trace()
            }

            /// A parser that is given its input in chunks, and reports events.
            #[must_use]
            #[inline]
            pub fn stream() -> #runtime::Stream<#language, __Failure> #streams {
                #private::stream(#entry)
            }
        }
    }
}
