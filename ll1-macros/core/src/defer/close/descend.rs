//! Steps that match: from the heads of some readings down to the token, and the frames that this pushes.
//!
//! Readings that call the same thing are pushed together, and the callee runs as in a plain table.
//! Readings that call different things are pushed too, and those things share one frame, each as an
//! origin. What a set of callees does with a token is worked out once, whoever calls it.

use std::rc::Rc;

use super::advance::Runner;
use super::reading::{self, Origin, Reading, Thread};
use super::states::{Kind, Pile, State, States};
use crate::automaton::positions::PositionId;
use crate::base::{Idx, Map, sort, sort_by_key};
use crate::data::automaton::{Automaton, Edge, LinkId, Move, MoveId, Source, StateId};
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::{RuleId, TokenId};

/// Calls within one another that are worked out by recursion. Deeper ones are worked out first.
const MAX_RECURSION: usize = 32;

/// Among more readings than this, those that make the same call share it, whatever the others do.
const MAX_OPENED: usize = 32;

pub struct Builder<'a> {
    pub runner: Runner<'a>,
    pub states: States,
    pub automaton: Automaton,
    callees: Map<(Vec<Symbol>, TokenId), Known>,
    recursion: usize,
}

/// What a set of callees does with a token, and whether two readings meet in that.
type Known = Rc<(Descent, bool)>;

enum Descent {
    /// All the readings end with the token, so their caller goes on in the same step.
    Finished(Vec<Thread>),
    Open(Matched),
}

/// A step that matches, or the part of one from some frame up.
#[derive(Clone)]
pub struct Matched {
    pub pushes: LinkId,
    /// The states that it pushes, and `next`.
    pub pile: Pile,
    pub next: StateId,
    pub moves: Vec<MoveId>,
    pub label: Option<RuleId>,
}

/// These callees are too deep to be worked out now.
struct Deeper(Vec<Symbol>);

impl<'a> Builder<'a> {
    pub fn new(runner: Runner<'a>, automaton: Automaton) -> Self {
        Self {
            states: States::new(&runner),
            runner,
            automaton,
            callees: Map::default(),
            recursion: 0,
        }
    }

    /// The step of threads whose heads all take the token.
    pub fn matching(&mut self, threads: &[Thread], token: TokenId) -> Matched {
        // Readings that part in this very step stay in their state, which is a plain one's successor.
        let may_push = threads.iter().any(|it| it.index != threads[0].index);
        let mut deeper = Vec::new();
        loop {
            self.recursion = 0;
            let Some(Deeper(heads)) = deeper.last() else {
                match self.descend(threads.to_vec(), token, may_push) {
                    Ok(Descent::Open(matched)) => return matched,
                    Ok(Descent::Finished(threads)) => return self.settle(threads),
                    Err(first) => deeper.push(first),
                }
                continue;
            };
            match self.enter(heads.clone(), token) {
                Ok(_) => _ = deeper.pop(),
                Err(first) => deeper.push(first),
            }
        }
    }

    fn descend(
        &mut self,
        mut threads: Vec<Thread>,
        token: TokenId,
        mut may_push: bool,
    ) -> Result<Descent, Deeper> {
        loop {
            let mut heads = Vec::new();
            for head in threads.iter().filter_map(|it| it.head) {
                if !heads.contains(&head) {
                    heads.push(head);
                }
            }
            // The outermost comes first, since it may turn out to start with one of the others.
            let calls = heads.iter().filter_map(|&head| reading::callee(head));
            let Some(outermost) = calls.max_by_key(|&id| self.runner.chart.calls[id].height) else {
                threads.iter_mut().for_each(|it| it.markers.push(MarkerId::new(0)));
                return Ok(self.shifted(threads));
            };
            let callers =
                threads.iter().filter(|it| it.head == Some(Symbol::Nonterminal(outermost)));
            let would_multiply = threads.len() > MAX_OPENED && callers.count() > 1;
            if heads.len() == 1
                || would_multiply
                || may_push && !heads.contains(&Symbol::Terminal(token))
            {
                return self.call(threads, heads, token);
            }
            threads = self.open(threads, outermost, token);
            may_push = false;
        }
    }

    /// Runs the threads whose head is `id` into it.
    fn open(&mut self, threads: Vec<Thread>, id: NonterminalId, token: TokenId) -> Vec<Thread> {
        let (mut waiting, mut done) = (Vec::new(), Vec::new());
        for mut thread in threads {
            if thread.head != Some(Symbol::Nonterminal(id)) {
                done.push(thread);
            } else if self.runner.expand(&mut thread, id, token, &mut waiting) {
                waiting.push(thread);
            }
        }
        self.runner.advance(waiting, token, &mut done);
        done
    }

