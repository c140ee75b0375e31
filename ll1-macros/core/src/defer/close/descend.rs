//! Steps that match: from the takers of some readings down to the token, and the frames that this pushes.
//!
//! Readings that call the same thing are pushed together, and the callee runs as in a plain table.
//! Readings that call different things are pushed too, and those things share one frame, each as a
//! goal. What a set of callees does with a token is worked out once, whoever calls it.

use std::mem::{replace, take};
use std::rc::Rc;

use super::advance::Stepper;
use super::lookup::Tokens;
use super::reading::{self, Goal, Reading, Walker};
use super::states::{Kind, Segment, State, States};
use crate::automaton::positions::PositionId;
use crate::base::{Idx, Interner, sort, sort_by_key};
use crate::data::automaton::{Automaton, Edge, LinkId, Move, MoveId, Source, StateId};
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::{RuleId, TokenId};

/// Calls within one another that are worked out by recursion. Deeper ones are worked out first.
const MAX_RECURSION: usize = 32;

/// Among more readings than this, those that make the same call share it, whatever the others do.
const MAX_OPENED: usize = 32;

pub struct Builder<'a> {
    pub stepper: Stepper<'a>,
    pub states: States,
    pub automaton: Automaton,
    /// What each set of callees does with each token, as far as that is known.
    callees: Interner<usize, Vec<Symbol>>,
    known: Vec<Vec<Option<Rc<Known>>>>,
    recursion: usize,
}

struct Known {
    descent: Descent,
    /// The tokens for which it is the same.
    alike: Tokens,
    has_met: bool,
}

enum Descent {
    /// All the readings end with the token, so their caller goes on in the same step.
    Finished(Vec<Walker>),
    /// Some go on, so their caller is pushed.
    Unfinished(Matched),
}

/// A step that matches, or the part of one from some frame up.
#[derive(Clone)]
pub struct Matched {
    pub pushes: LinkId,
    /// The states that it pushes, and `next`.
    pub segment: Segment,
    pub next: StateId,
    pub moves: Vec<MoveId>,
    pub label: Option<RuleId>,
}

/// These callees are too deep to be worked out now.
struct Deeper(Vec<Symbol>);

impl<'a> Builder<'a> {
    pub fn new(stepper: Stepper<'a>, automaton: Automaton, effort: usize) -> Self {
        Self {
            states: States::new(stepper.lookup, effort),
            stepper,
            automaton,
            callees: Interner::default(),
            known: Vec::new(),
            recursion: 0,
        }
    }

    /// The step of walkers whose takers all take the token.
    pub fn matching(&mut self, walkers: &[Walker], token: TokenId) -> Matched {
        // Readings that part in this very step are expanded in place, with no push.
        let may_push = walkers.iter().any(|it| it.index != walkers[0].index);
        let mut deeper = Vec::new();
        loop {
            self.recursion = 0;
            let Some(Deeper(takers)) = deeper.last() else {
                match self.descend(walkers.to_vec(), token, may_push) {
                    Ok(Descent::Unfinished(matched)) => return matched,
                    Ok(Descent::Finished(walkers)) => return self.settle(walkers),
                    Err(first) => deeper.push(first),
                }
                continue;
            };
            match self.enter(&takers.clone(), token) {
                Ok(_) => _ = deeper.pop(),
                Err(first) => deeper.push(first),
            }
        }
    }

    fn descend(
        &mut self,
        mut walkers: Vec<Walker>,
        token: TokenId,
        mut may_push: bool,
    ) -> Result<Descent, Deeper> {
        loop {
            self.stepper.work += walkers.len();
            let mut takers = Vec::new();
            for taker in walkers.iter().filter_map(|it| it.taker) {
                if !takers.contains(&taker) {
                    takers.push(taker);
                }
            }
            // The outermost comes first, since it may turn out to start with one of the others.
            let calls = takers.iter().filter_map(|&taker| reading::callee(taker));
            let Some(outermost) =
                calls.max_by_key(|&id| self.stepper.lookup.predictions[id].height)
            else {
                walkers.iter_mut().for_each(|it| it.markers.push(MarkerId::new(0)));
                return Ok(self.shifted(walkers));
            };
            let callers =
                walkers.iter().filter(|it| it.taker == Some(Symbol::Nonterminal(outermost)));
            let would_multiply = walkers.len() > MAX_OPENED && callers.count() > 1;
            if takers.len() == 1
                || would_multiply
                || may_push && !takers.contains(&Symbol::Terminal(token))
            {
                return self.call(walkers, takers, token);
            }
            walkers = self.open(walkers, outermost, token);
            may_push = false;
        }
    }

