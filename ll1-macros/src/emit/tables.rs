//! The tables as statics, and the impl through which the runtime finds them.

use ll1_layout::draft::Part;
use ll1_layout::{Analysis, Automaton, Dfa, Lists, Names, Readings, Shapes};
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::statics::Statics;

impl Emitter<'_> {
    pub(super) fn tables(&self) -> TokenStream {
        let private = &self.private;
        let mut statics = Statics { private, items: Vec::new() };
        macro_rules! accessors {
            ($($name:ident: $ty:ty = $($field:ident).+,)*) => {[$({
                // A constant, so that the driver's loop sees the sizes; over statics, so that the
                // bytes are stored once.
                let body = self.compiled.map_or(quote!(::core::unreachable!()), |compiled| {
                    let value = statics.constant(<$ty>::value(&compiled.tables.$($field).+));
                    quote!(const { &#value })
                });
                quote!(#[inline(always)] fn $name() -> &'static #private::$ty { #body })
            }),*]};
        }
        let accessors = accessors! {
            automaton: Automaton = automaton,
            readings: Readings = readings,
            dfa: Dfa = dfa,
            names: Names = names,
            shapes: Shapes = shapes,
            markers: Lists<2> = programs.markers,
            analysis: Analysis = analysis,
        };
        let (lex, hooks) = (self.lexer(&mut statics), self.lexer_hooks());
        let comments = self.reads_comments().then(|| {
            quote!(
                #[inline]
                fn reads_comments() -> bool {
                    true
                }
            )
        });
        let statics = statics.items;
        let streams =
            self.can_stream().then(|| quote!(impl #private::Streams for super::Language {}));
        quote! {
            use ::core::{ops::FnMut, option::Option::{self, None, Some}};

            #(#statics)*

            impl #private::Compiled for super::Language {
                #(#accessors)*
                #lex
                #hooks
                #comments
            }
            #streams
        }
    }
}
