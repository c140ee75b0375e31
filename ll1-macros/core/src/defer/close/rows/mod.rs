//! Filling the row of a state: one step for each token.

mod finish;
#[cfg(test)]
mod method;

use super::advance::Stepper;
use super::descend::{Builder, Matched};
use super::lookup::{Lookup, Tokens};
use super::reading::{Rank, Walker};
use super::result::Cell;
use super::states::{Carry, Kind, Outcome};
use crate::base::{Idx, Interner};
use crate::data::automaton::{
    Automaton, Control, Edge, EffectId, MoveId, OutcomeId, Route, Source, StateId, Step, StepId,
};
use crate::data::bnf::Symbol;
use crate::data::deferral::Limit;
use crate::data::markers::MarkerId;
use crate::data::written::{RuleId, TokenId};
use crate::defer::budget::Budget;
use crate::limits;

pub struct Rows<'a> {
    builder: Builder<'a>,
    end: TokenId,
    all: &'a Tokens,
    max_readings: usize,
    meetings: Vec<Cell>,
    /// A cell that returns with each outcome that carries.
    carrying: Vec<(OutcomeId, Cell)>,
    /// A cell in which too many readings take the token.
    too_wide: Option<Cell>,
    /// The tokens that are not exact, and on which a runner-up is carried.
    doubtful: Tokens,
}

impl<'a> Rows<'a> {
    pub fn new(lookup: &'a Lookup<'a>, effort: usize) -> Self {
        let (variants, end) = (lookup.variants, lookup.variants.analysis.bnf.end);
        let mut automaton = Automaton::new(end);
        automaton.effects = variants.effects.clone();
        automaton.deferred.routes = Interner::starting_with(Route::default());
        automaton.deferred.shared.push(Some(EffectId::new(0)));
        automaton.deferred.controls = variants.controls.to_vec();
        let mut builder = Builder::new(Stepper::new(lookup), automaton, effort);
        for &entry in &lookup.positions.entries {
            builder.states.plain(entry);
        }
        let max_readings = limits::READINGS.saturating_mul(effort).min(limits::TABLE_ROWS);
        let (all, meetings, carrying) = (&lookup.all_tokens, Vec::new(), Vec::new());
        Self {
            builder,
            end,
            all,
            max_readings,
            meetings,
            carrying,
            too_wide: None,
            doubtful: variants.analysis.sets.no_tokens(),
        }
    }

    /// The first state that has no row.
    pub fn unfilled(&self) -> Option<StateId> {
        let filled = self.builder.automaton.exits.len();
        (filled < self.builder.states.states.len()).then(|| StateId::new(filled))
    }

    pub fn work(&self) -> usize {
        self.builder.stepper.work
    }

    pub fn has_met(&self) -> bool {
        !self.meetings.is_empty()
    }

    /// Whether it has found something that another attempt could do better.
    pub fn wants_remedy(&self) -> bool {
        !self.builder.states.overflows.is_empty() || !self.doubtful.is_empty()
    }

    /// Makes one group of the rules that a state is in, and gives one of them.
    pub fn join_rules(&self, id: StateId, budget: &mut Budget<'_>) -> RuleId {
        let rules = self.rules(id);
        rules.iter().for_each(|&rule| budget.join(rules[0], rule));
        rules[0]
    }

    /// The rules that the readings of a state are in. There is at least one.
    fn rules(&self, id: StateId) -> Vec<RuleId> {
        let (lookup, mut rules) = (self.builder.stepper.lookup, Vec::new());
        for reading in &self.builder.states.states[id].readings {
            for &position in &reading.stack {
                rules.extend(lookup.rules[position].filter(|it| !rules.contains(it)));
            }
        }
        rules.extend(rules.is_empty().then(|| lookup.variants.rule(lookup.variants.entries[0])));
        rules
    }

