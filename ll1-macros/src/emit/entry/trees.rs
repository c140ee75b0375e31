//! The functions of an entry point that build a tree, or tell of its rules.

use proc_macro2::TokenStream;
use quote::quote;

use super::source::Source;
use crate::emit::Emitter;

impl Emitter<'_> {
    pub(super) fn tree_functions(&self, kind: u16, source: &Source) -> TokenStream {
        let (Self { runtime, private, .. }, Source { parameters, parser, .. }) = (self, source);
        let (result, error) = (quote!(::core::result::Result), quote!(super::Error));
        let tree = quote!(super::Tree<'input>);
        let generics = self.source_generics();
        let (generics, _, bounds) = generics.split_for_impl();
        quote! {
            /// Builds the lossless tree of the input, and runs no action.
            #[inline]
            pub fn tree #generics(#parameters) -> #result<#tree, #error> #bounds {
                #parser.tree()
            }

            /// Builds a lossless tree of any input at all, and lists its syntax errors.
            #[must_use]
            #[inline]
            pub fn recover #generics(#parameters) -> (#tree, #private::Vec<#error>) #bounds {
                #parser.recover(#kind)
            }

            /// The tokens that may follow any input at all, and the rules that are open at its end.
            #[must_use]
            #[inline]
            pub fn complete #generics(#parameters) -> #runtime::Completion<super::Language> #bounds {
                #parser.complete()
            }
        }
    }
}
