//! The comments of an input, for `commented<x>`.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::base::Span;
use crate::base::comments::{self, Before};
use crate::driver::{Sink, Wants};
use crate::lexer::Lexeme;
use crate::tables::{Compiled, Effect, Text};

/// In place of an effect: the token ahead is trivia. Only a grammar that reads comments gets it, and
/// always before the effects that follow that trivia.
pub const TRIVIA: u16 = 0xFFFC;

/// The comments so far, in order: each one's token and its visible part.
pub struct Comments(Vec<(Span, Span)>);

impl Comments {
    /// No comments.
    pub const NEW: Self = Self(Vec::new());

    /// Keeps the trivia if it is a comment.
    pub fn note(&mut self, input: &(impl Text + ?Sized), trivia: Span) {
        self.0.extend(comments::comment(input.as_ref(), trivia).map(|part| (trivia, part)));
    }

    /// The leading comments of a match. The input starts `base` bytes into a stream, after a token.
    pub fn leading<'input, T: Text + ?Sized>(
        &self,
        input: &'input T,
        base: usize,
        mut span: Span,
    ) -> Vec<&'input T> {
        // A match that starts with a line end may hold its comments.
        let mut end = self.0.partition_point(|(token, _)| token.start < span.start);
        let start = loop {
            let Some(code) = comments::visible(input.as_ref(), span) else { return Vec::new() };
            match self.0.get(end) {
                Some((token, part)) if part.start == code.start => span.start = token.end,
                _ => break code.start,
            }
            end += 1;
        };
        let before = if base == 0 { Before::Nothing } else { Before::Code };
        let parts = self.0[..end].iter().rev().map(|&(_, part)| part);
        let count = comments::count_leading((before, input.as_ref()), start, parts);
        self.0[end - count..end].iter().map(|&(token, _)| &input[token]).collect()
    }
}

/// Stands before another sink, and keeps the trivia if the grammar reads comments.
pub(crate) struct Keeping<'a, G, S> {
    sink: &'a mut S,
    trivia: &'a mut Vec<Span>,
    grammar: PhantomData<G>,
}

impl<'a, G, S> Keeping<'a, G, S> {
    pub fn new(trivia: &'a mut Vec<Span>, sink: &'a mut S) -> Self {
        Self { sink, trivia, grammar: PhantomData }
    }
}

impl<G: Compiled, S: Sink> Sink for Keeping<'_, G, S> {
    type Failure = S::Failure;

    #[inline]
    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), S::Failure> {
        self.sink.effect(effect, last, ahead)
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        if G::reads_comments() && G::automaton().is_trivia(lexeme.token) {
            self.trivia.push(lexeme.span);
        }
        self.sink.pass(lexeme);
    }

    #[inline]
    fn wants(&self) -> Wants {
        self.sink.wants()
    }
}
