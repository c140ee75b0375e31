//! What the generated code of `#[ast]` needs: above all, a bound on the depth of its values.

use alloc::vec::Vec;

use super::values::push;
use crate::base::Span;

/// The bytes of a thread of 2 MiB that a value may need. The rest is the caller's.
pub const STACK: usize = (2 << 20) - (128 << 10);

/// What decides the stack that one level of a value needs.
pub struct Level<'a> {
    /// The bytes of the copies that cloning it makes: two if it is boxed.
    pub size: usize,
    /// The [`Variants::FRAME`] of the enums that hold it.
    pub frames: usize,
    /// The number of its fields.
    pub fields: usize,
    /// The most lists, options and tuples between it and the next level.
    pub layers: usize,
    /// The size of what each of those holds.
    pub items: &'a [usize],
}

impl Level<'_> {
    /// The bytes in a debug build, where cloning or `{:#?}` takes most. The factors are measured, and
    /// rounded up.
    #[must_use]
    pub const fn stack(self) -> usize {
        let Self { size, frames, fields, layers, mut items } = self;
        let mut item = 0;
        while let [first, rest @ ..] = items {
            (item, items) = (if *first > item { *first } else { item }, rest);
        }
        let cloning = 100 + size + frames + 16 * fields + 300 * layers + 4 * item;
        let printing = 800 + frames / 4 + 24 * fields + 420 * layers;
        if cloning > printing { cloning } else { printing }
    }
}

/// An enum of the module `ast`.
pub trait Variants {
    /// Unoptimised code has room for what each variant holds, and for a reference to it.
    const FRAME: usize;
}

/// The values that are not yet within another: where each starts, and how deep it is.
///
/// Values pass through the user's actions and lists, where nothing could carry their depth. But a new
/// value can hold only those that start within its own span, and those are on top.
pub struct Depths(Vec<(usize, usize)>);

impl Depths {
    /// No values.
    pub const NEW: Self = Self(Vec::new());

    /// Notes a value that adds `weight` to the depth of those within `span`.
    ///
    /// # Errors
    ///
    /// If that is beyond the `limit`.
    #[inline]
    pub fn add<E>(&mut self, span: Span, weight: usize, limit: usize) -> Result<(), Halt<E>> {
        let mut inner = 0;
        while let Some((_, depth)) = self.0.pop_if(|(start, _)| *start >= span.start) {
            inner = inner.max(depth);
        }
        if inner + weight > limit {
            return Err(Halt::TooDeep(span));
        }
        push(&mut self.0, (span.start, inner + weight));
        Ok(())
    }
}

/// Why the actions stopped.
pub enum Halt<E> {
    /// One of the user's failed.
    Action(E, Span),
    /// A value of the module `ast` would be too deep.
    TooDeep(Span),
}

impl<E> From<(E, Span)> for Halt<E> {
    #[inline]
    fn from((error, span): (E, Span)) -> Self {
        Self::Action(error, span)
    }
}

/// The values of a field that is bound in two places.
#[inline]
pub fn join<T>(first: impl IntoIterator<Item = T>, second: impl IntoIterator<Item = T>) -> Vec<T> {
    first.into_iter().chain(second).collect()
}
