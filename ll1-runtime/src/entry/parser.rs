//! One parse of one input: what the functions of an entry point call.

#[path = "failing.rs"]
mod failing;

use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

pub use self::failing::*;
use crate::base::{Location, Span};
use crate::driver::{Gauge, Gauged, Log, Machine, Refusal, Rewind, Sink, Stop};
use crate::errors::{Error, Fault, Refused};
use crate::lexer::external::{ExternalLexer, Lexed};
use crate::lexer::prefix::Prefix;
use crate::lexer::text::TextLexer;
use crate::lexer::{Lexeme, Lexer};
use crate::recovery::{self, Transcript};
use crate::tables::{Buffers, Language, Spare};

/// An input, its lexer and an entry point.
pub struct Parser<'input, G: Language, L> {
    pub(crate) text: &'input G::Text,
    pub(crate) lexer: L,
    pub(crate) entry: u16,
}

/// A parser over the generated lexer.
#[inline]
pub fn parser<G: Language>(entry: u16, text: &G::Text) -> Parser<'_, G, TextLexer<'_, G>> {
    Parser { text, lexer: TextLexer::new(text), entry }
}

/// A parser over the user's tokens. `classify` gives the index of each, or `None` if it has none.
pub fn parser_of_tokens<G: Language, T, L: Lexed<T>>(
    entry: u16,
    text: &G::Text,
    tokens: impl IntoIterator<Item = (L, Range<usize>)>,
    mut classify: impl FnMut(T, Span) -> Option<u16>,
) -> Parser<'_, G, impl Lexer> {
    let tokens = tokens.into_iter().map(move |(lexed, range)| {
        (lexed.into_token().and_then(|token| classify(token, range.clone().into())), range)
    });
    Parser { text, lexer: ExternalLexer::<G, _>::new(text, tokens), entry }
}

impl<'input, G: Language, L: Lexer> Parser<'input, G, L> {
    /// Makes it stop before the first token that cannot continue, and leave the sentence's `end`.
    pub fn prefix(self, end: &Cell<usize>) -> Parser<'input, G, Prefix<'_, G, L>> {
        Parser { text: self.text, lexer: Prefix::new(self.lexer, end), entry: self.entry }
    }

    /// Recognises the input.
    pub fn check<E>(self) -> Result<(), Error<G, E>> {
        // An argument lies in the caller's memory, but a local can live in registers.
        let mut parser = self;
        parser.run(&mut ()).map_err(|Ended::Fault(fault)| Error::syntax(fault))
    }

    /// Runs the whole input into a sink.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::result_large_err)] // It is inlined, and each caller boxes the fault.
    pub(crate) fn run<S: Sink>(&mut self, sink: &mut S) -> Result<(), Ended<S::Failure>> {
        let mut machine = Machine::new(self.entry);
        let mut gauge = Spare::<Gauge, G>::new();
        match machine.run(
            G::automaton(),
            &mut self.lexer,
            &mut Gauged::<G, S>::new(&mut gauge, sink),
        ) {
            Ok(()) => Ok(()),
            Err(Stop::Sink(failure)) => Err(Ended::Sink(failure)),
            Err(Stop::Syntax(refusal, ahead)) => {
                Err(Ended::Fault(self.fault(&machine, refusal, ahead)))
            }
        }
    }

    /// Runs a sentence that resembles the input into `sink`, and returns the input's errors.
    pub(crate) fn mend(&mut self, sink: &mut impl Rewind) -> Vec<Fault> {
        if !Gauge::are_used::<G>() {
            return recovery::mend::<G>(self.text.as_ref(), &mut self.lexer, self.entry, sink);
        }
        let mut steps = Transcript::<G>::after(Span::empty(0));
        let mut faults =
            recovery::mend::<G>(self.text.as_ref(), &mut self.lexer, self.entry, &mut steps);
        if let Some(ahead) = steps.too_deep() {
            let fault = self.fault(&Machine::new(self.entry), Refusal::TooDeep, ahead);
            faults.insert(faults.partition_point(|it| it.span.start <= fault.span.start), fault);
        }
        steps.play(&mut Log::default(), sink);
        faults
    }

    #[inline]
    pub(crate) fn fault(&self, machine: &Machine, refusal: Refusal, ahead: Lexeme) -> Fault {
        Refused { automaton: G::automaton(), machine, refusal, ahead }
            .in_input(self.text.as_ref(), &mut { Location::START })
    }
}

/// How a run failed.
pub(crate) enum Ended<F> {
    Fault(Fault),
    Sink(F),
}
