//! Running the driver's own loop over a stretch of the input. It is twice as fast as single steps.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::lines;
use crate::driver::{Machine, Refusal, Sink, Stop};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Language, TokenId};

/// The tokens that must match after an error to confirm a repair, or before the next error counts.
pub(super) const CONFIRMATION: usize = 3;

/// A stretch ends after this many tokens, at this offset, or soon after this many rests.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub tokens: usize,
    pub offset: usize,
    pub rests: usize,
}

impl Limit {
    pub const NONE: Self = Self { tokens: usize::MAX, offset: usize::MAX, rests: usize::MAX };
}

pub(super) struct Course<'a> {
    pub input: &'a [u8],
    /// Counts the tokens that it reads.
    pub at: usize,
    pub limit: Limit,
    /// Takes the place of each *rest*: a token that starts an unindented line, with nothing open.
    pub rests: &'a mut Vec<usize>,
}

pub(super) enum Halt {
    Accepted,
    Paused,
    Refused(Refusal, Lexeme),
}

#[inline(never)]
pub(super) fn run_stretch<G: Language>(
    machine: &mut Machine,
    lexer: &mut impl Lexer,
    course: &mut Course<'_>,
    sink: &mut impl Sink<Failure = Infallible>,
) -> Halt {
    let (left, end, input) = (course.limit.tokens, course.limit.offset, course.input);
    course.at = course.at.wrapping_add(left);
    let mut gauge =
        Gauge { lexer, input, left, end, paused: None, course, language: PhantomData::<G> };
    let result = machine.run(G::automaton(), &mut gauge, sink);
    let Gauge { left, paused, .. } = gauge;
    course.at = course.at.wrapping_sub(left);
    match (result, paused) {
        (Ok(()), _) => Halt::Accepted,
        (Err(_), Some(offset)) => {
            machine.offset = offset;
            Halt::Paused
        }
        (Err(Stop::Syntax(refusal, ahead)), None) => {
            machine.offset = ahead.span.end;
            Halt::Refused(refusal, ahead)
        }
    }
}

/// Counts a lexer's tokens. It stops the loop with an invalid one, which leaves the machine as it was.
struct Gauge<'a, 'c, G, L> {
    lexer: &'a mut L,
    input: &'a [u8],
    /// The tokens up to the pause. Meanwhile the course holds the place of that pause.
    left: usize,
    end: usize,
    paused: Option<usize>,
    course: &'a mut Course<'c>,
    language: PhantomData<G>,
}

impl Course<'_> {
    /// Notes a rest, and gives the tokens that are `left` now.
    #[cold]
    fn rest(&mut self, left: usize) -> usize {
        self.rests.push(self.at.wrapping_sub(left));
        if self.rests.len() != self.limit.rests || left < CONFIRMATION {
            return left;
        }
        self.at = self.at.wrapping_sub(left - CONFIRMATION);
        CONFIRMATION
    }
}

impl<G: Language, L: Lexer> Lexer for Gauge<'_, '_, G, L> {
    type Mark = L::Mark;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, offset: usize, mut wanted: impl FnMut(TokenId) -> bool) -> Lexeme {
        if self.left == 0 || offset >= self.end {
            self.paused = Some(offset);
            return Lexeme::new(TokenId::INVALID, offset, offset);
        }
        let lexeme = self.lexer.next(offset, &mut wanted);
        if !G::automaton().is_trivia(lexeme.token) {
            if lines::is_unindented(self.input, lexeme.span) && wanted(G::automaton().end()) {
                self.left = self.course.rest(self.left);
            }
            self.left -= 1;
        }
        lexeme
    }

    fn mark(&mut self) -> L::Mark {
        self.lexer.mark()
    }

    fn rewind(&mut self, mark: &L::Mark) -> usize {
        self.lexer.rewind(mark)
    }
}
