//! Sets of tokens.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::language::Kind;
use crate::base::Escaped;

/// A set of tokens: a FIRST or FOLLOW set, or what a parser expected.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct TokenSet<T> {
    /// Sorted.
    indices: Vec<u16>,
    token: PhantomData<T>,
}

impl<T: Kind> TokenSet<T> {
    /// The set of the sorted `indices`.
    pub(crate) fn new(indices: Vec<u16>) -> Self {
        Self { indices, token: PhantomData }
    }

    /// Whether `token` is in the set.
    #[must_use]
    pub fn contains(&self, token: T) -> bool {
        self.indices.binary_search(&token.index()).is_ok()
    }

    /// The tokens, in the order of their enum.
    #[must_use]
    pub fn iter(&self) -> TokenSetIter<T> {
        self.clone().into_iter()
    }

    /// The number of tokens.
    #[must_use]
    pub fn len(&self) -> usize {
        self.indices.len()
    }

    /// Whether the set has no token.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }
}

impl<T: Kind> fmt::Debug for TokenSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

/// The names of the tokens, as in `{+, NUMBER, EOF}`.
impl<T: Kind> fmt::Display for TokenSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |token: T| Escaped { text: token.name().as_bytes(), limit: usize::MAX };
        let names = Vec::from_iter(self.iter().map(|token| name(token).to_string()));
        f.pad(&format!("{{{}}}", names.join(", ")))
    }
}

/// The tokens of a [`TokenSet`].
#[derive(Clone, Debug)]
pub struct TokenSetIter<T> {
    indices: alloc::vec::IntoIter<u16>,
    token: PhantomData<T>,
}

impl<T: Kind> Iterator for TokenSetIter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.indices.next().map(T::from_index)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<T: Kind> ExactSizeIterator for TokenSetIter<T> {}

impl<T: Kind> IntoIterator for TokenSet<T> {
    type Item = T;
    type IntoIter = TokenSetIter<T>;

    fn into_iter(self) -> TokenSetIter<T> {
        TokenSetIter { indices: self.indices.into_iter(), token: PhantomData }
    }
}

impl<T: Kind> IntoIterator for &TokenSet<T> {
    type Item = T;
    type IntoIter = TokenSetIter<T>;

    fn into_iter(self) -> TokenSetIter<T> {
        self.iter()
    }
}
