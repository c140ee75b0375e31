//! A method for each piece, and the two ways from an effect to its code.

use ll1_core::data::markers::Marker;
use ll1_core::data::written::TypeId;
use ll1_core::encode::Programs;
use ll1_layout::Table;
use ll1_layout::draft::{Part, TableDraft, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::block::Block;
use super::stacks::Stacks;
use crate::emit::Emitter;

pub struct Methods<'a> {
    emitter: &'a Emitter<'a>,
    programs: &'a Programs,
    pub context: TokenStream,
    /// What every method takes after `self`.
    pub parameters: TokenStream,
    pub result: TokenStream,
    pub stacks: Stacks,
    pub items: TokenStream,
}

impl<'a> Methods<'a> {
    pub fn new(emitter: &'a Emitter<'a>, programs: &'a Programs, results: &[TypeId]) -> Self {
        let (runtime, context) = (&emitter.runtime, emitter.context_type());
        let mut stacks = Stacks::default();
        for &ty in results {
            stacks.field(ty);
        }
        let parameters = quote! {
            __context: &mut #context, __last: #runtime::Span, __ahead: #runtime::Span
        };
        let result = quote!(::core::result::Result<(), (__Failure, #runtime::Span)>);
        Self { emitter, programs, context, parameters, result, stacks, items: TokenStream::new() }
    }

    /// Defines the pieces, and lists them. They are only called through that list, so none is inlined.
    pub fn pieces(&mut self) -> TokenStream {
        let (private, mut table) = (&self.emitter.private, TokenStream::new());
        for (index, markers) in self.programs.programs.iter().enumerate() {
            let name = format_ident!("__piece_{index}");
            self.define(&TokenStream::new(), &name, markers);
            table.extend(quote!(Self::#name as #private::Piece<Self, _, _>,));
        }
        table
    }

    /// The expression that runs `__effect` piece by piece.
    pub fn sequence(&self) -> TokenStream {
        let (private, sequences) = (&self.emitter.private, &self.programs.sequences);
        let (heads, links) = (bytes(&sequences.heads), bytes(&sequences.links));
        let table = quote!(#private::Table::new);
        quote! {
            #private::run_sequence(
                const { &#private::Sequences { heads: #table(#heads), links: #table(#links) } },
                __effect, __matches, __last, __ahead,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |__piece, __last| __values.__piece(__piece, __context, __last, __ahead),
            )
        }
    }

    /// The expression that runs `__effect` as a whole. The driver knows `__matches` at each of its two
    /// calls, so each keeps one half of the arms.
    pub fn fused(&mut self) -> TokenStream {
        let (mut between, mut matching) = (TokenStream::new(), TokenStream::new());
        // Most returns do nothing to values. A bit tells that sooner than a jump through a table.
        let mut may_work = 0_u64;
        let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
        for (index, fused) in self.programs.fused.iter().flatten().enumerate() {
            let (effects, markers) = (&fused.effects, &fused.markers);
            let name = format_ident!("__effect_{index}");
            self.define(&inline, &name, markers);
            let arm = quote!(#(#effects)|* => __values.#name(__context, __last, __ahead),);
            if markers.contains(&Marker::Shift) {
                matching.extend(arm);
            } else {
                between.extend(arm);
                may_work = effects.iter().fold(may_work, |bits, effect| bits | 1 << (effect % 64));
            }
        }
        let nothing = quote!(::core::result::Result::Ok(()));
        quote! {
            if __matches {
                match __effect { #matching _ => #nothing }
            } else if (#may_work >> (__effect % 64)) & 1 == 1 {
                match __effect { #between _ => #nothing }
            } else {
                #nothing
            }
        }
    }

    fn define(&mut self, inline: &TokenStream, name: &Ident, markers: &[Marker]) {
        let Self { emitter, programs, parameters, result, stacks, items, .. } = self;
        let body = Block::new(emitter, programs, stacks).compile(markers);
        items.extend(quote! {
            #inline
            fn #name(&mut self, #parameters) -> #result { #body ::core::result::Result::Ok(()) }
        });
    }
}

fn bytes<const N: usize>(table: &TableDraft<N>) -> Literal {
    let Value::Table(bytes) = Table::<N>::value(table) else { unreachable!("it is a table") };
    Literal::byte_string(bytes)
}
