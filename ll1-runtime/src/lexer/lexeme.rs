//! Tokens of the input, and what the driver asks of their source.

use alloc::vec::Vec;

use crate::base::Span;
use crate::tables::TokenId;

/// One token of the input.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub(crate) token: TokenId,
    pub(crate) origin: Origin,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Read,
    /// Recovery inserted it, and the input after it bore that out.
    Inserted,
    /// Recovery made it up to close a rule that it gave up on.
    Forced,
}

impl Lexeme {
    #[inline]
    pub(crate) fn new(token: TokenId, start: usize, end: usize) -> Self {
        Self { token, origin: Origin::Read, span: Span::new(start, end) }
    }
}

/// What is taken to be in the wrong place, where a line is indented less than its block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Misplaced {
    Line,
    /// The lines of the block so far, so that later ones are held to this line.
    Block,
}

/// Some of the input: `bytes`, which start at the offset `base`.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub bytes: &'a [u8],
    pub base: usize,
    /// Whether more may follow.
    pub is_open: bool,
}

impl<'a> Window<'a> {
    #[inline]
    pub fn whole(bytes: &'a [u8]) -> Self {
        Self { bytes, base: 0, is_open: false }
    }

    #[inline]
    pub fn from(self, offset: usize) -> &'a [u8] {
        &self.bytes[offset - self.base..]
    }
}

/// A source of lexemes that cover the input without gaps, and then repeat the end of input.
pub trait Lexer {
    /// What [`Lexer::rewind`] needs beside the offset.
    type Mark;

    /// Whether it can go on from any offset, so that recovery may cut a token short.
    const CAN_JUMP: bool = false;

    /// The lexeme at `offset`, which is where the one before it ended. `wanted` says whether the
    /// parser can take a contextual token.
    fn next(&mut self, offset: usize, wanted: impl FnMut(TokenId) -> bool) -> Lexeme;

    /// Remembers this place.
    fn mark(&mut self) -> Self::Mark;

    /// Goes back to a remembered place, and says how much work that was, with what it read in vain.
    fn rewind(&mut self, mark: &Self::Mark) -> usize;

    /// Goes on as if it had just read `token`.
    fn pretend(&mut self, _token: TokenId) {}

    /// Goes on with the layout as if it had not just read `token`.
    fn discard(&mut self, _token: TokenId) {}

    /// Keeps the line whose faulty indentation it has just read in the block that it falls short of.
    fn realign(&mut self, _misplaced: Misplaced) {}

    /// The indent or the dedents that would come before a token here.
    fn blocks_ahead(&self) -> Vec<TokenId> {
        Vec::new()
    }

    /// The number of modes that are open.
    fn open_modes(&self) -> usize {
        0
    }
}
