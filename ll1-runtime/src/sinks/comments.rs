//! The comments of an input, for `commented<x>`.

use alloc::vec::Vec;

use crate::base::Span;
use crate::base::comments::{self, Before};
use crate::tables::Text;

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
