//! The tables as statics, and the impl through which the runtime finds them.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use crate::base::Idx;
use crate::encode::{Effects, Lists, Tables, Words};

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

    fn table_values(&self, tables: &Tables, statics: &mut Statics<'_>) -> [TokenStream; 6] {
        let (private, grammar) = (&self.private, self.grammar);
        let Tables { automaton, effects, dfa, names, analysis } = tables;

        let (terminals, max_depth) = (grammar.terminals().word(), grammar.max_depth);
        let Effects { first_matching, first_simple, shapes, .. } = effects;
        let [cells, details, pushes, exits] =
            [&automaton.cells, &automaton.details, &automaton.pushes, &automaton.exits]
                .map(|w| statics.table(w));
        let [scripts, markers] = [&effects.scripts, &effects.markers].map(|l| statics.lists(l));
        let automaton = quote!(#private::Automaton {
            terminals: #terminals, max_depth: #max_depth, cells: #cells,
            first_matching: #first_matching, first_simple: #first_simple, details: #details,
            pushes: #pushes, exits: #exits, scripts: #scripts,
        });

        let [effects, links] = [&shapes.effects, &shapes.links].map(|w| statics.table(w));
        let shapes = quote!(#private::Shapes { effects: #effects, links: #links });

        let (unicode, backtracks, classes, accepts) =
            (dfa.unicode, dfa.backtracks, dfa.classes, statics.lists(&dfa.accepts));
        let [ascii, runs, transitions, switches] =
            [&dfa.ascii, &dfa.runs, &dfa.transitions, &dfa.switches].map(|w| statics.table(w));
        let dfa = quote!(#private::Dfa {
            unicode: #unicode, backtracks: #backtracks, classes: #classes, ascii: #ascii, runs: #runs,
            transitions: #transitions, accepts: #accepts, switches: #switches,
        });

        let (descriptions, literals, fields) =
            (&names.descriptions, &names.literals, grammar.fields.iter());
        let described = statics.table(&names.described);
        let names = quote!(#private::Names {
            descriptions: &[#(#descriptions),*], described: #described, literals: &[#(#literals),*], fields: &[#(#fields),*],
        });

        let (nonterminals, entries) = (&analysis.nonterminals, statics.table(&analysis.entries));
        let lists = [
            &analysis.bodies,
            &analysis.productions,
            &analysis.predictions,
            &analysis.first,
            &analysis.follow,
            &analysis.rules,
        ];
        let [bodies, productions, predictions, first, follow, rules] =
            lists.map(|l| statics.lists(l));
        let analysis = quote!(#private::Analysis {
            nonterminals: &[#(#nonterminals),*], bodies: #bodies, productions: #productions,
            predictions: #predictions, first: #first, follow: #follow, rules: #rules, entries: #entries,
        });
        [automaton, dfa, names, shapes, markers, analysis]
    }
}

struct Statics<'a> {
    private: &'a TokenStream,
    items: Vec<TokenStream>,
}

impl Statics<'_> {
    fn bytes(&mut self, Words(bytes): &Words) -> TokenStream {
        let (name, length, bytes) =
            (format_ident!("BYTES_{}", self.items.len()), bytes.len(), Literal::byte_string(bytes));
        self.items.push(quote!(static #name: [u8; #length] = *#bytes;));
        quote!(&#name)
    }

    fn table(&mut self, words: &Words) -> TokenStream {
        let (private, bytes) = (self.private, self.bytes(words));
        quote!(#private::Table::new(#bytes))
    }

    fn lists(&mut self, lists: &Lists) -> TokenStream {
        let (private, bounds, rows) =
            (self.private, self.bytes(&lists.bounds), self.bytes(&lists.rows));
        quote!(#private::Lists::new(#bounds, #rows))
    }
}
