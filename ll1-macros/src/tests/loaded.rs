//! A `Language` whose tables are those that this thread loaded last.

use std::cell::Cell;
use std::convert::Infallible;

use ll1_runtime::__private::{self as runtime, Compiled, Numbered};
use ll1_runtime::{Kind, Language};

use super::{Case, interpret};
use crate::base::Idx;
use crate::code::Code;
use crate::encode::{Lists, Words};
use crate::expand;
use crate::written::{Grammar, Token as Written};

pub type Error<G> = ll1_runtime::Error<G, Infallible>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Loaded<const BYTES: bool = false>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id<const IS_TOKEN: bool>(u16);

pub struct Module {
    pub grammar: &'static Grammar,
    pub code: Code,
    pub compiled: &'static expand::Compiled,
    tokens: &'static [&'static str],
    automaton: runtime::Automaton,
    dfa: runtime::Dfa,
    names: runtime::Names,
    shapes: runtime::Shapes,
    markers: runtime::Lists<2>,
    analysis: runtime::Analysis,
}

thread_local! {
    static CURRENT: Cell<Option<&'static Module>> = const { Cell::new(None) };
}

pub fn current() -> &'static Module {
    CURRENT.get().expect("a grammar is loaded")
}

/// Compiles a grammar that has no errors, and leaks it: the runtime wants static tables.
#[must_use]
pub fn load(source: &str) -> Case {
    let case = Case(source.into());
    let (grammar, code, mut diagnostics) = super::read(source);
    let compiled = expand::compile(&grammar, &mut diagnostics);
    let compiled = leak(compiled.unwrap_or_else(|| panic!("{}", diagnostics.into_tokens())));
    let (grammar, tables) = (leak(grammar), &compiled.tables);
    let (automaton, effects, dfa) = (&tables.automaton, &tables.effects, &tables.dfa);
    let (names, analysis) = (&tables.names, &tables.analysis);
    CURRENT.set(Some(leak(Module {
        grammar,
        code,
        compiled,
        tokens: strings(leak(grammar.tokens.map(Written::name))),
        automaton: runtime::Automaton {
            terminals: grammar.terminals().word(),
            max_depth: grammar.max_depth,
            cells: table(&automaton.cells),
            details: table(&automaton.details),
            pushes: table(&automaton.pushes),
            exits: table(&automaton.exits),
            first_matching: effects.first_matching,
            first_simple: effects.first_simple,
            scripts: lists(&effects.scripts),
        },
        dfa: runtime::Dfa {
            unicode: dfa.unicode,
            backtracks: dfa.backtracks,
            contextual: dfa.contextual,
            classes: dfa.classes,
            ascii: table(&dfa.ascii),
            runs: table(&dfa.runs),
            transitions: table(&dfa.transitions),
            accepts: lists(&dfa.accepts),
            switches: table(&dfa.switches),
        },
        names: runtime::Names {
            descriptions: strings(&names.descriptions),
            described: table(&names.described),
            literals: strings(&names.literals),
            fields: strings(&grammar.fields),
        },
        shapes: runtime::Shapes {
            effects: table(&effects.shapes.effects),
            links: table(&effects.shapes.links),
        },
        markers: lists(&effects.markers),
        analysis: runtime::Analysis {
            nonterminals: strings(&analysis.nonterminals),
            bodies: lists(&analysis.bodies),
            productions: lists(&analysis.productions),
            predictions: lists(&analysis.predictions),
            first: lists(&analysis.first),
            follow: lists(&analysis.follow),
            rules: lists(&analysis.rules),
            entries: table(&analysis.entries),
        },
    })));
    case
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn strings(strings: &'static [String]) -> &'static [&'static str] {
    Vec::from_iter(strings.iter().map(String::as_str)).leak()
}

fn table<const N: usize>(words: &'static Words) -> runtime::Table<N> {
    runtime::Table::new(&words.0)
}

fn lists<const N: usize>(lists: &'static Lists) -> runtime::Lists<N> {
    runtime::Lists::new(&lists.bounds.0, &lists.rows.0)
}

impl Language for Loaded<false> {
    type Token = Id<true>;
    type Rule = Id<false>;
    type Text = str;
}

impl Language for Loaded<true> {
    type Token = Id<true>;
    type Rule = Id<false>;
    type Text = [u8];
}

impl<const BYTES: bool> runtime::Streams for Loaded<BYTES> where Self: Language {}

impl<const BYTES: bool> Compiled for Loaded<BYTES> {
    fn automaton() -> &'static runtime::Automaton {
        &current().automaton
    }

    fn dfa() -> &'static runtime::Dfa {
        &current().dfa
    }

    fn names() -> &'static runtime::Names {
        &current().names
    }

    fn shapes() -> &'static runtime::Shapes {
        &current().shapes
    }

    fn markers() -> &'static runtime::Lists<2> {
        &current().markers
    }

    fn analysis() -> &'static runtime::Analysis {
        &current().analysis
    }

    fn lex(
        input: &[u8],
        start: usize,
        mode: u16,
        mut wanted: impl FnMut(u16) -> bool,
    ) -> Option<(u16, usize)> {
        interpret::lex(input, start, mode, &mut wanted)
    }
}

impl<const IS_TOKEN: bool> Numbered for Id<IS_TOKEN> {
    fn from_index(index: u16) -> Self {
        Self(index)
    }

    fn index(self) -> u16 {
        self.0
    }
}

impl<const IS_TOKEN: bool> std::fmt::Display for Id<IS_TOKEN> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl<const IS_TOKEN: bool> Kind for Id<IS_TOKEN> {
    fn name(self) -> &'static str {
        let (module, index) = (current(), usize::from(self.0));
        if IS_TOKEN { module.tokens[index] } else { &module.grammar.kinds.as_slice()[index] }
    }
}