    /// Fills a row, and makes the states that it leads to. It leaves off once its work passes `limit`.
    pub fn fill(&mut self, id: StateId, limit: usize) -> Result<(), Limit> {
        self.builder.stepper.limit = limit;
        let state = &self.builder.states.states[id];
        let walkers = state.walkers();
        let needed = if let Kind::Resumed(_, tokens) = &state.kind { tokens.clone() } else { None };
        let exit = if needed.is_none() { self.exit(id, &walkers) } else { None };
        self.builder.automaton.add_row(exit.unwrap_or((self.end, StepId::new(0))));
        if !walkers.is_empty() {
            self.fill_cells(id, &walkers, needed.unwrap_or_else(|| self.all.clone()))?;
        }
        let Builder { stepper, states, automaton, .. } = &mut self.builder;
        states.spread(stepper);
        automaton.check_size(states.states.len().max(states.outcomes.len())).map_err(Limit::Table)
    }

    fn fill_cells(
        &mut self,
        id: StateId,
        walkers: &[Walker],
        mut left: Tokens,
    ) -> Result<(), Limit> {
        // The tokens on which the same readings are carried.
        let mut carried: Vec<(Vec<usize>, Carry)> = Vec::new();
        while let Some(token) = left.first().filter(|_| !self.builder.stepper.is_spent()) {
            let (stepper, mut alive) = (&mut self.builder.stepper, Vec::new());
            (stepper.alike, stepper.has_met) = (left.clone(), false);
            let started = stepper.start(walkers, token);
            stepper.advance(started, token, &mut alive);
            let (alike, has_met) = (stepper.alike.clone(), stepper.has_met);
            left.subtract(&alike);
            let takers = alive.iter().filter(|it| it.taker.is_some()).count();
            if alive.is_empty() || stepper.is_spent() {
                continue;
            } else if alive.len() > self.max_readings {
                self.too_wide = Some((id, token));
                return Err(Limit::Readings(self.max_readings));
            } else if takers == alive.len() {
                alive.iter_mut().for_each(|it| it.reading.guards.clear());
                self.fill_matches(id, walkers.len(), &alive, alike, has_met);
            } else if takers == 0 && !alive.iter().any(|it| it.must_be_carried) {
                let step = self.returning(id, walkers.len(), alive, None);
                self.builder.automaton.set_all(id, &alike, step);
                self.meetings.extend(alike.iter().take_while(|_| has_met).map(|it| (id, it)));
            } else {
                let mut survives = vec![false; walkers.len()];
                alive.iter().for_each(|it| survives[it.index] = true);
                let survivors = Vec::from_iter((0..walkers.len()).filter(|&index| survives[index]));
                if alive.iter().any(|it| it.reading.rank != Rank::default()) {
                    self.doubtful.add(&alike.without(&stepper.lookup.variants.exact));
                }
                let is_certain = takers > 0;
                match carried
                    .iter_mut()
                    .find(|it| it.0 == survivors && it.1.is_certain == is_certain)
                {
                    Some(known) => known.1.tokens.add(&alike),
                    None => carried.push((survivors, Carry { tokens: alike, is_certain })),
                }
            }
        }
        for (survivors, carry) in carried {
            let alive = survivors.into_iter().map(|index| walkers[index].clone()).collect();
            let step = self.returning(id, walkers.len(), alive, Some(carry.clone()));
            self.builder.automaton.set_all(id, &carry.tokens, step);
        }
        Ok(())
    }

    /// Fills the cells of some tokens that all the walkers take, which come from `before` readings.
    fn fill_matches(
        &mut self,
        id: StateId,
        before: usize,
        walkers: &[Walker],
        mut left: Tokens,
        has_met: bool,
    ) {
        while let Some(token) = left.first().filter(|_| !self.builder.stepper.is_spent()) {
            (self.builder.stepper.alike, self.builder.stepper.has_met) = (left.clone(), has_met);
            let matched = self.builder.matching(walkers, token);
            let step = self.matched(id, before, matched);
            let Builder { stepper, automaton, .. } = &mut self.builder;
            automaton.set_all(id, &stepper.alike, step);
            left.subtract(&stepper.alike);
            if stepper.has_met {
                self.meetings.extend(stepper.alike.iter().map(|token| (id, token)));
            }
        }
    }

