//! What the generated code of `#[ast]` needs: above all, a bound on the depth of its values.

use alloc::vec::Vec;
use core::iter;

use crate::base::Span;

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

/// How deep values may be, as the sum of the weights of their levels.
#[derive(Clone, Copy)]
pub struct Limit {
    total: usize,
    /// The part of that which the innermost levels are taken to have, without counting them.
    uncounted: usize,
}

impl Limit {
    /// The bytes of a thread of 2 MiB, less some for the caller.
    pub const STACK: Self = Self { total: (2 << 20) - (96 << 10), uncounted: 96 << 10 };

    /// Exactly this many levels of weight 1.
    #[must_use]
    pub const fn levels(total: usize) -> Self {
        Self { total, uncounted: 0 }
    }
}

/// The depths of the values that are not yet within another.
///
/// Values pass through the user's actions and lists, where nothing could carry their depth. But a new
/// value can hold only those that start within its own span, and those are on top of a stack.
///
/// To keep that for every value slowed a parse by 6%. So a value is not counted if it starts after the
/// last that was, and all since then weigh little together: it cannot be deeper than their sum.
pub struct Depths {
    /// Where each starts, and how deep it is.
    counted: Vec<(usize, usize)>,
    /// The end of the last of those, and the weight of all values since.
    end: usize,
    since: usize,
    too_deep: Option<Span>,
}

impl Depths {
    /// No values.
    pub const NEW: Self = Self { counted: Vec::new(), end: 0, since: 0, too_deep: None };

    /// Notes a value that adds `weight` to the depth of those within `span`.
    #[inline]
    pub fn add(&mut self, span: Span, weight: usize, limit: Limit) {
        self.since += weight;
        if span.start <= self.end || self.since > limit.uncounted {
            self.count(span, weight, limit.total - limit.uncounted);
        }
    }

    #[cold]
    fn count(&mut self, span: Span, weight: usize, limit: usize) {
        let inner = iter::from_fn(|| self.counted.pop_if(|value| value.0 >= span.start));
        let depth = weight + inner.map(|(_, depth)| depth).max().unwrap_or(0);
        (self.end, self.since) = (span.end, 0);
        if depth <= limit {
            self.counted.push((span.start, depth));
        } else {
            self.too_deep.get_or_insert(span);
        }
    }

    /// The outcome of an effect, given that of its actions. A value that is too deep is made and fails
    /// only here, since a way out of each action would have to drop all that the action holds.
    ///
    /// # Errors
    ///
    /// If a value has been too deep, or an action has failed.
    #[inline]
    pub fn check<E>(&mut self, actions: Result<(), (E, Span)>) -> Result<(), Halt<E>> {
        if let Some(span) = self.too_deep {
            self.too_deep = None;
            return Err(Halt::TooDeep(span));
        }
        actions.map_err(Halt::from)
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
