//! Making a finished table small.
//!
//! After a frame has carried readings down, the next token is one of a few. So states that can meet
//! no token in common share a row, and a state that is only ever pushed has none.

use super::lookup::Tokens;
use super::result::Closed;
use crate::base::{Idx, IndexVec, Interner};
use crate::data::automaton::{Automaton, LinkId, OutcomeId, StateId, Step, StepId};

/// The latest shared rows, in which a state looks for room.
const SEARCHED: usize = 64;

impl Closed {
    pub(super) fn pack(self) -> Automaton {
        let Self { mut automaton, needed, is_certain, .. } = self;
        let (cells, exits) =
            (std::mem::take(&mut automaton.cells), std::mem::take(&mut automaton.exits));
        let terminals = cells.len() / exits.len();
        let row = |id: StateId| &cells[id.index() * terminals..][..terminals];

        let mut numbers = needed.map(|_| StateId::new(0));
        for id in needed.ids().filter(|&id| needed[id].is_none()) {
            numbers[id] = automaton.exits.push(exits[id]);
            automaton.cells.extend_from_slice(row(id));
        }
        let mut shared: Vec<(StateId, Tokens)> = Vec::new();
        for (id, tokens) in needed.entries() {
            let Some(tokens) = tokens.as_ref().filter(|tokens| !tokens.is_empty()) else {
                continue;
            };
            let mut latest = (shared.len().saturating_sub(SEARCHED)..shared.len()).rev();
            let index =
                latest.rfind(|&index| !shared[index].1.intersects(tokens)).unwrap_or_else(|| {
                    automaton.cells.resize(automaton.cells.len() + terminals, StepId::new(0));
                    shared.push((automaton.exits.push(exits[id]), tokens.clone()));
                    shared.len() - 1
                });
            shared[index].1.add(tokens);
            numbers[id] = shared[index].0;
            for token in tokens.iter() {
                automaton.cells[numbers[id].index() * terminals + token.index()] =
                    row(id)[token.index()];
            }
        }
        let mut count = automaton.exits.len();
        for id in needed.ids().filter(|&id| needed[id].as_ref().is_some_and(Tokens::is_empty)) {
            numbers[id] = StateId::new(count);
            count += 1;
        }

        let order = is_certain
            .ids()
            .filter(|&id| !is_certain[id])
            .chain(is_certain.ids().filter(|&id| is_certain[id]));
        let mut outcomes = is_certain.map(|_| OutcomeId::new(0));
        for (number, id) in order.enumerate() {
            outcomes[id] = OutcomeId::new(number);
        }
        automaton.deferred.first_carrying =
            OutcomeId::new(is_certain.iter().filter(|&&it| !it).count());
        renumber(&mut automaton, &numbers, &outcomes, count);
        automaton
    }
}

fn renumber(
    automaton: &mut Automaton,
    states: &IndexVec<StateId, StateId>,
    outcomes: &IndexVec<OutcomeId, OutcomeId>,
    count: usize,
) {
    // The states that steps and links name stay distinct, and so these keep their numbers.
    let mut steps = Interner::<StepId, _>::default();
    for step in automaton.steps.iter() {
        steps.intern(step.map(|it| Step {
            next: it.next.map(|id| states[id]),
            outcome: outcomes[it.outcome],
            ..it
        }));
    }
    let mut links = Interner::<LinkId, _>::default();
    for &(state, rest) in automaton.links.iter() {
        links.intern((states[state], rest));
    }
    let mut resumes: IndexVec<StateId, _> = (0..count).map(|_| Vec::new()).collect();
    for (id, own) in automaton.deferred.resumes.entries() {
        resumes[states[id]]
            .extend(own.iter().map(|&(outcome, state)| (outcomes[outcome], states[state])));
    }
    (automaton.steps, automaton.links, automaton.deferred.resumes) = (steps, links, resumes);
}
