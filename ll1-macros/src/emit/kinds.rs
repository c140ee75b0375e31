//! The `Token` and `Rule` enums.

use ll1_core::base::IndexVec;
use ll1_core::data::written::{Grammar, KindId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Emitter;
use crate::code::Code;
use crate::rust::{Names, derived_name};
use crate::syntax::ast::unraw;

struct Variant {
    ident: Ident,
    name: String,
    docs: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn kinds(&self) -> TokenStream {
        let Self { grammar, code, .. } = self;
        let mut taken = Names::new(grammar.tokens.iter().filter_map(|token| token.name.as_ref()));
        let tokens = grammar.tokens.entries().map(|(id, token)| {
            let ident = match &token.name {
                Some(name) => taken.declared(name, code.tokens[id].declared.span),
                None => taken.fresh(
                    derived_name(token.literal.as_deref().unwrap_or_default()),
                    Span::call_site(),
                ),
            };
            Variant { ident, name: token.name(), docs: self.token_docs(id) }
        });
        let tokens = self.kind(
            quote!(Token),
            "The tokens of this grammar, then `EOF`, then its trivia.",
            tokens.collect(),
        );

        let rules = self.variants.entries().map(|(id, ident)| Variant {
            ident: ident.clone(),
            name: grammar.kinds[id].clone(),
            docs: self.rule_docs(id),
        });
        let rules = self.kind(
            quote!(Rule),
            "The rules of this grammar, then the names in `#[node]`.",
            rules.collect(),
        );
        quote!(#tokens #rules)
    }

    fn kind(&self, kind: TokenStream, summary: &str, variants: Vec<Variant>) -> TokenStream {
        let Self { runtime, private, .. } = self;
        let count = variants.len();
        let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
        let (names, docs) = (variants.iter().map(|v| &v.name), variants.iter().map(|v| &v.docs));
        let spelled = idents.iter().map(|ident| unraw(ident));
        // An enum without variants cannot be cast, and a grammar without rules has one.
        let index = if count == 0 { quote!(0) } else { quote!(self as ::core::primitive::u16) };
        quote! {
            #[doc = #summary]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::hash::Hash)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
            #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
            pub enum #kind { #(#docs #idents,)* }

            impl #kind {
                /// The declared name, or the text of an unnamed literal.
                #[must_use]
                pub const fn name(self) -> &'static ::core::primitive::str {
                    const __NAMES: &[&::core::primitive::str] = &[#(#names),*];
                    let __index: ::core::primitive::u16 = #index;
                    __NAMES[__index as ::core::primitive::usize]
                }
            }

            const _: () = {
                // rustdoc shows the parameter's name, and here no constant of the user's can have it.
                mod display {
                    impl ::core::fmt::Display for super::#kind {
                        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                            f.pad(self.name())
                        }
                    }

                    // Derived, it is a `match`, for which rustc needs memory by the square of its arms.
                    impl ::core::fmt::Debug for super::#kind {
                        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                            const VARIANTS: &[&::core::primitive::str] = &[#(#spelled),*];
                            f.write_str(VARIANTS[super::#private::Numbered::index(*self) as ::core::primitive::usize])
                        }
                    }
                }
            };

            impl #runtime::Kind for #kind {
                fn name(self) -> &'static ::core::primitive::str {
                    self.name()
                }
            }

            #[doc(hidden)]
            impl #private::Numbered for #kind {
                #[inline]
                fn from_index(__index: ::core::primitive::u16) -> Self {
                    const __ALL: &[#kind; #count] = &[#(#kind::#idents),*];
                    __ALL[__index as ::core::primitive::usize]
                }

                #[inline]
                fn index(self) -> ::core::primitive::u16 {
                    #index
                }
            }
        }
    }
}

/// The variants of `Rule`, which also name the modules of the entry points.
pub fn rule_variants(grammar: &Grammar, code: &Code) -> IndexVec<KindId, Ident> {
    let mut taken = Names::new(grammar.kinds.iter());
    grammar.kinds.entries().map(|(id, name)| taken.declared(name, code.kinds[id].span)).collect()
}