    /// Runs the walkers whose taker is `id` into it.
    fn open(&mut self, walkers: Vec<Walker>, id: NonterminalId, token: TokenId) -> Vec<Walker> {
        let (mut waiting, mut done) = (Vec::new(), Vec::new());
        for mut walker in walkers {
            if walker.taker != Some(Symbol::Nonterminal(id)) {
                done.push(walker);
            } else if self.stepper.expand(&mut walker, id, token, &mut waiting) {
                waiting.push(walker);
            }
        }
        self.stepper.advance(waiting, token, &mut done);
        done.iter_mut().for_each(|it| it.reading.guards.clear());
        done
    }

    fn enter(&mut self, takers: &[Symbol], token: TokenId) -> Result<Rc<Known>, Deeper> {
        let set = self.callees.intern(takers.to_vec());
        if set == self.known.len() {
            self.known.push(vec![None; self.automaton.terminals()]);
        }
        if let Some(known) = self.known[set][token.index()].clone() {
            return Ok(known);
        } else if self.recursion == MAX_RECURSION {
            return Err(Deeper(takers.to_vec()));
        }
        let all = &self.stepper.lookup.all_tokens;
        let outer =
            (take(&mut self.stepper.has_met), replace(&mut self.stepper.alike, all.clone()));
        let mut walkers = Vec::new();
        for taker in takers {
            let reading = Reading { goal: Goal::of(taker, takers), ..Reading::default() };
            walkers.push(Walker { reading, taker: Some(*taker), ..Walker::default() });
        }
        if let [Symbol::Nonterminal(only)] = *takers {
            walkers = self.open(walkers, only, token);
        }
        self.recursion += 1;
        let descent = self.descend(walkers, token, false);
        self.recursion -= 1;
        let (has_met, alike) = (
            replace(&mut self.stepper.has_met, outer.0),
            replace(&mut self.stepper.alike, outer.1),
        );
        let known = Rc::new(Known { descent: descent?, alike, has_met });
        let row = &mut self.known[set];
        known.alike.iter().for_each(|token| row[token.index()] = Some(known.clone()));
        Ok(known)
    }

    fn call(
        &mut self,
        mut walkers: Vec<Walker>,
        mut takers: Vec<Symbol>,
        token: TokenId,
    ) -> Result<Descent, Deeper> {
        if takers.len() > 1 {
            sort_by_key(&mut takers, |&taker| reading::callee(taker));
        }
        let awaited =
            |walker: &Walker| Goal::of(&walker.taker.expect("it takes the token"), &takers);
        let callee = self.enter(&takers, token)?;
        self.stepper.has_met |= callee.has_met;
        self.stepper.alike.keep(&callee.alike);
        self.stepper.work += 4 * walkers.len();
        let inner = match &callee.descent {
            Descent::Unfinished(inner) => {
                self.stepper.normalise(&mut walkers);
                let awaited_goals = walkers.iter().map(awaited).collect();
                return Ok(Descent::Unfinished(self.push(walkers, awaited_goals, inner)));
            }
            Descent::Finished(inner) => inner,
        };
        let mut joined = Vec::new();
        for outer in &walkers {
            for inner in inner.iter().filter(|it| it.reading.goal == awaited(outer)) {
                let mut walker = outer.clone();
                walker.reading.stack.extend_from_slice(&inner.reading.stack);
                walker.reading.rank = outer.reading.rank.then(inner.reading.rank);
                walker.markers.extend_from_slice(&inner.markers);
                walker.label = outer.label.or(inner.label);
                joined.push(walker);
            }
        }
        Ok(self.shifted(joined))
    }

    fn shifted(&mut self, mut walkers: Vec<Walker>) -> Descent {
        for walker in &mut walkers {
            walker.taker = None;
            self.stepper.pass_on(walker);
        }
        self.stepper.meet(&mut walkers);
        if walkers.iter().all(|it| self.stepper.lookup.is_finished(&it.reading)) {
            self.stepper.preferences.normalise(&mut walkers);
            return Descent::Finished(walkers);
        }
        Descent::Unfinished(self.settle(walkers))
    }

    /// Makes the state after a match. What all the readings have on top runs in plain states.
    fn settle(&mut self, mut walkers: Vec<Walker>) -> Matched {
        self.stepper.normalise(&mut walkers);
        let mut shared = Vec::new();
        let is_plain = matches!(&walkers[..], [only] if only.reading.goal == Goal::ONLY);
        if is_plain || !walkers.iter().any(|it| self.stepper.lookup.is_finished(&it.reading)) {
            shared = self.split_shared(&mut walkers);
        }
        if let Some((&top, below)) = shared.split_last() {
            let mut inner = self.start(top);
            self.push_plain(below, &mut inner);
            let awaited_goals = vec![Goal::ONLY; walkers.len()];
            return self.push(walkers, awaited_goals, &inner);
        }

        let has_recursed = |stack: &[PositionId]| {
            stack.split_last().is_some_and(|(_, below)| {
                (1..below.len()).any(|at| below[..at].contains(&below[at]))
            })
        };
        if walkers.iter().any(|it| has_recursed(&it.reading.stack)) {
            return self.push_all_but_tops(walkers);
        }
        let (label, moves) = (label(&walkers), vec![self.new_move(&walkers, false)]);
        let readings = walkers.into_iter().map(|it| it.reading).collect();
        let next = self.states.intern(State { readings, kind: Kind::Matched });
        Matched { pushes: LinkId::new(0), segment: self.states.alone(next), next, moves, label }
    }

