//! The tables as statics, and the impl through which the runtime finds them.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use crate::base::Idx;
use crate::encode::{Lists, Tables, Words};

impl Emitter<'_> {
    pub(super) fn tables(&self) -> TokenStream {
        let Self { private, runtime, text, .. } = self;
        let mut statics = Statics { private, items: Vec::new() };
        let values =
            self.compiled.map(|compiled| self.table_values(&compiled.tables, &mut statics));
        let names = [
            quote!(automaton),
            quote!(dfa),
            quote!(names),
            quote!(shapes),
            quote!(markers),
            quote!(analysis),
        ];
        let types = [
            quote!(Automaton),
            quote!(Dfa),
            quote!(Names),
            quote!(Shapes),
            quote!(Lists<2>),
            quote!(Analysis),
        ];
        // A constant, so that the driver's loop sees the sizes; over statics, so that the bytes are stored once.
        let bodies = (0..names.len()).map(|index| match &values {
            Some(values) => values.get(index).map(|value| quote!(const { &#value })),
            None => Some(quote!(::core::unreachable!())),
        });
        let (statics, lex) = (&statics.items, self.lexer());

        let scanned: Vec<_> = self
            .code
            .tokens
            .entries()
            .filter(|(_, t)| t.scan.is_some())
            .map(|(id, _)| id.word())
            .collect();
        let scan = (!scanned.is_empty()).then(|| {
            quote! {
                #[inline]
                fn scans(token: u16) -> bool {
                    ::core::matches!(token, #(#scanned)|*)
                }

                fn scan(token: u16, input: &#text, matched: #runtime::Span) -> Option<usize> {
                    super::__actions::__scan(token, &input[matched], &input[matched.end..])
                }
            }
        });
        let streams =
            self.can_stream().then(|| quote!(impl #private::Streams for super::Language {}));
        quote! {
            #[allow(unused_imports)]
            use ::core::{ops::FnMut, option::Option::{self, None, Some}};

            #(#statics)*

            impl #private::Compiled for super::Language {
                #(
                    #[inline(always)]
                    fn #names() -> &'static #private::#types {
                        #bodies
                    }
                )*
                #lex
                #scan
            }
            #streams
        }
    }

    pub(super) fn can_stream(&self) -> bool {
        self.code.header.attributes.tokens.is_none()
            && self.code.tokens.iter().all(|token| token.scan.is_none())
    }

    /// The values of the runtime's `Automaton`, `Dfa`, `Names`, `Shapes`, markers and `Analysis`.
    fn table_values(&self, tables: &Tables, statics: &mut Statics<'_>) -> [TokenStream; 6] {
        // The fields of the runtime's structs have the names of those that `encode` fills.
        macro_rules! fields {
            ($source:expr => $($field:ident)*) => {
                TokenStream::from_iter([$({
                    let value = $source.$field.emit(statics);
                    quote!($field: #value,)
                }),*])
            };
        }
        let (private, grammar) = (&self.private, self.grammar);
        let Tables { automaton, effects, dfa, names, analysis } = tables;
        let (terminals, max_depth) = (grammar.terminals().word(), grammar.max_depth);
        let field_names = grammar.fields.as_slice().emit(statics);

        let automaton = fields!(automaton => cells details pushes exits);
        let numbering = fields!(effects => first_matching first_simple scripts);
        let dfa = fields!(dfa => unicode backtracks contextual classes ascii runs transitions accepts switches);
        let names = fields!(names => descriptions described literals);
        let shapes = fields!(effects.shapes => effects links);
        let productions = fields!(analysis => nonterminals bodies productions rules entries);
        let sets = fields!(analysis => predictions first follow);
        [
            quote!(#private::Automaton {
                terminals: #terminals, max_depth: #max_depth, #automaton #numbering
            }),
            quote!(#private::Dfa { #dfa }),
            quote!(#private::Names { fields: #field_names, #names }),
            quote!(#private::Shapes { #shapes }),
            effects.markers.emit(statics),
            quote!(#private::Analysis { #productions #sets }),
        ]
    }
}

struct Statics<'a> {
    private: &'a TokenStream,
    items: Vec<TokenStream>,
}

impl Statics<'_> {
    fn bytes(&mut self, Words(bytes): &Words) -> TokenStream {
        let name = format_ident!("BYTES_{}", self.items.len());
        let (length, bytes) = (bytes.len(), Literal::byte_string(bytes));
        self.items.push(quote!(static #name: [u8; #length] = *#bytes;));
        quote!(&#name)
    }
}

/// A part of a table, as a constant expression.
trait Emit {
    fn emit(&self, statics: &mut Statics<'_>) -> TokenStream;
}

impl Emit for Words {
    fn emit(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (private, bytes) = (statics.private, statics.bytes(self));
        quote!(#private::Table::new(#bytes))
    }
}

impl Emit for Lists {
    fn emit(&self, statics: &mut Statics<'_>) -> TokenStream {
        let (bounds, rows) = (statics.bytes(&self.bounds), statics.bytes(&self.rows));
        let private = statics.private;
        quote!(#private::Lists::new(#bounds, #rows))
    }
}

impl Emit for [String] {
    fn emit(&self, _: &mut Statics<'_>) -> TokenStream {
        let texts = self.iter();
        quote!(&[#(#texts),*])
    }
}

impl Emit for u16 {
    fn emit(&self, _: &mut Statics<'_>) -> TokenStream {
        quote!(#self)
    }
}

impl Emit for bool {
    fn emit(&self, _: &mut Statics<'_>) -> TokenStream {
        quote!(#self)
    }
}