    fn enter(&mut self, heads: Vec<Symbol>, token: TokenId) -> Result<Rc<(Descent, bool)>, Deeper> {
        let key = (heads, token);
        if let Some(known) = self.callees.get(&key) {
            return Ok(known.clone());
        } else if self.recursion == MAX_RECURSION {
            return Err(Deeper(key.0));
        }
        let outer = std::mem::take(&mut self.runner.is_ambiguous);
        let mut threads = Vec::new();
        for &head in &key.0 {
            let reading = Reading { origin: origin(&key.0, &head), ..Reading::default() };
            threads.push(Thread { reading, head: Some(head), ..Thread::default() });
        }
        if let [Symbol::Nonterminal(only)] = key.0[..] {
            threads = self.open(threads, only, token);
        }
        self.recursion += 1;
        let descent = self.descend(threads, token, false);
        self.recursion -= 1;
        let is_ambiguous = std::mem::replace(&mut self.runner.is_ambiguous, outer);
        let known = Rc::new((descent?, is_ambiguous));
        self.callees.insert(key, known.clone());
        Ok(known)
    }

    fn call(
        &mut self,
        mut threads: Vec<Thread>,
        mut heads: Vec<Symbol>,
        token: TokenId,
    ) -> Result<Descent, Deeper> {
        if heads.len() > 1 {
            sort_by_key(&mut heads, |&head| reading::callee(head));
        }
        let awaited = |thread: &Thread| origin(&heads, &thread.head.expect("it takes the token"));
        let callee = self.enter(heads.clone(), token)?;
        self.runner.is_ambiguous |= callee.1;
        self.runner.work += 4 * threads.len();
        let inner = match &callee.0 {
            Descent::Open(inner) => {
                reading::normalise(&mut threads);
                let waits = threads.iter().map(awaited).collect();
                return Ok(Descent::Open(self.push(threads, waits, inner)));
            }
            Descent::Finished(inner) => inner,
        };
        let mut joined = Vec::new();
        for outer in &threads {
            for inner in inner.iter().filter(|it| it.reading.origin == awaited(outer)) {
                let mut thread = outer.clone();
                thread.reading.stack.extend_from_slice(&inner.reading.stack);
                thread.markers.extend_from_slice(&inner.markers);
                thread.label = outer.label.or(inner.label);
                joined.push(thread);
            }
        }
        Ok(self.shifted(joined))
    }

    fn shifted(&mut self, mut threads: Vec<Thread>) -> Descent {
        for thread in &mut threads {
            thread.head = None;
            self.runner.pass_on(thread);
        }
        self.runner.drop_doubles(&mut threads);
        if threads.iter().all(|it| self.is_finished(&it.reading)) {
            return Descent::Finished(threads);
        }
        Descent::Open(self.settle(threads))
    }

    fn is_finished(&self, reading: &Reading) -> bool {
        reading.stack.len() <= 1 && reading.stack.iter().all(|&only| self.runner.chart.is_end(only))
    }

    /// Makes the state after a match. What all the readings have on top runs in plain states.
    fn settle(&mut self, mut threads: Vec<Thread>) -> Matched {
        reading::normalise(&mut threads);
        let mut shared = Vec::new();
        let is_plain = matches!(&threads[..], [only] if only.reading.origin == Origin::ONLY);
        if is_plain || !threads.iter().any(|it| self.is_finished(&it.reading)) {
            shared = self.split_shared(&mut threads);
        }
        if let Some((&top, below)) = shared.split_last() {
            let mut inner = self.start(top);
            self.push_plain(below, &mut inner);
            let waits = vec![Origin::ONLY; threads.len()];
            return self.push(threads, waits, &inner);
        }

        let has_recursed = |stack: &[PositionId]| {
            stack.split_last().is_some_and(|(_, below)| {
                (1..below.len()).any(|at| below[..at].contains(&below[at]))
            })
        };
        if threads.iter().any(|it| has_recursed(&it.reading.stack)) {
            return self.push_all_but_tops(threads);
        }
        let (label, moves) = (label(&threads), vec![self.new_move(&threads, false)]);
        let readings = threads.into_iter().map(|it| it.reading).collect();
        let next = self.states.intern(State { readings, kind: Kind::Matched });
        Matched { pushes: LinkId::new(0), pile: self.states.alone(next), next, moves, label }
    }

