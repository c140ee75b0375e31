//! `#[max_depth]` for a right recursion that the table runs as a loop.
//!
//! Such a recursion takes nothing on the stack. Its levels wait in the log, and only once a reading has
//! won is it known whether they are levels at all, or the items of a list. So a grammar that has both
//! such a loop and a `#[max_depth]` runs its steps through a log of their own first, just to count.

use core::marker::PhantomData;

use super::log::{Log, Logged};
use super::sink::{Sink, Wants};
use crate::base::Span;
use crate::lexer::Lexeme;
use crate::tables::{Buffers, Compiled, Effect};

#[derive(Clone, Default)]
pub(crate) struct Gauge(Log);

impl Gauge {
    /// Whether the parse is still within its limit after this step.
    #[inline(never)]
    pub fn admits<G: Compiled>(&mut self, step: Effect, ahead: Lexeme) -> bool {
        let Ok(()) = Logged::<G, _>::new(&mut self.0, &mut ()).effect(step, ahead.span, ahead);
        !self.is_too_deep::<G>()
    }

    #[inline]
    fn is_too_deep<G: Compiled>(&self) -> bool {
        Self::are_used::<G>() && self.0.deepest() > G::automaton().max_depth
    }
}

impl Buffers for Gauge {
    #[inline]
    fn are_used<G: Compiled>() -> bool {
        G::readings().limits_postponed
    }
}

/// A sink that hears nothing of a step that is too deep. In most grammars this compiles to nothing.
pub(crate) struct Gauged<'a, G, S> {
    gauge: &'a mut Gauge,
    sink: &'a mut S,
    grammar: PhantomData<G>,
}

impl<'a, G: Compiled, S: Sink> Gauged<'a, G, S> {
    #[inline]
    pub fn new(gauge: &'a mut Gauge, sink: &'a mut S) -> Self {
        Self { gauge, sink, grammar: PhantomData }
    }
}

impl<G: Compiled, S: Sink> Sink for Gauged<'_, G, S> {
    type Failure = S::Failure;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn effect(&mut self, step: Effect, last: Span, ahead: Lexeme) -> Result<(), S::Failure> {
        if Gauge::are_used::<G>() && !self.gauge.admits::<G>(step, ahead) {
            return Ok(());
        }
        self.sink.effect(step, last, ahead)
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        self.sink.pass(lexeme);
    }

    #[inline]
    fn wants(&self) -> Wants {
        self.sink.wants()
    }

    #[inline]
    fn is_too_deep(&self) -> bool {
        self.gauge.is_too_deep::<G>()
    }
}
