//! Running the actions over one record of a stream.
//!
//! They index its text, so offsets count from the record's start until a span reaches the user.

use crate::base::{Location, Span};
use crate::entry::actions::Drive;
use crate::entry::parser::Parser;
use crate::errors::Error;
use crate::errors::private::Traits;
use crate::lexer::{Lexeme, Lexer};
use crate::sinks::ast::Halt;
use crate::tables::{Language, TokenId};

/// A sentence, with the trivia before it.
pub struct Record<'a, G: Language> {
    /// All of that.
    pub text: &'a G::Text,
    pub(super) lexemes: &'a [Lexeme],
    pub(super) entry: u16,
    /// An earlier place in the stream, and the input from there to the text.
    pub(super) before: (&'a Location, &'a [u8]),
}

impl<G: Language> Record<'_, G> {
    fn offset(&self) -> usize {
        self.before.0.offset + self.before.1.len()
    }

    /// Moves the error of its actions to its place in the stream.
    #[cold]
    #[must_use]
    pub fn place<E: 'static>(&self, error: Error<G, E>, traits: Option<Traits<E>>) -> Error<G, E> {
        let mut start = *self.before.0;
        start.advance(self.before.1);
        match traits {
            Some(traits) => error.with_traits(traits, self.text, start.offset),
            None => error,
        }
        .moved_to(start, self.text.as_ref())
    }
}

impl<G: Language, E> Drive<E> for &Record<'_, G> {
    type Output = Result<(), Error<G, E>>;

    const RECOVERS: bool = false;

    #[inline]
    fn base(&self) -> usize {
        self.offset()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drive<F: Into<Halt<E>>>(
        self,
        actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> Self::Output {
        let length = self.text.as_ref().len();
        let end = Lexeme::new(G::automaton().end(), length, length);
        let lexer = Noted { lexemes: self.lexemes, base: self.offset(), end };
        Parser::<G, _> { text: self.text, lexer, entry: self.entry }.drive(actions)
    }
}

/// Gives the lexemes of a record again.
struct Noted<'a> {
    lexemes: &'a [Lexeme],
    base: usize,
    end: Lexeme,
}

impl<'a> Lexer for Noted<'a> {
    type Mark = &'a [Lexeme];

    #[inline]
    fn next(&mut self, _: usize, _: impl FnMut(TokenId) -> bool) -> Lexeme {
        self.lexemes.split_off_first().map_or(self.end, |&Lexeme { token, span, .. }| {
            Lexeme::new(token, span.start - self.base, span.end - self.base)
        })
    }

    fn mark(&mut self) -> Self::Mark {
        self.lexemes
    }

    fn rewind(&mut self, mark: &Self::Mark) -> usize {
        self.lexemes = mark;
        0
    }
}
