//! The error of a grammar's own code.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use crate::code::Body;

impl Emitter<'_> {
    pub(super) fn can_fail(&self) -> bool {
        self.code.header.attributes.lexer_error.is_some()
            || self.code.actions.iter().any(|action| matches!(action.body, Body::Fallible(_)))
    }

    fn failure_type(&self) -> TokenStream {
        let private = &self.private;
        self.code.header.attributes.error.clone().unwrap_or_else(|| {
            if self.can_fail() {
                let marker = quote!(::core::marker);
                quote!(#private::Box<dyn ::core::error::Error + #marker::Send + #marker::Sync>)
            } else {
                quote!(::core::convert::Infallible)
            }
        })
    }

    /// The items of `__actions` that say what `Error` holds.
    pub(super) fn failure_items(&self) -> TokenStream {
        let (failure, private) = (self.failure_type(), &self.private);
        let probe = quote!(#private::Probe::<super::__Failure>::NEW);
        // A probe needs method syntax, so it stands where no trait of the user's is in scope.
        let traits = self.can_fail().then(|| {
            let runtime = &self.runtime;
            quote! {
                pub(super) mod __probe {
                    use super::#runtime;

                    #[inline]
                    pub(in super::super) fn traits() -> #private::Traits<super::__Failure> {
                        #private::Traits { place: #probe.place(), source: #probe.source(), diagnose: #probe.diagnose() }
                    }
                }
            }
        });
        quote!(pub type __Failure = #failure; #traits)
    }

    /// The statement that gives the errors in `__outcome` what their type knows. `text` is the input.
    pub(super) fn with_failure_traits(&self, text: &Ident) -> Option<TokenStream> {
        let private = &self.private;
        let traits = quote!(__probe::traits());
        self.can_fail()
            .then(|| quote!(let __outcome = #private::WithTraits::with(__outcome, #traits, #text);))
    }
}
