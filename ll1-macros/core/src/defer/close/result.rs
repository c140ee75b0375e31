//! What an attempt at the table gives.

use super::lookup::Tokens;
use super::preferences::Preferences;
use crate::base::IndexVec;
use crate::data::analysis::{Analysis, Warning};
use crate::data::automaton::{Automaton, OutcomeId, StateId};
use crate::data::bnf::{BranchId, NonterminalId};
use crate::data::deferral::Limit;
use crate::data::written::{RuleId, TokenId};

pub type Cell = (StateId, TokenId);

/// A table, as far as it got.
pub struct Closed {
    /// Its states are numbered as they were found, and those that it did not get to have no row.
    pub automaton: Automaton,
    pub preferences: Preferences,
    /// The cells in which two readings meet.
    pub meetings: Vec<Cell>,
    pub overflow: Option<Overflow>,
    /// The tokens on which runners-up are carried, though they may not follow there at all. Runners-up
    /// live long, and each frame that they are carried into multiplies them.
    pub doubtful: Tokens,
    pub reached: Option<Reached>,
    /// Whether all the states have their whole rows.
    pub(super) is_filled: bool,
    /// The alternatives that only ever stand against a preferred one, each with that.
    pub(super) rivalled: Vec<[BranchId; 2]>,
    /// The tokens that each state can be given, if they are known: none for one that is only pushed.
    pub(super) needed: IndexVec<StateId, Option<Tokens>>,
    /// Whether a token that returns with each outcome is sure to match below.
    pub(super) is_certain: IndexVec<OutcomeId, bool>,
}

/// Carrying has made some readings too long.
pub struct Overflow {
    /// The limit that they have passed.
    pub repeats: usize,
    /// The cells that carry them, and the tokens of those.
    pub cells: Vec<Cell>,
    pub tokens: Tokens,
    /// The nonterminals that stand in them too often.
    pub nonterminals: IndexVec<NonterminalId, bool>,
    pub rules: Vec<(RuleId, usize)>,
}

/// A limit that has stopped the attempt.
pub struct Reached {
    pub limit: Limit,
    /// A cell with many readings of the choice at fault.
    pub cell: Option<Cell>,
    /// The rules that the most of its states are in, each with its share in percent.
    pub rules: Vec<(RuleId, usize)>,
}

impl Closed {
    pub fn is_whole(&self) -> bool {
        self.is_filled && self.overflow.is_none() && self.reached.is_none()
    }

    pub fn is_over_budget(&self) -> bool {
        matches!(self.reached, Some(Reached { limit: Limit::Work(_), .. }))
    }

    /// Adds a whole table to the analysis that it was built from.
    pub fn complete(mut self, analysis: &mut Analysis) {
        analysis.ranked.append(&mut self.preferences.ranked);
        for &[loser, winner] in &self.rivalled {
            analysis.warnings.push(Warning::NeverMatches { loser, winner });
        }
        analysis.deferred = Some(self.pack());
    }
}
