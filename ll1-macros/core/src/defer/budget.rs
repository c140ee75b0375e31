//! How much work building the table may take.
//!
//! Rules whose readings share a state take part in one choice, and form a *group*. Each group has a
//! budget that grows with its own productions. So no rule elsewhere changes the verdict on a choice.

use crate::base::IndexVec;
use crate::data::analysis::Analysis;
use crate::data::fuel::Fuel;
use crate::data::written::{Grammar, RuleId};
use crate::limits;

/// It lasts over all the attempts at a table.
pub struct Budget<'a> {
    /// What `#[defer(effort = n)]` multiplies it by.
    pub effort: usize,
    fuel: &'a Fuel,
    /// A rule of the same group, which in the end leads to one that is its own leader.
    leaders: IndexVec<RuleId, RuleId>,
    /// For each leader, the productions of its group and the work that they have taken.
    productions: IndexVec<RuleId, usize>,
    spent: IndexVec<RuleId, usize>,
}

impl<'a> Budget<'a> {
    pub fn new(grammar: &Grammar, analysis: &Analysis, fuel: &'a Fuel) -> Self {
        let mut productions = grammar.rules.map(|_| 0);
        for &id in &analysis.reachable {
            productions[analysis.bnf.nonterminals[id].rule] += analysis.table[id].len();
        }
        let (leaders, spent) = (grammar.rules.ids().collect(), grammar.rules.map(|_| 0));
        Self { effort: grammar.effort(), fuel, leaders, productions, spent }
    }

    /// The rule that stands for the group of `rule`.
    pub fn group(&self, mut rule: RuleId) -> RuleId {
        while self.leaders[rule] != rule {
            rule = self.leaders[rule];
        }
        rule
    }

    /// Makes one group of those of two rules.
    pub fn join(&mut self, a: RuleId, b: RuleId) {
        let (a, b) = (self.group(a), self.group(b));
        // The larger group keeps its leader, so that the way to a leader stays short.
        let (large, small) =
            if self.productions[a] < self.productions[b] { (b, a) } else { (a, b) };
        if large != small {
            self.leaders[small] = large;
            self.productions[large] += self.productions[small];
            self.spent[large] += self.spent[small];
        }
    }

    /// The whole budget of a rule's group.
    pub fn whole(&self, rule: RuleId) -> usize {
        limits::deferring_work(self.productions[self.group(rule)]).saturating_mul(self.effort)
    }

    pub fn left(&self, rule: RuleId) -> usize {
        self.whole(rule).saturating_sub(self.spent[self.group(rule)]).min(self.fuel.left())
    }

    pub fn charge(&mut self, rule: RuleId, work: usize) {
        let group = self.group(rule);
        self.spent[group] += work;
        self.fuel.spend(work);
    }
}