    /// Takes the positions that all the threads have on top off their stacks.
    fn split_shared(&self, threads: &mut [Thread]) -> Vec<PositionId> {
        let Some((first, others)) = threads.split_first() else { return Vec::new() };
        let free = |it: &Thread| {
            it.reading.stack.len() - usize::from(self.runner.chart.must_descend(&it.reading))
        };
        let mut count = threads.iter().map(free).min().unwrap_or(0);
        for other in others {
            let pairs = first.reading.stack.iter().rev().zip(other.reading.stack.iter().rev());
            count = pairs.take(count).take_while(|(a, b)| a == b).count();
        }
        let mut shared = Vec::new();
        for Thread { reading, .. } in threads {
            shared = reading.split_off(reading.stack.len() - count);
        }
        shared
    }

    /// Readings that never make their calls at the same token would grow without a push.
    fn push_all_but_tops(&mut self, mut threads: Vec<Thread>) -> Matched {
        let split =
            |it: &mut Thread| it.reading.split_off(it.reading.stack.len().saturating_sub(1));
        let tops: Vec<_> = threads.iter_mut().map(split).collect();
        let mut distinct = tops.clone();
        sort(&mut distinct);
        distinct.dedup();
        let reading = |top: &Vec<PositionId>| Reading {
            origin: origin(&distinct, top),
            stack: top.clone(),
            marks: Vec::new(),
        };
        let readings = distinct.iter().map(reading).collect();
        let next = self.states.intern(State { readings, kind: Kind::Matched });
        let inner = Matched {
            pushes: LinkId::new(0),
            pile: self.states.alone(next),
            next,
            moves: Vec::new(),
            label: None,
        };
        self.push(threads, tops.iter().map(|top| origin(&distinct, top)).collect(), &inner)
    }

    fn start(&mut self, position: PositionId) -> Matched {
        let next = self.states.plain(position);
        Matched {
            pushes: LinkId::new(0),
            pile: self.states.alone(next),
            next,
            moves: Vec::new(),
            label: None,
        }
    }

    /// Pushes the threads below `inner`.
    fn push(&mut self, mut threads: Vec<Thread>, waits: Vec<Origin>, inner: &Matched) -> Matched {
        let mut matched = Matched { label: label(&threads).or(inner.label), ..inner.clone() };
        self.prepend(&threads, &mut matched.moves);
        if let [only] = &mut threads[..] {
            let kept = usize::from(self.runner.chart.must_descend(&only.reading));
            self.push_plain(&only.reading.split_off(kept), &mut matched);
            if only.reading.origin == Origin::ONLY {
                return matched;
            }
        }
        let readings = threads.into_iter().map(|it| it.reading).collect();
        let state = self.states.intern(State { readings, kind: Kind::Pushed(waits) });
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
        matched.pile = self.states.stacked(state, matched.pile, &mut self.runner);
        matched.pushes = self.automaton.links.intern((state, matched.pushes));
    }

    /// Puts the move of some pushed threads before the `moves` of the frames above.
    fn prepend(&mut self, threads: &[Thread], moves: &mut Vec<MoveId>) {
        let [only] = threads else { return moves.insert(0, self.new_move(threads, true)) };
        if only.markers.is_empty() && only.source == Source::default() {
            return;
        }
        let mut thread =
            Thread { source: only.source, markers: only.markers.clone(), ..Thread::default() };
        if let Some(&first) = moves.first()
            && let [edge] = self.automaton.deferred.moves[first].edges[..]
        {
            thread.markers.extend_from_slice(&self.automaton.effects[edge.effect]);
            moves.remove(0);
        }
        moves.insert(0, self.new_move(&[thread], false));
    }

    pub fn new_move(&mut self, threads: &[Thread], pushes: bool) -> MoveId {
        let mut edges = Vec::with_capacity(threads.len());
        for Thread { source, markers, .. } in threads {
            edges.push(Edge {
                source: *source,
                effect: self.automaton.effects.intern(markers.clone()),
            });
        }
        self.automaton.deferred.moves.intern(Move { edges, pushes })
    }
}

/// The origin of one of the things that a frame is called for.
fn origin<T: PartialEq>(all: &[T], one: &T) -> Origin {
    let index = all.iter().position(|it| it == one).expect("it is one of them");
    if all.len() == 1 { Origin::ONLY } else { Origin(index as u32 + 1) }
}

fn label(threads: &[Thread]) -> Option<RuleId> {
    threads.iter().find_map(|it| it.label)
}
