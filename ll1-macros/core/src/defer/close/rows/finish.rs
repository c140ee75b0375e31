//! What an attempt has found, once it is over.

use std::cmp::Reverse;

use super::Rows;
use crate::base::{Idx, IndexVec, sort_by_key};
use crate::data::automaton::StateId;
use crate::data::bnf::{BranchId, Way};
use crate::data::deferral::Limit;
use crate::data::written::RuleId;
use crate::defer::budget::Budget;
use crate::defer::close::descend::Builder;
use crate::defer::close::result::{Closed, Overflow, Reached};
use crate::defer::close::states::Kind;

/// The rules that a message names.
const MAX_RULES: usize = 3;

impl Rows<'_> {
    /// `stop` is the limit that has ended the attempt, if one has, and the state that it was reached in.
    pub fn finish(self, stop: Option<(Limit, StateId)>, budget: &Budget<'_>) -> Closed {
        let reached = stop.map(|(limit, state)| self.reached(limit, state, budget));
        let (overflow, rivalled) = (self.overflow(budget), self.rivalled());
        let is_filled = self.unfilled().is_none() && !self.builder.stepper.is_spent();
        let Builder { stepper, states, mut automaton, .. } = self.builder;
        automaton.deferred.resumes = states.resumes;
        let needed = states.states.map(|state| match &state.kind {
            Kind::Resumed(_, tokens) => tokens.clone(),
            Kind::Pushed(_) if state.walkers().is_empty() => Some(self.all.without(self.all)),
            Kind::Pushed(_) | Kind::Matched => None,
        });
        let is_certain =
            states.outcomes.map(|it| it.carry.as_ref().is_some_and(|it| it.is_certain));
        let (preferences, meetings) = (stepper.preferences, self.meetings);
        Closed {
            automaton,
            preferences,
            meetings,
            overflow,
            doubtful: self.doubtful,
            reached,
            is_filled,
            rivalled,
            needed,
            is_certain,
        }
    }

    fn reached(&self, limit: Limit, last: StateId, budget: &Budget<'_>) -> Reached {
        let Builder { states, automaton, .. } = &self.builder;
        let of_choice = self.states_of_choice(last, budget);
        let widest = of_choice.iter().copied().filter(|id| id.index() < automaton.exits.len());
        let widest = widest.min_by_key(|&id| Reverse(states.states[id].readings.len()));
        let cell = widest.and_then(|id| {
            Some((id, self.all.iter().find(|&token| automaton.cell(id, token).is_some())?))
        });
        Reached { limit, cell: self.too_wide.or(cell), rules: self.shares(&of_choice) }
    }

    /// A state, and all those of several readings that belong to the same group of rules.
    fn states_of_choice(&self, one: StateId, budget: &Budget<'_>) -> Vec<StateId> {
        let (states, group) = (&self.builder.states.states, |id| budget.group(self.rules(id)[0]));
        let own = group(one);
        states
            .ids()
            .filter(|&id| id == one || states[id].readings.len() > 1 && group(id) == own)
            .collect()
    }

    fn shares(&self, states: &[StateId]) -> Vec<(RuleId, usize)> {
        let mut counts = IndexVec::<RuleId, usize>::default();
        for rule in states.iter().flat_map(|&id| self.rules(id)) {
            while counts.len() <= rule.index() {
                counts.push(0);
            }
            counts[rule] += 1;
        }
        let mut rules = Vec::from_iter(counts.ids().filter(|&rule| counts[rule] > 0));
        sort_by_key(&mut rules, |&rule| Reverse(counts[rule]));
        let share = |rule: RuleId| (rule, (100 * counts[rule]).div_ceil(states.len()));
        rules.into_iter().take(MAX_RULES).map(share).collect()
    }

    fn overflow(&self, budget: &Budget<'_>) -> Option<Overflow> {
        let Builder { stepper, states, .. } = &self.builder;
        let (lookup, first) = (stepper.lookup, states.overflows.first()?);
        let analysis = lookup.variants.analysis;
        let (mut tokens, mut nonterminals) =
            (analysis.sets.no_tokens(), analysis.bnf.nonterminals.map(|_| false));
        let mut is_seen = lookup.positions.positions.map(|_| false);
        let mut is_excessive = states.outcomes.map(|_| false);
        for excess in &states.overflows {
            is_excessive[excess.outcome] = true;
            if let Some(carry) = &states.outcomes[excess.outcome].carry {
                tokens.add(&carry.tokens);
            }
            if !std::mem::replace(&mut is_seen[excess.position], true) {
                lookup.owners(excess.position).for_each(|id| nonterminals[id] = true);
            }
        }
        let cells = self.carrying.iter().filter(|it| is_excessive[it.0]).map(|it| it.1).collect();
        let rules = self.shares(&self.states_of_choice(first.pushed, budget));
        Some(Overflow { repeats: first.limit, cells, tokens, nonterminals, rules })
    }

    /// An alternative can only win once no reading is left of the preferred side of its fork. If that
    /// never happens, and it is never taken without a fork, no input takes it.
    fn rivalled(&self) -> Vec<[BranchId; 2]> {
        let stepper = &self.builder.stepper;
        let (variants, mut pairs) = (stepper.lookup.variants, Vec::<[BranchId; 2]>::new());
        let mut unrivalled = stepper.preferences.unrivalled.clone();
        for variant in variants.all.iter().filter(|it| !it.is_ranked) {
            let taken = variant.expansions.iter().filter(|it| !it.tokens.is_empty());
            taken.filter_map(|it| it.branch).for_each(|branch| unrivalled.insert(branch));
        }
        for all in variants.all.iter().filter(|it| it.is_ranked).map(|it| &it.expansions) {
            for loser in all.iter().filter(|it| !it.is_preferred) {
                let winner =
                    all.iter().find(|it| it.is_preferred && it.tokens.intersects(&loser.tokens));
                if let (Some(loser), Some(winner)) = (loser.branch, winner.and_then(|it| it.branch))
                    && variants.analysis.bnf.branches[loser].way == Way::Alternative
                    && !unrivalled.contains(loser)
                {
                    unrivalled.insert(loser);
                    pairs.push([loser, winner]);
                }
            }
        }
        pairs
    }
}
