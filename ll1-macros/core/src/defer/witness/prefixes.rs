//! The shortest inputs that lead to some cells of a table.
//!
//! This is Dijkstra's algorithm on a pushdown machine. What happens above a pushed state does not
//! depend on it, so each start of a frame is searched once, and its returns serve all its callers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Bits, Idx, IndexVec, Interner, Map, index};
use crate::data::automaton::{Automaton, LinkId, OutcomeId, StateId, Step};
use crate::data::fuel::Fuel;
use crate::data::written::TokenId;
use crate::defer::close::Cell;
use crate::defer::variants::Variants;

/// The visits after which the search gives up.
const MAX_VISITS: usize = 60_000;

type Tokens = Bits<TokenId>;

index! {
    /// What a step has still to push, and its next state.
    StartId;
    VisitId;
}

/// Gives up to `count` inputs, each with the token of its cell. `None` if it is certain that there is none.
pub fn prefixes(
    variants: &Variants<'_>,
    automaton: &Automaton,
    cells: &[Cell],
    count: usize,
    fuel: &Fuel,
) -> Option<Vec<(Vec<TokenId>, TokenId)>> {
    let terminals = variants.analysis.bnf.end.index() + 1;
    let mut wanted = automaton.deferred.resumes.map(|_| Vec::new());
    for &(state, token) in cells {
        wanted[state].push(token);
    }
    let (keys, starts, visits, queue, seen) = Default::default();
    let mut search = Search {
        automaton,
        terminals,
        all: Bits::full(terminals),
        keys,
        starts,
        visits,
        queue,
        seen,
        work: 0,
    };
    for entry in 0..variants.entries.len() {
        search.start((LinkId::new(0), StateId::new(entry + 1)), None, 0);
    }
    let mut found = Vec::new();
    for _ in 0..MAX_VISITS {
        let Some(id) = search.next() else { return Some(found).filter(|it| !it.is_empty()) };
        let Visit { state, tokens, .. } = &search.visits[id];
        if let Some(at) = wanted[*state].iter().position(|&token| tokens.contains(token)) {
            found.push((search.input(id), wanted[*state][at]));
            wanted[*state].retain(|&token| !tokens.contains(token));
        }
        if found.len() == count || fuel.is_spent() {
            break;
        }
        let (tokens, work) = (tokens.iter().count(), search.work);
        search.go_on(id);
        fuel.spend(10 + tokens / 2 + search.work - work);
    }
    Some(found)
}

/// A state within the frame of a start, with the tokens that may come next.
struct Visit {
    start: StartId,
    state: StateId,
    tokens: Tokens,
    /// The input since the start: that of the caller, then that of a visit that returned to it.
    caller: Caller,
    returned: Option<VisitId>,
    length: usize,
}

/// A match in a visit, or else the start itself.
#[derive(Clone, Copy)]
struct Caller {
    start: StartId,
    matched: Option<(VisitId, TokenId)>,
}

struct Start {
    /// Its first caller, and the length of the whole input up to it.
    first: Option<Caller>,
    distance: usize,
    callers: Vec<(Caller, StateId)>,
    returns: Vec<(VisitId, OutcomeId, Tokens)>,
}

struct Search<'a> {
    automaton: &'a Automaton,
    terminals: usize,
    all: Tokens,
    keys: Interner<StartId, (LinkId, StateId)>,
    starts: IndexVec<StartId, Start>,
    visits: IndexVec<VisitId, Visit>,
    queue: BinaryHeap<Reverse<(usize, VisitId)>>,
    seen: Map<(StartId, StateId), Tokens>,
    work: usize,
}

