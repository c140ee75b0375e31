//! A `Language` whose tables are those that this thread loaded last.

use std::cell::Cell;
use std::convert::Infallible;

use ll1_core::data::written::{Grammar, Token as Written};
use ll1_layout::draft::Part;
use ll1_runtime::__private::{self as runtime, Compiled, Numbered};
use ll1_runtime::{Kind, Language, Span};

use super::oracle::tokens::hooks;
use super::{Case, plan};
use crate::code::Code;

pub type Error<G> = ll1_runtime::Error<G, Infallible>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Loaded<const BYTES: bool = false>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id<const IS_TOKEN: bool>(u16);

pub struct Module {
    pub grammar: &'static Grammar,
    pub code: Code,
    pub compiled: &'static ll1_core::Compiled,
    tokens: &'static [&'static str],
    reads_comments: bool,
    automaton: runtime::Automaton,
    readings: runtime::Readings,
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
    try_load(source).unwrap_or_else(|errors| panic!("{source}\n{errors}"))
}

/// The same, or else its errors.
pub fn try_load(source: &str) -> Result<Case, String> {
    let case = Case(source.into());
    let (grammar, code, mut diagnostics) = super::read(source);
    let compiled = ll1_core::compile(&grammar, &mut diagnostics);
    let compiled = leak(compiled.ok_or_else(|| diagnostics.into_tokens().to_string())?);
    let (grammar, tables) = (leak(grammar), &compiled.tables);
    CURRENT.set(Some(leak(Module {
        grammar,
        code,
        compiled,
        tokens: Part::load(leak(grammar.tokens.map(Written::name).to_vec())),
        reads_comments: source.contains("commented<"),
        automaton: Part::load(&tables.automaton),
        readings: Part::load(&tables.readings),
        dfa: Part::load(&tables.dfa),
        names: Part::load(&tables.names),
        shapes: Part::load(&tables.shapes),
        markers: Part::load(&tables.programs.markers),
        analysis: Part::load(&tables.analysis),
    })));
    Ok(case)
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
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

    fn readings() -> &'static runtime::Readings {
        &current().readings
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
        setting: runtime::Setting,
        mut wanted: impl FnMut(u16) -> bool,
        when: impl Fn(u16, usize) -> bool,
    ) -> Option<(u16, usize)> {
        plan::lex(input, start, setting, &mut wanted, &when)
    }

    fn when(_: u16, input: &<Self as Language>::Text, matched: Span) -> bool
    where
        Self: Language,
    {
        hooks::when(&input[matched], &input[Span::new(matched.end, input.as_ref().len())])
    }

    fn reads_comments() -> bool {
        current().reads_comments
    }

    fn scans(token: u16) -> bool {
        current().code.tokens.as_slice().get(usize::from(token)).is_some_and(|it| it.scan.is_some())
    }

    fn scan(_: u16, input: &<Self as Language>::Text, matched: Span) -> Option<usize>
    where
        Self: Language,
    {
        hooks::scan(&input[matched], &input[Span::new(matched.end, input.as_ref().len())])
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
