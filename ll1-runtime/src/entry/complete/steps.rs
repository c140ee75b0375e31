//! The steps of a parse by their numbers alone, which is all that the rules can be found from.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::base::Span;
use crate::driver::{Rewind, Sink, Wants};
use crate::lexer::Lexeme;
use crate::tables::{Effect, Language, Route};

#[derive(Clone, Default)]
pub(super) struct Steps(pub Vec<u16>);

impl Steps {
    /// The steps as [`play`](crate::driver::play) takes them: with a slot for each of their moves.
    pub fn slots<G: Language>(&self) -> Vec<u16> {
        let (readings, mut slots) = (G::readings(), Vec::with_capacity(self.0.len()));
        for &step in &self.0 {
            slots.push(step);
            if !readings.routes.is_empty() {
                let route = Route::decode(readings.routes.row(step.into())).last;
                slots.extend(readings.moves_from(route).skip(1).map(|_| step));
            }
        }
        slots
    }
}

impl Sink for Steps {
    type Failure = Infallible;

    #[inline]
    fn effect(&mut self, step: Effect, _: Span, _: Lexeme) -> Result<(), Infallible> {
        self.0.push(step.number);
        Ok(())
    }

    #[inline]
    fn wants(&self) -> Wants {
        Wants::Steps
    }
}

impl Rewind for Steps {
    type Mark = usize;

    fn mark(&self) -> usize {
        self.0.len()
    }

    fn rewind(&mut self, length: usize) {
        self.0.truncate(length);
    }
}
