//! What only actions use is no dead code, even in a program that never runs them.
//!
//! To allow that lint would be an error in a crate that forbids it. But rustc takes every method of
//! another crate's trait for used, so such a method calls the pieces. Nothing calls that method.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::rust;

impl Emitter<'_> {
    pub(super) fn keeping_alive(&self) -> TokenStream {
        let (private, own) = (&self.private, self.generics());
        let (mut generics, mut impls) = (own.clone(), Vec::new());
        let mut context = rust::naming_impls(rust::as_generated(self.context_type()), &mut impls);
        if impls.is_empty() {
            context = quote!(_);
        } else {
            // This stands in for the bounds that a function's parameters imply.
            let lifetimes = own.lifetimes().map(|it| &it.lifetime);
            let types = own.type_params().map(|it| &it.ident);
            let clause: syn::WhereClause =
                syn::parse_quote!(where #(#lifetimes: 'static,)* #(#types: 'static,)*);
            generics.make_where_clause().predicates.extend(clause.predicates);
        }
        let (names, bounds): (Vec<_>, Vec<_>) = impls.into_iter().unzip();
        let (parameters, clause) = (generics.params.iter(), &generics.where_clause);
        let (arguments, types) = (own.split_for_impl().1, self.generic_arguments());
        let never = quote!(#private::never);
        quote! {
            #[allow(single_use_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]
            impl<#(#parameters,)* #(#names: 'static + #bounds,)*>
                #private::Alive<__Values #arguments, (#(*const #names,)*)> for () #clause
            {
                #[inline]
                fn uses() {
                    let _ = __Values::<#(#types),*>::__piece(
                        #never(), 0, #never::<&mut #context>(), #never(), #never(),
                    );
                }
            }
        }
    }
}
