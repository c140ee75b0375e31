//! Why following all readings does not settle a choice, and what `#[prefer]` does among them.

use std::ops::Range;

use super::bnf::BranchId;
use super::size::TooLarge;
use super::written::{RuleId, TokenId};

pub struct Deferral {
    /// The written choices at which the readings part.
    pub branches: Vec<BranchId>,
    pub failure: Failure,
}

/// A verdict, with its evidence.
pub enum Failure {
    /// A whole input, and two parses of it. Both have been derived from the grammar.
    Ambiguous { tokens: Vec<TokenId>, parses: [Vec<Reach>; 2] },
    /// Two readings meet after these tokens, but the search for a whole input has given up.
    Met { tokens: Vec<TokenId> },
    /// The start of an input. Repeating a part of it has been seen to take its readings further apart.
    Undecided { tokens: Vec<TokenId> },
    /// With the rules that the most states are in, each with its share of them in percent.
    TooLarge { limit: Limit, rules: Vec<(RuleId, usize)> },
}

/// A limit that building the table has reached.
#[derive(Clone, Copy)]
pub enum Limit {
    /// The symbols that may be passed for one choice.
    Work(usize),
    /// The readings in one state.
    Readings(usize),
    /// How often one position may stand in a carried reading.
    Repeats(usize),
    /// One of any table, which no effort lifts.
    Table(TooLarge),
}

/// A branch whose `#[prefer]` chooses among deferred readings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ranked {
    pub branch: BranchId,
    /// Whether it drops a reading that has ended where it goes on. Only that can lose a sentence.
    pub cuts: bool,
}

/// The tokens that a written choice takes in a parse.
#[derive(Clone, PartialEq, Eq)]
pub struct Reach {
    pub branch: BranchId,
    pub tokens: Range<usize>,
}
