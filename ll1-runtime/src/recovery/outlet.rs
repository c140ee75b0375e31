//! The way from the real parser to its sink, along which recovery can go back cheaply.
//!
//! To go back, it needs a copy of the log of effects that wait for a choice. That is mostly empty, but a
//! choice can stay open for the whole input. So once the log is long, all later steps go to a transcript.

use core::convert::Infallible;

use super::transcript::Transcript;
use crate::base::Span;
use crate::driver::{Log, Logged, Rewind, Sink, Wants};
use crate::lexer::Lexeme;
use crate::tables::{Buffers, Effect, Language};

/// The longest log that is copied.
const MAX_COPIED: usize = 256;

pub(super) struct Outlet<'s, G, S> {
    sink: &'s mut S,
    log: Log,
    /// The steps that come after all that the log has had.
    later: Option<Transcript<G>>,
}

pub(super) enum Mark<S: Rewind> {
    Direct(Log, S::Mark),
    Later(usize),
}

impl<'s, G: Language, S: Rewind> Outlet<'s, G, S> {
    pub fn new(sink: &'s mut S) -> Self {
        Self { sink, log: Log::default(), later: None }
    }

    /// Remembers this place, which is after the token `last`.
    pub fn mark(&mut self, last: Span) -> Mark<S> {
        if self.log.size() <= MAX_COPIED {
            return Mark::Direct(self.log.clone(), self.sink.mark());
        }
        Mark::Later(self.later.get_or_insert_with(|| Transcript::after(last)).mark())
    }

    pub fn rewind(&mut self, mark: Mark<S>) {
        match mark {
            Mark::Direct(log, mark) => {
                (self.log, self.later) = (log, None);
                self.sink.rewind(mark);
            }
            Mark::Later(length) => self.later.as_mut().expect("it made the mark").rewind(length),
        }
    }

    /// Gives the sink what it has not had yet.
    pub fn finish(mut self) {
        if let Some(steps) = self.later {
            steps.play(&mut self.log, self.sink);
        }
    }

    /// Where nothing can wait, this is known at compile time.
    #[inline(always)]
    fn later(&mut self) -> Option<&mut Transcript<G>> {
        let can_wait = Log::are_used::<G>() && self.sink.wants() != Wants::Steps;
        self.later.as_mut().filter(|_| can_wait)
    }
}

impl<G: Language, S: Rewind> Sink for Outlet<'_, G, S> {
    type Failure = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn effect(&mut self, step: Effect, last: Span, ahead: Lexeme) -> Result<(), Infallible> {
        match self.later() {
            Some(steps) => steps.effect(step, last, ahead),
            None => Logged::<G, _>::new(&mut self.log, self.sink).effect(step, last, ahead),
        }
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        match self.later() {
            Some(steps) => steps.pass(lexeme),
            None => Logged::<G, _>::new(&mut self.log, self.sink).pass(lexeme),
        }
    }
}
