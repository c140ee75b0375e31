//! Running actions over a recovered parse.
//!
//! The markers are recorded first and run afterwards. When a rule with `#[recover]` closes over
//! something that recovery made up, its markers are struck out and its fallback takes their place.
//! When an action fails within such a rule, the values that the rule has made are dropped instead.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

use crate::base::Span;
use crate::driver::Sink;
use crate::lexer::{Lexeme, Origin};
use crate::sinks::values::{self, FORGET, RESTORE, SAVE};

use crate::tables::{Effect, Language, Marker};

#[derive(Clone, Copy, Default)]
pub(crate) struct Invocation {
    /// A piece, or what to do with the heights of the stacks.
    pub effect: u16,
    pub last: Span,
    pub ahead: Span,
}

/// A match of a rule with `#[recover]`: its calls, and the one that can stand in for them.
struct Guard {
    calls: Range<usize>,
    /// `None` if the calls are struck out. The fallback then follows them.
    fallback: Option<Invocation>,
}

/// Runs the calls, and returns whether every failure had a guard.
fn replay<F>(
    calls: &[Invocation],
    mut guards: Vec<Guard>,
    mut run: impl FnMut(Invocation) -> Result<(), F>,
    mut report: impl FnMut(F),
) -> bool {
    // The next to start comes last. They were recorded children first, so of two with one start that
    // is the outer one.
    guards.sort_by_key(|guard| Reverse(guard.calls.start));
    let bare = |effect| Invocation { effect, ..Invocation::default() };
    // The end and the fallback of each guard that has started.
    let (mut open, mut next) = (Vec::<(usize, Invocation)>::new(), 0);
    while next < calls.len() {
        while let Some(guard) = guards.pop_if(|guard| guard.calls.start <= next) {
            match guard.fallback {
                _ if guard.calls.start < next => {}
                None => next = guard.calls.end,
                Some(fallback) => {
                    let _ = run(bare(SAVE));
                    open.push((guard.calls.end, fallback));
                }
            }
        }
        next += 1;
        if let Err(failure) = run(calls[next - 1]) {
            report(failure);
            let Some((end, fallback)) = open.pop() else { return false };
            let _ = run(bare(RESTORE)).and(run(fallback));
            next = end;
        }
        while open.pop_if(|(end, _)| *end <= next).is_some() {
            let _ = run(bare(FORGET));
        }
    }
    true
}

pub(crate) struct Recorder<G> {
    calls: Vec<Invocation>,
    guards: Vec<Guard>,
    progress: Progress,
    language: PhantomData<G>,
}

/// How far the parse has come.
struct Progress {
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
    /// Counts the tokens that no action may build on, and that no fallback has replaced.
    spoiled: usize,
}

#[derive(Clone, Copy, Default)]
struct Start {
    call: usize,
    token: usize,
    offset: usize,
    spoiled: usize,
}

impl<G: Language> Recorder<G> {
    pub fn new() -> Self {
        let progress = Progress {
            open: Vec::new(),
            matched: 0,
            token: (Start::default(), Origin::Read),
            node: Start::default(),
            edited: None,
            skipped: false,
            spoiled: 0,
        };
        Self { calls: Vec::new(), guards: Vec::new(), progress, language: PhantomData }
    }

    /// Runs the calls and reports those that fail. Returns whether they leave a value.
    pub fn replay<F>(
        self,
        run: impl FnMut(Invocation) -> Result<(), F>,
        report: impl FnMut(F),
    ) -> bool {
        self.progress.spoiled == 0 && replay(&self.calls, self.guards, run, report)
    }

    /// Ends a rule with `#[recover]`.
    fn guard(&mut self, fallback: u16, last: Span) {
        let start = values::pop(&mut self.progress.open);
        let fallback =
            Invocation { effect: fallback, last, ahead: values::span(start.offset, last) };
        let (calls, is_spoiled) =
            (start.call..self.calls.len(), self.progress.spoiled > start.spoiled);
        if !calls.is_empty() {
            self.guards.push(Guard { calls, fallback: (!is_spoiled).then_some(fallback) });
        }
        self.calls.extend(is_spoiled.then_some(fallback));
        (self.progress.node, self.progress.spoiled) = (start, start.spoiled);
    }
}

impl Progress {
    fn here(&self, call: usize, ahead: Lexeme) -> Start {
        Start { call, token: self.matched, offset: ahead.span.start, spoiled: self.spoiled }
    }

    fn shift(&mut self, call: usize, ahead: Lexeme) {
        self.token = (self.here(call, ahead), ahead.origin);
        if ahead.origin != Origin::Read {
            self.edited = Some(self.matched);
        } else if self.skipped {
            // Text that starts with this token does not hold the gap before it.
            self.edited = self.matched.checked_sub(1);
        }
        self.skipped = false;
        self.matched += 1;
        self.spoiled += usize::from(ahead.origin == Origin::Forced);
    }
}

impl<G: Language> Sink for Recorder<G> {
    type Failure = Infallible;

    fn effect(&mut self, effect: Effect, mut last: Span, ahead: Lexeme) -> Result<(), Infallible> {
        for marker in G::markers().get(effect.number).rows() {
            let (it, call) = (&mut self.progress, self.calls.len());
            match Marker::decode(marker) {
                Marker::Shift => {
                    it.shift(call, ahead);
                    last = ahead.span;
                }
                Marker::OpenAtToken => it.open.push(it.token.0),
                Marker::OpenAtNode => it.open.push(it.node),
                Marker::OpenAhead => it.open.push(it.here(call, ahead)),
                Marker::Close => it.node = values::pop(&mut it.open),
                Marker::Guard(fallback) => self.guard(fallback, last),
                Marker::Compute(effect) => {
                    self.calls.push(Invocation { effect, last, ahead: ahead.span })
                }
                Marker::ReadToken => it.spoiled += usize::from(it.token.1 != Origin::Read),
                Marker::ReadText => {
                    let first = values::top(&mut it.open).token;
                    it.spoiled += usize::from(it.edited.is_some_and(|edited| edited >= first));
                }
            }
        }
        Ok(())
    }

    fn pass(&mut self, lexeme: Lexeme) {
        self.progress.skipped |= !G::automaton().is_trivia(lexeme.token);
    }
}
