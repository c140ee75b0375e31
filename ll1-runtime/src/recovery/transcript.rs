//! The steps of a recovered parse, kept until recovery can no longer go back on them.
//!
//! A sink that is fed during recovery must be able to go back, and so must all that a deferred choice holds
//! back from it, which can be as long as the input. A list of steps goes back by being cut.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use crate::base::Span;
use crate::driver::{Gauge, Log, Logged, Rewind, Sink, Wants};
use crate::lexer::{Lexeme, Origin};
use crate::tables::{Effect, Language, TokenId};

pub(crate) struct Transcript<G> {
    entries: Vec<Entry>,
    /// The token before them.
    last: Span,
    keeps_trivia: bool,
    language: PhantomData<G>,
}

/// A step with its token, or without one text that was passed over. The lexeme is in parts to save room.
#[derive(Clone, Copy)]
struct Entry {
    step: Option<Effect>,
    token: TokenId,
    origin: Origin,
    span: Span,
}

impl<G: Language> Transcript<G> {
    /// One of a whole parse, for its actions.
    pub fn new() -> Self {
        Self { keeps_trivia: G::reads_comments(), ..Self::after(Span::empty(0)) }
    }

    /// One of all that comes after the token `last`.
    pub fn after(last: Span) -> Self {
        Self { entries: Vec::new(), last, keeps_trivia: true, language: PhantomData }
    }

    /// The trivia, which it keeps only if the grammar reads comments.
    pub fn trivia(&self) -> impl Iterator<Item = Span> {
        let passed =
            self.entries.iter().filter(|entry| G::reads_comments() && entry.step.is_none());
        passed.filter(|entry| G::automaton().is_trivia(entry.token)).map(|entry| entry.span)
    }

    /// Gives the sink all that it has kept. What is still undecided at the end stays in the log.
    pub fn play(self, log: &mut Log, sink: &mut impl Sink<Failure = Infallible>) {
        let (mut sink, mut last) = (Logged::<G, _>::new(log, sink), self.last);
        for Entry { step, token, origin, span } in self.entries {
            let lexeme = Lexeme { token, origin, span };
            let Some(step) = step else {
                sink.pass(lexeme);
                continue;
            };
            let Ok(()) = sink.effect(step, last, lexeme);
            last = if step.matches { span } else { last };
        }
    }

    /// The token at which a recursion that runs as a loop turns out to be too deep, if there is one.
    pub fn too_deep(&self) -> Option<Lexeme> {
        let mut gauge = Gauge::default();
        self.entries.iter().find_map(|&Entry { step, token, origin, span }| {
            Some(Lexeme { token, origin, span })
                .filter(|&ahead| step.is_some_and(|it| !gauge.admits::<G>(it, ahead)))
        })
    }

    #[inline]
    fn add(&mut self, step: Option<Effect>, Lexeme { token, origin, span }: Lexeme) {
        self.entries.push(Entry { step, token, origin, span });
    }
}

impl<G: Language> Sink for Transcript<G> {
    type Failure = Infallible;

    #[inline]
    fn effect(&mut self, step: Effect, _: Span, ahead: Lexeme) -> Result<(), Infallible> {
        self.add(Some(step), ahead);
        Ok(())
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        if self.keeps_trivia || !G::automaton().is_trivia(lexeme.token) {
            self.add(None, lexeme);
        }
    }

    #[inline]
    fn wants(&self) -> Wants {
        Wants::Steps
    }
}

impl<G: Language> Rewind for Transcript<G> {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.entries.len()
    }

    fn rewind(&mut self, length: usize) {
        self.entries.truncate(length);
    }
}
