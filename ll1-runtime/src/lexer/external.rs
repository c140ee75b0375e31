//! Tokens from the user's own lexer, under `#[tokens]`.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::iter::Fuse;
use core::ops::Range;

use super::lexeme::{Lexeme, Lexer};
use crate::base::Span;
use crate::tables::{Language, Sealed, TokenId};

/// What a lexer of the user's may yield for a token of type `T`: the token, or a `Result` of it
/// whose error becomes [`InvalidToken`](crate::ErrorKind::InvalidToken).
pub trait Lexed<T> {
    /// The token, unless the lexer failed here.
    fn into_token(self) -> Option<T>;
}

impl<T> Lexed<T> for T {
    fn into_token(self) -> Option<T> {
        Some(self)
    }
}

impl<T, E> Lexed<T> for Result<T, E> {
    fn into_token(self) -> Option<T> {
        self.ok()
    }
}

pub struct ExternalLexer<'input, G: Language, I> {
    text: &'input G::Text,
    tokens: Fuse<I>,
    /// The token after the gap that was just given.
    after_gap: Option<Lexeme>,
    /// The lexemes since the first mark, which may be asked for again.
    kept: Vec<Lexeme>,
    next: usize,
    marked: bool,
}

impl<'input, G: Language, I> ExternalLexer<'input, G, I>
where
    I: Iterator<Item = (Option<u16>, Range<usize>)>,
{
    pub(crate) fn new(text: &'input G::Text, tokens: I) -> Self {
        let tokens = tokens.fuse();
        Self { text, tokens, after_gap: None, kept: Vec::new(), next: 0, marked: false }
    }

    /// Takes one token, and gives it or the gap before it. A range that runs backwards, overlaps the one before,
    /// leaves the text or splits a character makes an empty invalid token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, offset: usize) -> Lexeme {
        let length = self.text.as_ref().len();
        let lexeme = match self.tokens.next() {
            None => Lexeme::new(G::automaton().end(), length, length),
            Some((token, Range { start, end })) => {
                let cuts = self.text.is_boundary(start) && self.text.is_boundary(end);
                if offset <= start && start <= end && cuts {
                    Lexeme::new(token.map_or(TokenId::INVALID, TokenId), start, end)
                } else {
                    Lexeme::new(TokenId::INVALID, offset, offset)
                }
            }
        };
        if offset < lexeme.span.start {
            self.after_gap = Some(lexeme);
            return Lexeme::new(TokenId::GAP, offset, lexeme.span.start);
        }
        lexeme
    }
}

impl<G: Language, I> Lexer for ExternalLexer<'_, G, I>
where
    I: Iterator<Item = (Option<u16>, Range<usize>)>,
{
    type Mark = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, offset: usize, _: impl FnMut(TokenId) -> bool) -> Lexeme {
        if let Some(&lexeme) = self.kept.get(self.next) {
            self.next += 1;
            return lexeme;
        }
        let lexeme = match self.after_gap.take() {
            Some(lexeme) => lexeme,
            None => self.take(offset),
        };
        if self.marked {
            self.kept.push(lexeme);
            self.next += 1;
        }
        lexeme
    }

    fn mark(&mut self) -> usize {
        self.marked = true;
        self.next
    }

    fn rewind(&mut self, mark: &usize) -> usize {
        self.next = *mark;
        0
    }
}

/// The user's tokens that carry a value, on their way from the lexer to the action that reads it.
pub struct Payloads<T>(RefCell<VecDeque<(u16, Span, T)>>);

impl<T> Payloads<T> {
    /// An empty queue.
    #[allow(clippy::new_without_default)]
    #[must_use]
    pub const fn new() -> Self {
        Self(RefCell::new(VecDeque::new()))
    }

    /// Keeps a token.
    pub fn put(&self, token: u16, span: Span, payload: T) {
        self.0.borrow_mut().push_back((token, span, payload));
    }

    /// Gives a token back, and drops the earlier ones that recovery skipped.
    pub fn take(&self, token: u16, span: Span) -> T {
        let mut queue = self.0.borrow_mut();
        let found = core::iter::from_fn(|| queue.pop_front()).find(|t| (t.0, t.1) == (token, span));
        found.expect("a token is lexed before it is matched").2
    }
}
