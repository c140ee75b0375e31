//! The last step of a parse whose actions can fail.

use alloc::vec::Vec;

use super::error::Error;
use super::traits::Traits;
use crate::tables::Language;

/// What comes of running a grammar's actions.
pub trait WithTraits<G: Language, E> {
    /// Gives the errors of actions what their type knows.
    #[must_use]
    fn with(self, traits: Traits<E>, input: &G::Text) -> Self;
}

impl<G: Language, E: 'static> WithTraits<G, E> for Result<(), Error<G, E>> {
    #[inline]
    fn with(self, traits: Traits<E>, input: &G::Text) -> Self {
        self.map_err(|error| error.with_traits(traits, input, 0))
    }
}

impl<G: Language, E: 'static> WithTraits<G, E> for (bool, Vec<Error<G, E>>) {
    fn with(self, traits: Traits<E>, input: &G::Text) -> Self {
        let mut errors: Vec<Error<G, E>> = Vec::with_capacity(self.1.len());
        for error in self.1 {
            // A place of its own can put an error before others.
            let error = error.with_traits(traits.clone(), input, 0);
            let place = errors.partition_point(|it| it.span().start <= error.span().start);
            errors.insert(place, error);
        }
        (self.0, errors)
    }
}
