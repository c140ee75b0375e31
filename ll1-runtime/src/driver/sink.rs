//! What the driver feeds.

use core::convert::Infallible;

use crate::base::Span;
use crate::lexer::Lexeme;
use crate::tables::Effect;

/// What a parse builds: nothing, values, a tree or events.
pub(crate) trait Sink {
    type Failure;

    /// Takes the markers that lie between the token `last` and the token `ahead`. If the step
    /// matches `ahead`, they include the match and the markers that must follow it.
    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), Self::Failure>;

    /// Takes text that the parser passes over.
    #[inline]
    fn pass(&mut self, _lexeme: Lexeme) {}

    #[inline]
    fn wants(&self) -> Wants {
        Wants::Effects
    }

    /// Whether the token just matched has shown that the input is nested too deeply.
    #[inline]
    fn is_too_deep(&self) -> bool {
        false
    }
}

/// What a sink hears of a deferred choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wants {
    /// What the reading that wins does to values and trees.
    Effects,
    /// Also which reading that is, where several do the same.
    Choices,
    /// The steps as they come, to [`play`](super::play) them once the parse is over.
    Steps,
}

/// A sink that can go back, as recovery needs: a repair may lie long before its error.
pub(crate) trait Rewind: Sink<Failure = Infallible> {
    type Mark;

    /// Remembers this place, at a cost of no more than the open rules.
    fn mark(&self) -> Self::Mark;

    /// Forgets all that it has taken since.
    fn rewind(&mut self, mark: Self::Mark);
}

impl Sink for () {
    type Failure = Infallible;

    #[inline]
    fn effect(&mut self, _: Effect, _: Span, _: Lexeme) -> Result<(), Infallible> {
        Ok(())
    }
}
