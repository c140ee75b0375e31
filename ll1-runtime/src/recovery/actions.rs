//! Running actions over a recovered parse.
//!
//! The markers are recorded first and run afterwards. When a rule with `#[recover]` closes over
//! something that recovery made up, its markers are struck out and its fallback takes their place.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use crate::driver::Sink;
use crate::language::Language;
use crate::lexer::{Lexeme, Lexer, Origin};
use crate::parser::{Drive, Parser};
use crate::tables::{Effect, Marker};
use crate::{Error, Span, values};

/// A parser that recovers from errors.
pub struct Recovering<'input, G: Language, L>(Parser<'input, G, L>);

impl<'input, G: Language, L> Parser<'input, G, L> {
    /// Makes [`Drive`] recover from errors.
    pub fn recovering(self) -> Recovering<'input, G, L> {
        Recovering(self)
    }
}

impl<G: Language, L: Lexer, E> Drive<E> for Recovering<'_, G, L> {
    /// Whether the actions left a value, and the errors in the order of the input.
    type Outcome = (bool, Vec<Error<G, E>>);

    const RECOVERS: bool = true;

    fn drive(
        mut self,
        mut actions: impl FnMut(u16, bool, Span, Span) -> Result<(), (E, Span)>,
    ) -> Self::Outcome {
        let mut recorder = Recorder::<G>::new();
        let mut errors: Vec<_> =
            self.0.mend(&mut recorder).into_iter().map(Error::syntax).collect();
        if !recorder.spoiled.is_empty() {
            return (false, errors);
        }
        for (effect, last, ahead) in recorder.calls {
            if let Err((error, span)) = actions(effect, false, last, ahead) {
                let place = errors.iter().take_while(|e| e.span().start <= span.start).count();
                errors.insert(place, Error::action(error, span, self.0.text.as_ref()));
                return (false, errors);
            }
        }
        (true, errors)
    }
}

struct Recorder<G> {
    calls: Vec<(u16, Span, Span)>,
    open: Vec<Start>,
    /// Counts the tokens matched so far.
    matched: usize,
    /// Where the token matched last starts, and whether it is real.
    token: (Start, Origin),
    /// Where the node closed last starts.
    node: Start,
    /// The number of the latest token that was made up, or that follows skipped text.
    edited: Option<usize>,
    skipped: bool,
    /// The numbers of the tokens that no action may build on, in order.
    spoiled: Vec<usize>,
    language: PhantomData<G>,
}

#[derive(Clone, Copy, Default)]
struct Start {
    call: usize,
    token: usize,
    offset: usize,
}

impl<G: Language> Recorder<G> {
    fn new() -> Self {
        Self {
            calls: Vec::new(),
            open: Vec::new(),
            matched: 0,
            token: (Start::default(), Origin::Read),
            node: Start::default(),
            edited: None,
            skipped: false,
            spoiled: Vec::new(),
            language: PhantomData,
        }
    }

    fn here(&self, ahead: Lexeme) -> Start {
        Start { call: self.calls.len(), token: self.matched, offset: ahead.span.start }
    }

    fn shift(&mut self, ahead: Lexeme) {
        self.token = (self.here(ahead), ahead.origin);
        if ahead.origin != Origin::Read {
            self.edited = Some(self.matched);
        } else if self.skipped {
            // Text that starts with this token does not hold the gap before it.
            self.edited = self.matched.checked_sub(1);
        }
        self.skipped = false;
        self.matched += 1;
        self.spoil_if(ahead.origin == Origin::Forced);
    }

    fn spoil_if(&mut self, condition: bool) {
        if condition {
            self.spoiled.push(self.matched - 1);
        }
    }

    fn close(&mut self, fallback: u16, last: Span) {
        let start = values::pop(&mut self.open);
        self.node = start;
        let outside = self.spoiled.partition_point(|&token| token < start.token);
        if fallback != 0 && outside < self.spoiled.len() {
            self.spoiled.truncate(outside);
            self.calls.truncate(start.call);
            self.calls.push((fallback, last, values::span(start.offset, last)));
        }
    }
}

impl<G: Language> Sink for Recorder<G> {
    type Failure = Infallible;

    fn effect(&mut self, effect: Effect, mut last: Span, ahead: Lexeme) -> Result<(), Infallible> {
        for marker in G::markers().get(effect.number).rows() {
            match Marker::decode(marker) {
                Marker::Shift => {
                    self.shift(ahead);
                    last = ahead.span;
                }
                Marker::OpenAtToken => self.open.push(self.token.0),
                Marker::OpenAtNode => self.open.push(self.node),
                Marker::OpenAhead => self.open.push(self.here(ahead)),
                Marker::Close(fallback) => self.close(fallback, last),
                Marker::Compute(effect) => self.calls.push((effect, last, ahead.span)),
                Marker::ReadToken(effect) => {
                    self.spoil_if(self.token.1 != Origin::Read);
                    self.calls.push((effect, last, ahead.span));
                }
                Marker::ReadText(effect) => {
                    let first = values::top(&mut self.open).token;
                    self.spoil_if(self.edited.is_some_and(|edited| edited >= first));
                    self.calls.push((effect, last, ahead.span));
                }
            }
        }
        Ok(())
    }

    fn pass(&mut self, lexeme: Lexeme) {
        self.skipped |= !G::automaton().is_trivia(lexeme.token);
    }
}
