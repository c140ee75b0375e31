//! What generated code does to its value stacks.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use crate::base::Span;
use crate::tables::{Link, Sequences};

/// A generated function that works on the stacks `V`, between two tokens.
pub type Piece<V, C, R> = fn(&mut V, &mut C, Span, Span) -> R;

/// Runs one of the pieces. They come last, so that rustc knows their type when it gets to them.
#[inline(always)]
pub fn call<V, C, R>(
    values: &mut V,
    context: &mut C,
    last: Span,
    ahead: Span,
    piece: u16,
    pieces: &[Piece<V, C, R>],
) -> R {
    pieces[usize::from(piece)](values, context, last, ahead)
}

/// Calls `run` with each piece of an effect, and the token matched last by then.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_sequence<E>(
    sequences: &Sequences,
    effect: u16,
    matches: bool,
    last: Span,
    ahead: Span,
    mut run: impl FnMut(u16, Span) -> Result<(), E>,
) -> Result<(), E> {
    let mut link = sequences.heads.word(effect.into());
    while link != 0 {
        let Link { piece, follows_match, next } = Link::decode(sequences.links.row(link.into()));
        run(piece, if matches && follows_match { ahead } else { last })?;
        link = next;
    }
    Ok(())
}

/// Names the result of a function type. There, and not in a field, a type may leave out lifetimes.
pub trait Returns {
    /// That result.
    type Output;
}

impl<A, R> Returns for fn(A) -> R {
    type Output = R;
}

/// Takes a value that the table has put on a value stack.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().unwrap_or_else(|| underflow())
}

/// Adds a value to a stack.
///
/// `Vec::push` must be able to drop the value if growing unwinds, so the value is built in memory and
/// then copied, which stalls the processor. This writes it in place, and would only leak it.
#[inline(always)]
pub fn push<T>(items: &mut Vec<T>, value: T) {
    let value = ManuallyDrop::new(value);
    while items.len() == items.capacity() {
        grow(items);
    }
    items.push(ManuallyDrop::into_inner(value));
}

#[inline(never)]
fn grow<T>(items: &mut Vec<T>) {
    // A short input makes a stack of each type, so those are few allocations, and of the quick sizes.
    const FIRST_BYTES: usize = 256;
    items.reserve_exact(items.len().max(FIRST_BYTES / size_of::<T>().max(1)).max(1));
}

/// Takes the values from `start` on as a list, which is thus allocated once.
#[inline(never)]
pub fn list<T>(stack: &mut Vec<T>, start: usize) -> Vec<T> {
    // Copying a long list would double the peak of memory.
    const LONG: usize = 4096;
    if start == 0 && stack.len() > LONG { core::mem::take(stack) } else { stack.split_off(start) }
}

#[inline]
pub(crate) fn top<T>(stack: &mut [T]) -> &mut T {
    stack.last_mut().unwrap_or_else(|| underflow())
}

#[cold]
fn underflow() -> ! {
    unreachable!("a value is pushed before it is used")
}

/// The span from `start` to the token `last`. If nothing has matched since, it is empty.
#[inline]
#[must_use]
pub fn span(start: usize, last: Span) -> Span {
    Span::new(start.min(last.end), last.end)
}

/// A span of a text that starts `base` bytes into the whole input.
#[inline]
#[must_use]
pub fn shifted(span: Span, base: usize) -> Span {
    Span::new(base + span.start, base + span.end)
}

/// In place of a piece: notes the heights of the value stacks.
pub const SAVE: u16 = 0xFFFD;
/// Cuts the stacks back to the heights noted last, and forgets those.
pub const RESTORE: u16 = 0xFFFE;
/// Only forgets them.
pub const FORGET: u16 = 0xFFFF;

/// A stack of any type of value.
pub trait ValueStack {
    /// Drops the values above `height`, and gives the height that is left.
    fn cut(&mut self, height: usize) -> usize;
}

impl<T> ValueStack for Vec<T> {
    fn cut(&mut self, height: usize) -> usize {
        self.truncate(height);
        self.len()
    }
}

/// The heights of all stacks where each open rule with `#[recover]` started.
pub struct Heights(Vec<usize>);

impl Heights {
    /// No heights.
    #[allow(clippy::new_without_default)]
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Whether this number is one for [`Heights::run`], and no piece.
    #[inline]
    #[must_use]
    pub fn concern(call: u16) -> bool {
        call >= SAVE
    }

    /// Saves, restores or forgets.
    pub fn run(&mut self, call: u16, stacks: &mut [&mut dyn ValueStack]) {
        if call == SAVE {
            return self.0.extend(stacks.iter_mut().map(|stack| stack.cut(usize::MAX)));
        }
        let saved = self.0.drain(self.0.len() - stacks.len()..);
        if call == RESTORE {
            for (stack, height) in stacks.iter_mut().zip(saved) {
                stack.cut(height);
            }
        }
    }
}