    /// Takes the positions that all the walkers have on top off their stacks.
    fn split_shared(&self, walkers: &mut [Walker]) -> Vec<PositionId> {
        let Some((first, others)) = walkers.split_first() else { return Vec::new() };
        let free = |it: &Walker| it.reading.stack.len() - self.stepper.lookup.anchored(&it.reading);
        let mut count = walkers.iter().map(free).min().unwrap_or(0);
        for other in others {
            let pairs = first.reading.stack.iter().rev().zip(other.reading.stack.iter().rev());
            count = pairs.take(count).take_while(|(a, b)| a == b).count();
        }
        let mut shared = Vec::new();
        for Walker { reading, .. } in walkers {
            shared = reading.split_off(reading.stack.len() - count);
        }
        shared
    }

    /// Readings that never make their calls at the same token would grow without a push.
    fn push_all_but_tops(&mut self, mut walkers: Vec<Walker>) -> Matched {
        let split =
            |it: &mut Walker| it.reading.split_off(it.reading.stack.len().saturating_sub(1));
        let tops: Vec<_> = walkers.iter_mut().map(split).collect();
        let mut distinct = tops.clone();
        sort(&mut distinct);
        distinct.dedup();
        let reading = |top: &Vec<PositionId>| Reading {
            goal: Goal::of(top, &distinct),
            stack: top.clone(),
            ..Reading::default()
        };
        let readings = distinct.iter().map(reading).collect();
        let next = self.states.intern(State { readings, kind: Kind::Matched });
        let inner = Matched {
            pushes: LinkId::new(0),
            segment: self.states.alone(next),
            next,
            moves: Vec::new(),
            label: None,
        };
        self.push(walkers, tops.iter().map(|top| Goal::of(top, &distinct)).collect(), &inner)
    }

    fn start(&mut self, position: PositionId) -> Matched {
        let next = self.states.plain(position);
        Matched {
            pushes: LinkId::new(0),
            segment: self.states.alone(next),
            next,
            moves: Vec::new(),
            label: None,
        }
    }

    /// Pushes the walkers below `inner`.
    fn push(
        &mut self,
        mut walkers: Vec<Walker>,
        awaited_goals: Vec<Goal>,
        inner: &Matched,
    ) -> Matched {
        let mut matched = Matched { label: label(&walkers).or(inner.label), ..inner.clone() };
        self.prepend(&walkers, &mut matched.moves);
        if let [only] = &mut walkers[..] {
            let kept = self.stepper.lookup.anchored(&only.reading);
            self.push_plain(&only.reading.split_off(kept), &mut matched);
            if only.reading.goal == Goal::ONLY {
                return matched;
            }
        }
        let readings = walkers.into_iter().map(|it| it.reading).collect();
        let state = self.states.intern(State { readings, kind: Kind::Pushed(awaited_goals) });
        self.link(state, &mut matched);
        matched
    }

    fn push_plain(&mut self, stack: &[PositionId], matched: &mut Matched) {
        for &position in stack.iter().rev() {
            let state = self.states.plain(position);
            self.link(state, matched);
        }
    }

    fn link(&mut self, state: StateId, matched: &mut Matched) {
        matched.segment = self.states.stacked(state, matched.segment, &mut self.stepper);
        matched.pushes = self.automaton.links.intern((state, matched.pushes));
    }

    /// Puts the move of some pushed walkers before the `moves` of the frames above.
    fn prepend(&mut self, walkers: &[Walker], moves: &mut Vec<MoveId>) {
        let [only] = walkers else { return moves.insert(0, self.new_move(walkers, true)) };
        if only.markers.is_empty() && only.source == Source::default() {
            return;
        }
        let mut walker =
            Walker { source: only.source, markers: only.markers.clone(), ..Walker::default() };
        if let Some(&first) = moves.first()
            && let [edge] = self.automaton.deferred.moves[first].edges[..]
        {
            walker.markers.extend_from_slice(&self.automaton.effects[edge.effect]);
            moves.remove(0);
        }
        moves.insert(0, self.new_move(&[walker], false));
    }

    pub fn new_move(&mut self, walkers: &[Walker], pushes: bool) -> MoveId {
        let mut edges = Vec::with_capacity(walkers.len());
        for Walker { source, markers, .. } in walkers {
            edges.push(Edge {
                source: *source,
                effect: self.automaton.effects.intern(markers.clone()),
            });
        }
        self.automaton.deferred.moves.intern(Move { edges, pushes })
    }
}

fn label(walkers: &[Walker]) -> Option<RuleId> {
    walkers.iter().find_map(|it| it.label)
}
