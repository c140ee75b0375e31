//! The traits that tie a generated module to this crate.

use alloc::boxed::Box;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::Index;

use ll1_layout::{Analysis, Automaton, Dfa, Lists, Names, Readings, Setting, Shapes};

use crate::base::Span;

/// One grammar. Each [`grammar!`](crate::grammar!) module has a `Language` type, and only the macro
/// implements this trait. Use it as a bound in code that serves several grammars.
pub trait Language: Compiled + Copy + Debug + Eq + Hash + Send + Sync + 'static {
    /// The generated `Token` enum.
    type Token: Kind;
    /// The generated `Rule` enum.
    type Rule: Kind;
    /// `str`, or `[u8]` under `#[bytes]`.
    type Text: Text + ?Sized;
}

/// A generated `Token` or `Rule` enum.
pub trait Kind: Numbered + Copy + Debug + Display + Ord + Hash + Send + Sync + 'static {
    /// The declared name, or the text of an unnamed literal.
    fn name(self) -> &'static str;
}

/// What a parser reads: `str` or `[u8]`.
pub trait Text: Sealed + AsRef<[u8]> + Index<Span, Output = Self> + Send + Sync + 'static {}

impl Text for str {}
impl Text for [u8] {}

pub trait Sealed {
    /// Whether the text may be cut at `offset`.
    fn is_boundary(&self, offset: usize) -> bool;

    /// The text, if the bytes are one.
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;

    /// A copy on the heap.
    fn boxed(&self) -> Box<Self>;
}

impl Sealed for str {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        str::from_utf8(bytes).ok()
    }

    fn boxed(&self) -> Box<Self> {
        self.into()
    }
}

impl Sealed for [u8] {
    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }

    fn boxed(&self) -> Box<Self> {
        self.into()
    }
}

/// Converts between an enum and its index in the tables.
pub trait Numbered {
    /// The variant at `index`, which must be in range.
    fn from_index(index: u16) -> Self;
    /// The position of this variant.
    fn index(self) -> u16;
}

/// The macro's output. Each table has a function of its own, so that a program links only the
/// tables that it uses.
pub trait Compiled {
    /// The closed table.
    fn automaton() -> &'static Automaton;
    /// The markers that wait for a choice.
    fn readings() -> &'static Readings;
    /// The whole lexer, as a table.
    fn dfa() -> &'static Dfa;
    /// What things are called.
    fn names() -> &'static Names;
    /// What each effect does to a tree.
    fn shapes() -> &'static Shapes;
    /// Each effect, marker by marker: lists of `Marker`.
    fn markers() -> &'static Lists<2>;
    /// The predictive table and its sets.
    fn analysis() -> &'static Analysis;

    /// The lexer's common cases, as code: the kind and the end of the token at `start`, or `None`
    /// to leave that token to [`Compiled::dfa`].
    fn lex(
        input: &[u8],
        start: usize,
        setting: Setting,
        wanted: impl FnMut(u16) -> bool,
        when: impl Fn(u16, usize) -> bool,
    ) -> Option<(u16, usize)>;

    /// The answer of the token's `#[when]` function.
    #[inline]
    fn when(_token: u16, _input: &<Self as Language>::Text, _matched: Span) -> bool
    where
        Self: Language,
    {
        true
    }

    /// Whether a rule has `commented<x>`.
    #[inline]
    fn reads_comments() -> bool {
        false
    }

    /// Whether the token has a `#[scan]` function.
    #[inline]
    fn scans(_token: u16) -> bool {
        false
    }

    /// The answer of that function.
    fn scan(_token: u16, _input: &<Self as Language>::Text, _matched: Span) -> Option<usize>
    where
        Self: Language,
    {
        None
    }
}
