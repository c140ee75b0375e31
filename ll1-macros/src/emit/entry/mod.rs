//! The module of an entry point.
//!
//! Its functions are inline, so a library does not compile them for nobody. Each only calls a generic
//! function that is not, so a program compiles that once, from however many places it is called.

mod checking;
mod parsing;
mod records;
mod source;
mod trees;

use ll1_core::base::Idx;
use ll1_core::data::written::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    pub(super) fn entry(&self, index: usize, rule: RuleId) -> TokenStream {
        let kind = self.grammar.rules[rule].kind;
        let module = &self.variants[kind];
        let (docs, source) = (self.entry_docs(kind), self.source(index.word()));
        let parsing = self.parsing_functions(rule, &source);
        let checking = self.checking_functions(index.word(), rule, &source);
        let trees = self.tree_functions(kind.word(), &source);
        let records = self.record_functions(index.word(), rule);
        quote! {
            #docs
            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            // The signatures repeat the user's types, of which the actions have had their warnings.
            #[allow(warnings)]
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
                #checking
                #trees
                #records
            }
        }
    }
}
