//! The types of shared rules. Each gets an alias where it is written, and so means the same in every
//! grammar.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::GenericParam;
use syn::spanned::Spanned;

use crate::rust;
use crate::syntax::ast::{Rule, RuleType, Use, unraw};

/// A type of these words alone is left as it is, and reads better in errors and documentation. Without
/// `std`, it may also count on the grammar to import `Vec`, as released programs do.
const UNIVERSAL: &str = "input static Option Vec Box String str bool char usize isize \
    u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64";

pub struct Alias<'a> {
    name: Ident,
    ty: &'a TokenStream,
    /// Those of the `mod` line and of the template that the type uses: as declared, and as passed.
    parameters: Vec<(TokenStream, TokenStream)>,
}

impl<'a> Alias<'a> {
    pub fn of(rule: &'a Rule, generics: &syn::Generics, uses: &[Use]) -> Option<Self> {
        let RuleType::Written(ty) = &rule.ty else { return None };
        let is_local = |word: &Ident| {
            let is_imported =
                || uses.iter().any(|line| rust::mentions(&line.tree, &|it| it == word));
            !rule.parameters.contains(word)
                && (!UNIVERSAL.split(' ').any(|known| word == known) || is_imported())
        };
        if !rust::mentions(ty, &is_local) {
            return None;
        }
        let is_used = |name: &Ident| name != "input" && rust::mentions(ty, &|word| word == name);
        let both = |name: &dyn ToTokens| (name.to_token_stream(), name.to_token_stream());
        let mut parameters = vec![both(&quote!('input))];
        for parameter in generics.params.iter().filter(|it| is_used(rust::generic_name(it))) {
            parameters.push(match parameter {
                GenericParam::Lifetime(it) => both(&it.lifetime),
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    (quote!(#ident: #bounds), quote!(#ident))
                }
                GenericParam::Const(it) => (quote!(#it), it.ident.to_token_stream()),
            });
        }
        parameters.extend(rule.parameters.iter().filter(|it| is_used(it)).map(|it| both(it)));
        Some(Self { name: format_ident!("__type_{}", unraw(&rule.name)), ty, parameters })
    }

    pub fn definition(&self) -> TokenStream {
        let (name, parameters) = (&self.name, self.parameters.iter().map(|it| &it.0));
        let ty = rust::with_hidden_lifetimes(&rust::borrowing_input(self.ty));
        quote!(pub type #name<#(#parameters),*> = #ty;)
    }

    /// Under `#[ast]`, only a type that shows a lifetime borrows from the input.
    pub fn owning_unless_shown(mut self) -> Self {
        if rust::generic_in(&rust::borrowing_input(self.ty), &syn::Generics::default()).is_none() {
            self.parameters[0].1 = quote!('static);
        }
        self
    }

    /// The type, for a grammar that knows the shared rules as `module`.
    pub fn path(&self, module: &Ident) -> TokenStream {
        let (name, arguments) = (&self.name, self.parameters.iter().map(|it| &it.1));
        rust::placed(&quote!(#module::#name<#(#arguments),*>), self.ty.span())
    }
}