    /// The way out of a state gives up all its readings but the shortest of the best.
    fn exit(&mut self, id: StateId, walkers: &[Walker]) -> Option<(TokenId, StepId)> {
        let lookup = self.builder.stepper.lookup;
        let cost = |Walker { reading, .. }: &&Walker| {
            let lengths = reading.stack.iter().map(|&at| lookup.lengths[at]);
            (reading.rank, lengths.fold(0, u64::saturating_add))
        };
        let mut walker = walkers.iter().min_by_key(cost)?.clone();
        // No input has made it win.
        (walker.reading.sides, walker.reading.rank) = (Vec::new(), Rank::default());
        walker.reading.guards.clear();
        self.builder.stepper.leave(&mut walker);
        Some(if let Some(Symbol::Terminal(token)) = walker.taker {
            let matched = self.builder.matching(&[walker], token);
            (token, self.matched(id, walkers.len(), matched))
        } else {
            (self.end, self.returning(id, walkers.len(), vec![walker], None))
        })
    }

    fn matched(&mut self, id: StateId, before: usize, matched: Matched) -> StepId {
        let Matched { pushes, segment, next, moves, label } = matched;
        self.builder.states.follows(self.builder.states.alone(id), segment);
        let after = self.builder.states.states[next].readings.len();
        self.step(Step { next: Some(next), pushes, label, ..Step::default() }, moves, before, after)
    }

    fn returning(
        &mut self,
        id: StateId,
        before: usize,
        mut alive: Vec<Walker>,
        carry: Option<Carry>,
    ) -> StepId {
        // A guard that all have passed keeps none apart.
        let mut shared = alive[0].reading.guards.clone();
        shared.retain(|guard| alive.iter().all(|it| it.reading.guards.contains(guard)));
        alive.iter_mut().for_each(|it| it.reading.guards.retain(|guard| !shared.contains(guard)));
        self.builder.stepper.normalise(&mut alive);
        let (moves, after) = (vec![self.builder.new_move(&alive, false)], alive.len());
        let token = carry.as_ref().and_then(|carry| carry.tokens.first());
        let readings = alive.into_iter().map(|it| it.reading).collect();
        let outcome = self.builder.states.outcomes.intern(Outcome { readings, carry });
        self.builder.states.returns(self.builder.states.alone(id), outcome);
        self.carrying.extend(token.map(|token| (outcome, (id, token))));
        self.step(Step { outcome, ..Step::default() }, moves, before, after)
    }

    /// Completes a step from `before` readings to `after`.
    fn step(&mut self, step: Step, moves: Vec<MoveId>, before: usize, after: usize) -> StepId {
        // An attempt that is spent drops its readings where they stand.
        if self.builder.stepper.is_spent() {
            return StepId::new(0);
        }
        let variants = self.builder.stepper.lookup.variants;
        let Automaton { steps, effects, deferred, .. } = &mut self.builder.automaton;
        self.builder.stepper.work += 2;
        if let ([only], 1, 1) = (&moves[..], before, after)
            && let [edge] = deferred.moves[*only].edges[..]
            && edge.source == Source::default()
        {
            return steps.intern(Some(Step { effect: edge.effect, ..step }));
        }
        let route = deferred.routes.intern(Route { moves, decides: after == 1 });
        if route.index() == deferred.shared.len() {
            let counts = |marker: &&MarkerId| {
                !matches!(variants.control(**marker), Some(Control::Choose(_)))
            };
            let of =
                |edge: &Edge| Vec::from_iter(effects[edge.effect].iter().filter(counts).copied());
            let mut all = deferred.routes[route].moves.iter().map(|&id| &deferred.moves[id].edges);
            let markers = all.try_fold(Vec::new(), |markers, edges| {
                let own = of(&edges[0]);
                edges[1..].iter().all(|edge| of(edge) == own).then(|| [markers, own].concat())
            });
            deferred.shared.push(markers.map(|markers| effects.intern(markers)));
        }
        steps.intern(Some(Step {
            route,
            effect: deferred.shared[route].unwrap_or_default(),
            ..step
        }))
    }
}
