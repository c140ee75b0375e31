//! The kinds of error.

use core::convert::Infallible;

/// The kinds of [`Error`](super::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind<E = Infallible> {
    /// No sentence continues with this token.
    UnexpectedToken,
    /// The input ended too early.
    UnexpectedEnd,
    /// This text is no token.
    InvalidToken,
    /// The input is nested beyond `#[max_depth]`.
    TooDeep,
    /// The input is too long for the 32-bit offsets of a tree.
    TooLarge,
    /// A `=>?` action failed. The span is that of its alternative, unless the error has
    /// [its own](super::Located).
    Action(E),
}

/// So that `error.kind() == ErrorKind::TooDeep` compiles.
impl<E: PartialEq> PartialEq<ErrorKind<E>> for &ErrorKind<E> {
    fn eq(&self, other: &ErrorKind<E>) -> bool {
        **self == *other
    }
}