impl Search<'_> {
    /// The nearest visit, with only the tokens that no earlier one had there.
    fn next(&mut self) -> Option<VisitId> {
        loop {
            let Reverse((_, id)) = self.queue.pop()?;
            let Visit { start, state, tokens, .. } = &mut self.visits[id];
            let seen = self.seen.entry((*start, *state)).or_insert_with(|| tokens.without(tokens));
            tokens.subtract(seen);
            seen.add(tokens);
            if !tokens.is_empty() && state.index() < self.automaton.exits.len() {
                return Some(id);
            }
        }
    }

    fn go_on(&mut self, id: VisitId) {
        let Visit { start, state, ref tokens, .. } = self.visits[id];
        let mut returns: Vec<(OutcomeId, Tokens)> = Vec::new();
        for token in tokens.clone().iter() {
            match self.automaton.cell(state, token) {
                None => {}
                Some(Step { next: Some(next), pushes, .. }) => {
                    self.follow(Caller { start, matched: Some((id, token)) }, pushes, next);
                }
                Some(Step { outcome, .. }) => {
                    if returns.iter().all(|known| known.0 != outcome) {
                        returns.push((outcome, Bits::new(self.terminals)));
                    }
                    returns
                        .iter_mut()
                        .filter(|it| it.0 == outcome)
                        .for_each(|it| it.1.insert(token));
                }
            }
        }
        for (outcome, mut tokens) in returns {
            for (_, _, known) in self.starts[start].returns.iter().filter(|it| it.1 == outcome) {
                tokens.subtract(known);
            }
            if !tokens.is_empty() {
                self.starts[start].returns.push((id, outcome, tokens));
                let returned = self.starts[start].returns.len() - 1;
                (0..self.starts[start].callers.len())
                    .for_each(|caller| self.resume(start, caller, returned));
            }
        }
    }

    /// Pushes the states of a link, one start after another, and visits `next` above them.
    fn follow(&mut self, mut caller: Caller, mut link: LinkId, next: StateId) {
        while link.index() != 0 {
            let (pushed, rest) = self.automaton.links[link];
            let known = self.keys.len();
            self.work += 8;
            let callee = self.key(
                (rest, next),
                Some(caller),
                self.starts[caller.start].distance + self.length(caller),
            );
            if self.starts[callee]
                .callers
                .iter()
                .all(|it| (it.0.start, it.1) != (caller.start, pushed))
            {
                self.starts[callee].callers.push((caller, pushed));
                let index = self.starts[callee].callers.len() - 1;
                (0..self.starts[callee].returns.len())
                    .for_each(|returned| self.resume(callee, index, returned));
            }
            if callee.index() < known {
                return;
            }
            (caller, link) = (Caller { start: callee, matched: None }, rest);
        }
        self.visit(caller, None, next, self.all.clone());
    }

    fn start(&mut self, key: (LinkId, StateId), first: Option<Caller>, distance: usize) {
        let start = self.key(key, first, distance);
        self.follow(Caller { start, matched: None }, key.0, key.1);
    }

    fn key(&mut self, key: (LinkId, StateId), first: Option<Caller>, distance: usize) -> StartId {
        let id = self.keys.intern(key);
        if id.index() == self.starts.len() {
            self.starts.push(Start { first, distance, callers: Vec::new(), returns: Vec::new() });
        }
        id
    }

    fn resume(&mut self, callee: StartId, caller: usize, returned: usize) {
        let (caller, pushed) = self.starts[callee].callers[caller];
        let (visit, outcome, tokens) = self.starts[callee].returns[returned].clone();
        if let Some(state) = self.automaton.resume(pushed, outcome) {
            self.visit(caller, Some(visit), state, tokens);
        }
    }

    fn visit(&mut self, caller: Caller, returned: Option<VisitId>, state: StateId, tokens: Tokens) {
        let start = caller.start;
        self.work += 8;
        if self.seen.get(&(start, state)).is_some_and(|seen| tokens.without(seen).is_empty()) {
            return;
        }
        let length = self.length(caller) + returned.map_or(0, |id| self.visits[id].length);
        let id = self.visits.push(Visit { start, state, tokens, caller, returned, length });
        self.queue.push(Reverse((self.starts[start].distance + length, id)));
    }

    fn length(&self, caller: Caller) -> usize {
        caller.matched.map_or(0, |(visit, _)| self.visits[visit].length + 1)
    }

    /// The whole input up to a visit. It is collected backwards.
    fn input(&self, id: VisitId) -> Vec<TokenId> {
        let firsts = std::iter::successors(self.starts[self.visits[id].start].first, |it| {
            self.starts[it.start].first
        });
        let mut waiting: Vec<_> =
            firsts.filter_map(|it| it.matched).map(|(visit, token)| (visit, Some(token))).collect();
        waiting.reverse();
        waiting.push((id, None));
        let mut input = Vec::new();
        while let Some((id, after)) = waiting.pop() {
            input.extend(after);
            let Visit { caller, returned, .. } = self.visits[id];
            waiting.extend(caller.matched.map(|(visit, token)| (visit, Some(token))));
            waiting.extend(returned.map(|visit| (visit, None)));
        }
        input.reverse();
        input
    }
}
