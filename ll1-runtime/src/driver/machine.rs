//! The loop that runs the closed table, generic over what it builds.

use alloc::vec::Vec;

use super::lookahead::{self, Place};
use super::sink::Sink;
use crate::base::{Span, Stack};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Automaton, Effect, Ending, Push, State, Step, TokenId};

/// Why a parse stopped early.
pub(crate) enum Stop<F> {
    Syntax(Refusal, Lexeme),
    Sink(F),
}

/// Why the parser did not take a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Refusal {
    Unexpected,
    TooDeep,
}

/// The whole state of a parse, as it stood after the last token that matched.
///
/// Only a match pushes, and a return leaves its entry where it is. So when a token is unexpected, the
/// machine still says exactly what could have come instead.
pub(crate) struct Machine {
    pub stack: Stack,
    pub place: Place,
    /// The token that matched last.
    pub last: Span,
    /// How far [`Machine::read`] has got.
    pub offset: usize,
}

impl Clone for Machine {
    fn clone(&self) -> Self {
        Self { stack: self.stack.below(self.place.depth), ..*self }
    }
}

impl Machine {
    /// The start of an entry point.
    #[inline]
    pub fn new(entry: u16) -> Self {
        let place = Place { state: State(entry + 1), depth: 0 };
        Self { stack: Stack::new(), place, last: Span::empty(0), offset: 0 }
    }

    /// Parses to the end of input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<S: Sink>(
        &mut self,
        automaton: &Automaton,
        lexer: &mut impl Lexer,
        sink: &mut S,
    ) -> Result<(), Stop<S::Failure>> {
        let (mut place, mut offset) = (self.place, self.offset);
        loop {
            let ahead = self.read_at(automaton, lexer, place, offset, sink);
            offset = ahead.span.end;
            place = self.feed_at(automaton, automaton.max_depth, place, ahead, sink)?;
            if ahead.token == automaton.end() {
                return Ok(());
            }
        }
    }

    /// Reads the next lexeme that is not trivia.
    pub fn read<S: Sink + ?Sized>(
        &mut self,
        automaton: &Automaton,
        lexer: &mut impl Lexer,
        sink: &mut S,
    ) -> Lexeme {
        let lexeme = self.read_at(automaton, lexer, self.place, self.offset, sink);
        self.offset = lexeme.span.end;
        lexeme
    }

    /// Matches one token, returning first from the rules that it ends.
    #[inline]
    pub fn feed<S: Sink + ?Sized>(
        &mut self,
        automaton: &Automaton,
        max_depth: usize,
        ahead: Lexeme,
        sink: &mut S,
    ) -> Result<(), Stop<S::Failure>> {
        self.place = self.feed_at(automaton, max_depth, self.place, ahead, sink)?;
        Ok(())
    }

    /// Whether it would match `token`.
    #[inline]
    pub fn accepts(&mut self, automaton: &Automaton, token: TokenId) -> bool {
        lookahead::accepts(automaton, &mut self.stack, self.place, token)
    }

    /// Every token that it would match, in order, with the step that would match it.
    pub fn expected(&self, automaton: &Automaton) -> Vec<(TokenId, Step)> {
        lookahead::expected(automaton, &self.stack, self.place)
    }

    /// Takes a step that the table does not predict, at any depth.
    pub(super) fn impose<S: Sink + ?Sized>(
        &mut self,
        automaton: &Automaton,
        step: Step,
        ahead: Lexeme,
        sink: &mut S,
    ) -> Result<(), S::Failure> {
        self.place = if automaton.ending(step) == Ending::Return {
            self.back(automaton, self.place, step, ahead, sink)?
        } else {
            let depth = self.push(automaton, usize::MAX, self.place.depth, step).expect("no limit");
            self.shift(depth, step, ahead, sink)?
        };
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_at<S: Sink + ?Sized>(
        &mut self,
        automaton: &Automaton,
        lexer: &mut impl Lexer,
        place: Place,
        mut offset: usize,
        sink: &mut S,
    ) -> Lexeme {
        loop {
            let stack = &mut self.stack;
            let lexeme = lexer.next(
                offset,
                // Otherwise what it captures is written to memory for every token.
                #[inline(always)]
                move |token| lookahead::accepts(automaton, stack, place, token),
            );
            offset = lexeme.span.end;
            if !automaton.is_trivia(lexeme.token) {
                return lexeme;
            }
            sink.pass(lexeme);
        }
    }

    /// On an error, `self.place` is `place`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn feed_at<S: Sink + ?Sized>(
        &mut self,
        automaton: &Automaton,
        max_depth: usize,
        mut place: Place,
        ahead: Lexeme,
        sink: &mut S,
    ) -> Result<Place, Stop<S::Failure>> {
        let unexpected = Stop::Syntax(Refusal::Unexpected, ahead);
        if !automaton.is_terminal(ahead.token) {
            self.place = place;
            return Err(unexpected);
        }
        let column = automaton.column(ahead.token);
        let mut step = column.cell(place.state);
        if step.effect < automaton.first_simple {
            self.place = place;
            loop {
                match automaton.ending(step) {
                    Ending::Match => break,
                    Ending::Fail => return Err(unexpected),
                    Ending::Return => {
                        place =
                            self.back(automaton, place, step, ahead, sink).map_err(Stop::Sink)?
                    }
                }
                step = column.cell(place.state);
            }
            if step.effect < automaton.first_simple {
                let depth = self.push(automaton, max_depth, place.depth, step);
                place.depth = depth.ok_or(Stop::Syntax(Refusal::TooDeep, ahead))?;
            }
        }
        let place = self.shift(place.depth, step, ahead, sink).map_err(Stop::Sink)?;
        if sink.is_too_deep() { Err(Stop::Syntax(Refusal::TooDeep, ahead)) } else { Ok(place) }
    }

    /// Takes a step that returns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn back<S: Sink + ?Sized>(
        &mut self,
        automaton: &Automaton,
        place: Place,
        step: Step,
        ahead: Lexeme,
        sink: &mut S,
    ) -> Result<Place, S::Failure> {
        sink.effect(Effect::between(step.effect), self.last, ahead)?;
        let depth = place.depth - 1;
        Ok(Place { state: automaton.resume(State(self.stack.get(depth)), step), depth })
    }

    /// Pushes a step's return states, and gives the new depth unless that is beyond `max_depth`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(
        &mut self,
        automaton: &Automaton,
        max_depth: usize,
        mut depth: usize,
        step: Step,
    ) -> Option<usize> {
        let mut link = automaton.first_link(step);
        while link != 0 {
            let Push { block, count, next } = Push::decode(automaton.pushes.row(link.into()));
            if depth + count > max_depth {
                return None;
            }
            self.stack.put_block(depth, block, count);
            (depth, link) = (depth + count, next);
        }
        Some(depth)
    }

    /// Finishes a step that matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift<S: Sink + ?Sized>(
        &mut self,
        depth: usize,
        step: Step,
        ahead: Lexeme,
        sink: &mut S,
    ) -> Result<Place, S::Failure> {
        sink.effect(Effect::matching(step.effect), self.last, ahead)?;
        self.last = ahead.span;
        Ok(Place { state: step.next, depth })
    }
}
