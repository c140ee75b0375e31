//! The lexer as a table.

use crate::automaton::TokenId;
use crate::draft::table;
use crate::words::{Lists, Table, optional};

table! {
    /// The lexer, over classes of characters. State 0 is dead, and mode `m` starts in state `m + 1`.
    Dfa, DfaDraft {
        /// Whether the input is UTF-8 characters rather than bytes.
        unicode: bool,
        /// Whether the generated code must sometimes be kept from a token: because falling back can give
        /// up any amount of input, or because a token can start as a byte-order mark does.
        backtracks: bool,
        /// Whether any token is contextual.
        contextual: bool,
        /// Whether any token has a condition.
        conditional: bool,
        /// Whether any condition is about the token before.
        looks_behind: bool,
        /// The number of classes.
        classes: u16,
        /// The class of each of the first 128 characters.
        ascii: Table<1>,
        /// The others, in sorted runs: the 32-bit first character, then the class.
        runs: Table<3>,
        /// A state for each state and class. If the table `is_narrow`, each takes one byte.
        transitions: Table<1>,
        is_narrow: bool,
        /// For each state, its tokens, best first, each with its `Guard`.
        accepts: Lists<2>,
        /// For each token, those in its `#[after]`. Empty in a lexer without conditions.
        after: Lists<1>,
        /// Likewise, a flag for each class and then for the end of input: whether it may follow.
        followers: Lists<1>,
        /// A `Switch` for each token. Empty in a lexer without modes.
        switches: Table<3>,
        lines: Lines,
        /// For each token, whether it switches modes, ends a line or joins lines. Empty if none does.
        stirring: Table<1>,
    }
}

impl Dfa {
    #[inline]
    pub fn transition(&self, state: u16, class: u16) -> u16 {
        let index = usize::from(state) * usize::from(self.classes) + usize::from(class);
        match self.is_narrow {
            true => self.transitions.byte(index).into(),
            false => self.transitions.word(index),
        }
    }

    #[inline]
    pub fn stirs(&self, TokenId(token): TokenId) -> bool {
        usize::from(token) < self.stirring.len() && self.stirring.word(token.into()) != 0
    }
}

table! {
    /// Layout: the tokens that are made of lines and their indentation.
    Lines, LinesDraft {
        has_newline: bool,
        /// Whether there are an indent and a dedent too.
        has_blocks: bool,
        newline: u16,
        indent: u16,
        dedent: u16,
        /// For each token, what it adds to the depth of `#[join_lines]`, signed. Empty without that.
        nesting: Table<1>,
        /// For each mode, whether its line ends belong to layout.
        modes: Table<1>,
        /// For each mode and byte, whether a line that starts with it surely holds a token.
        sure_starts: Table<1>,
    }
}

impl Lines {
    /// Whether layout makes this token.
    #[inline]
    pub fn makes(&self, TokenId(token): TokenId) -> bool {
        self.has_newline && token == self.newline
            || self.has_blocks && (token == self.indent || token == self.dedent)
    }
}

impl TokenId {
    /// Indentation that is less than the line before has, and matches no open block.
    pub const MISALIGNED: Self = Self(Self::GAP.0 + 1);
    /// Indentation whose depth depends on the width of a tab.
    pub const MIXED: Self = Self(Self::GAP.0 + 2);
}

/// The set of checks that a match must pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Guard(pub u16);

impl Guard {
    pub const CONTEXTUAL: Self = Self(1);
    pub const AFTER: Self = Self(2);
    pub const ADJACENT: Self = Self(4);
    /// `#[before]` and `#[not_before]`.
    pub const FOLLOWER: Self = Self(8);
    pub const WHEN: Self = Self(16);

    #[inline]
    pub fn has(self, check: Self) -> bool {
        self.0 & check.0 != 0
    }
}

/// What the text before a token means for it.
#[derive(Clone, Copy)]
pub struct Setting {
    pub mode: u16,
    /// The last token that was not trivia.
    pub last: u16,
    /// Whether that token ends here.
    pub is_adjacent: bool,
}

/// What a token does to the stack of modes.
#[derive(Clone, Copy)]
pub struct Switch {
    pub pops: bool,
    pub pushes: Option<u16>,
    /// Whether the mode that it pushes must be closed before the end of input.
    pub must_close: bool,
}

impl Switch {
    pub fn encode(self) -> [u16; 3] {
        [self.pops.into(), optional(self.pushes), self.must_close.into()]
    }

    #[inline]
    pub fn decode([pops, pushes, must_close]: [u16; 3]) -> Self {
        Self { pops: pops == 1, pushes: pushes.checked_sub(1), must_close: must_close == 1 }
    }
}
