//! The push parser of an entry point that runs actions.

use ll1_core::data::written::RuleId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::emit::Emitter;
use crate::rust::{self, Names};

impl Emitter<'_> {
    pub(super) fn record_functions(&self, entry: u16, rule: RuleId) -> TokenStream {
        let (private, header) = (&self.private, &self.code.header);
        let value = self.code.types.tokens(self.grammar.rules[rule].ty);
        let (names, types): (Vec<_>, Vec<_>) =
            header.parameters.iter().map(|it| (&it.name, &it.ty)).unzip();
        let (generics, _, bounds) = header.generics.split_for_impl();
        let declared = quote!(#generics #(#types)* #bounds);
        // A bound that mentions a lifetime is checked where the function is called, not here.
        let lacking = match self.can_stream() {
            false => Some(quote!(Streams)),
            true => self.outlives_records(&declared, value).then(|| quote!(Lends)),
        };
        if let Some(lacking) = lacking {
            return quote! {
                #[doc(hidden)]
                pub fn records() -> ! where for<'any> super::Language: #private::#lacking {
                    ::core::unreachable!()
                }
            };
        }

        // It must not hide a type of the user's from the signatures.
        let words =
            Vec::from_iter(rust::words(quote!(#declared #value)).iter().map(Ident::to_string));
        let name = Names::new(words.iter()).fresh("Records".into(), Span::call_site());
        let [chunk, on_value] = ["chunk", "on_value"].map(|it| Ident::new(it, Span::mixed_site()));
        let parameters =
            quote!(#(#names: #types,)* #on_value: impl for<'input> ::core::ops::FnMut(#value));
        let (result, option) =
            (quote!(::core::result::Result<(), super::Error>), quote!(::core::option::Option));
        let (arguments, body) =
            (self.generic_arguments(), self.reading_records(rule, &chunk, &on_value));
        let inner = quote!(#private::Records<super::Language, __Failure>);
        quote! {
            #[doc(hidden)]
            fn chunk() {}
            #[doc(hidden)]
            fn on_value() {}

            /// A parser for one sentence after another, which is given its input in chunks.
            #[inline]
            #[must_use]
            pub fn records() -> #name {
                #name { __inner: #private::Records::new(#entry) }
            }

            /// Holds one record at a time. Spans and errors have their places in the whole input.
            #[derive(::core::fmt::Debug)]
            pub struct #name { #[doc(hidden)] __inner: #inner }

            impl #name {
                /// Parses the next chunk, and hands over each value that nothing can continue.
                ///
                /// # Errors
                ///
                /// A syntax error ends the input: every later call repeats it. After the error of an
                /// action, the next call goes on with the next record.
                pub fn feed #generics(&mut self, #chunk: &[::core::primitive::u8], #parameters) -> #result #bounds {
                    Self::__read::<#(#arguments),*>(self, #option::Some(#chunk), #(#names,)* #on_value)
                }

                /// Ends the input, and hands over the values that are left.
                ///
                /// # Errors
                ///
                /// The first one. It goes on after the error of an action, so no other record is lost.
                pub fn finish #generics(mut self, #parameters) -> #result #bounds {
                    Self::__read::<#(#arguments),*>(&mut self, #option::None, #(#names,)* #on_value)
                }

                #[doc(hidden)]
                fn __read #generics(&mut self, #chunk: #option<&[::core::primitive::u8]>, #parameters) -> #result #bounds {
                    #body
                }
            }
        }
    }

    /// Whether the input may have to live as long as something of the caller's: by the header, or as a
    /// type like `&'a Expr<'input>` implies.
    fn outlives_records(&self, header: &TokenStream, value: &TokenStream) -> bool {
        let has_input = |tokens| rust::generic_in(tokens, &syn::Generics::default()).is_some();
        let is_own = |word: &Ident, is_lifetime| is_lifetime && word != "input" && word != "static";
        has_input(header) || has_input(value) && rust::find_name(value, &is_own).is_some()
    }

    /// The parameters are moved to each record and back: a `&'a mut` could not be lent twice for all `'a`.
    fn reading_records(&self, rule: RuleId, chunk: &Ident, on_value: &Ident) -> TokenStream {
        let (private, option) = (&self.private, quote!(::core::option::Option));
        let names =
            Vec::from_iter(self.code.header.parameters.iter().map(|it| it.name.to_token_stream()));
        if self.compiled.is_none() {
            return quote!(let _ = (#(#names,)*); ::core::unreachable!());
        }
        let (arguments, value) =
            (self.generic_arguments(), self.result(self.grammar.rules[rule].ty));
        let traits = if self.can_fail() {
            quote!(#option::Some(__probe::traits()))
        } else {
            quote!(#option::None)
        };
        quote! {
            let (mut __shared, mut __on_value) = (#option::Some((#(#names,)*)), #on_value);
            #private::Records::feed(&mut self.__inner, #chunk, |__record| {
                let (#(#names,)*) = #option::unwrap(#option::take(&mut __shared));
                let mut __context = (__record.text, #(#names,)*);
                let (__outcome, __stacks) = __Values::<#(#arguments),*>::__run(&__record, &mut __context);
                let (_, #(#names,)*) = __context;
                __shared = #option::Some((#(#names,)*));
                __outcome.map_err(|__error| #private::Record::place(&__record, __error, #traits))?;
                __on_value(#value);
                ::core::result::Result::Ok(())
            })
        }
    }
}
