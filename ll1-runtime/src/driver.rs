//! The loop that runs the closed table, generic over what it builds.

use core::convert::Infallible;

use crate::Span;
use crate::lexer::{Lexeme, Lexer};
use crate::lookahead;
use crate::stack::Stack;
use crate::tables::{Automaton, Effect, State, Step};

/// What a parse builds: nothing, values, a tree or events.
pub(crate) trait Sink {
    type Failure;

    /// Takes the markers that lie between the token `last` and the token `ahead`. If the step
    /// matches `ahead`, they include the match and the markers that must follow it.
    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), Self::Failure>;

    /// Takes text that the parser passes over.
    #[inline]
    fn pass(&mut self, _lexeme: Lexeme) {}
}

impl Sink for () {
    type Failure = Infallible;

    #[inline]
    fn effect(&mut self, _: Effect, _: Span, _: Lexeme) -> Result<(), Infallible> {
        Ok(())
    }
}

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

/// With its [`Stack`], the whole state of a parse between two tokens.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub state: State,
    pub depth: usize,
    /// The token matched last.
    pub last: Span,
    /// How far the input is read.
    pub offset: usize,
}

impl Place {
    /// The start of an entry point.
    #[inline]
    pub fn start(entry: u16) -> Self {
        Self { state: State(entry + 1), depth: 0, last: Span::empty(0), offset: 0 }
    }
}

/// Parses to the end of input. On an error, `place` and `stack` stand as after the last good token.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run<S: Sink>(
    automaton: &Automaton,
    lexer: &mut impl Lexer,
    stack: &mut Stack,
    place: &mut Place,
    sink: &mut S,
) -> Result<(), Stop<S::Failure>> {
    loop {
        let ahead = read(automaton, lexer, stack, place, sink);
        feed(automaton, automaton.max_depth, stack, place, ahead, sink)?;
        if ahead.token == automaton.end() {
            return Ok(());
        }
    }
}

/// Reads the next lexeme that is not trivia.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read<S: Sink + ?Sized>(
    automaton: &Automaton,
    lexer: &mut impl Lexer,
    stack: &mut Stack,
    place: &mut Place,
    sink: &mut S,
) -> Lexeme {
    let Place { state, depth, .. } = *place;
    loop {
        let wanted = |token| lookahead::accepts(automaton, stack, state, depth, token);
        let lexeme = lexer.next(place.offset, wanted);
        place.offset = lexeme.span.end;
        if !automaton.is_trivia(lexeme.token) {
            return lexeme;
        }
        sink.pass(lexeme);
    }
}

/// Matches one token, returning first from the rules that it ends.
///
/// Only a match pushes, and only a match updates `place`. So when a token is unexpected, the stack
/// still says exactly what could have come instead.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn feed<S: Sink + ?Sized>(
    automaton: &Automaton,
    max_depth: usize,
    stack: &mut Stack,
    place: &mut Place,
    ahead: Lexeme,
    sink: &mut S,
) -> Result<(), Stop<S::Failure>> {
    if !automaton.is_terminal(ahead.token) {
        return Err(Stop::Syntax(Refusal::Unexpected, ahead));
    }
    let mut moved = *place;
    loop {
        let Some(step) = automaton.cell(moved.state, ahead.token) else {
            return Err(Stop::Syntax(Refusal::Unexpected, ahead));
        };
        take(automaton, max_depth, stack, &mut moved, step, ahead, sink)?;
        if !step.returns() {
            *place = moved;
            return Ok(());
        }
    }
}

/// Takes one step.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn take<S: Sink + ?Sized>(
    automaton: &Automaton,
    max_depth: usize,
    stack: &mut Stack,
    place: &mut Place,
    step: Step,
    ahead: Lexeme,
    sink: &mut S,
) -> Result<(), Stop<S::Failure>> {
    let mut link = step.pushes;
    while link != 0 {
        if place.depth >= max_depth {
            return Err(Stop::Syntax(Refusal::TooDeep, ahead));
        }
        let [state, next] = automaton.pushes.row(link.into());
        stack.put(place.depth, state);
        place.depth += 1;
        link = next;
    }
    sink.effect(step.effect, place.last, ahead).map_err(Stop::Sink)?;
    if step.returns() {
        place.depth -= 1;
        place.state = State(stack.get(place.depth));
    } else {
        place.state = step.next;
        place.last = ahead.span;
    }
    Ok(())
}
