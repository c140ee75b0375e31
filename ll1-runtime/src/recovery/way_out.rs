//! A parser's *way out*: the fewest tokens that would finish its sentence, without the end of input.
//!
//! After `f(g(x`, that is `) ) ;`, so three tokens *remain*. The more that is open, the more remain.

use alloc::vec::Vec;

use crate::driver::Machine;
use crate::tables::{Automaton, Ending, State, Step, TokenId};

/// For each state that was asked about: its share of the remaining tokens, and the step with which it then returns.
#[derive(Default)]
pub(super) struct Shares(Vec<Option<(u32, Step)>>);

impl Shares {
    pub fn total(&mut self, automaton: &Automaton, machine: &Machine) -> usize {
        self.0.resize(automaton.states(), None);
        let (mut state, mut depth, mut remaining) = (machine.place.state, machine.place.depth, 0);
        loop {
            let known = &mut self.0[usize::from(state.0)];
            let (share, last) = *known.get_or_insert_with(|| Self::share(automaton, state));
            remaining += share as usize;
            if depth == 0 || automaton.ending(last) != Ending::Return {
                return remaining;
            }
            depth -= 1;
            state = automaton.resume(State(machine.stack.get(depth)), last);
        }
    }

    fn share(automaton: &Automaton, state: State) -> (u32, Step) {
        let (mut machine, mut share) = (Machine::new(0), 0u32);
        machine.place.state = state;
        loop {
            let (token, step) = automaton.exit(machine.place.state);
            let is_last = match automaton.ending(step) {
                Ending::Match => token == automaton.end(),
                _ => machine.place.depth == 0,
            };
            if is_last {
                return (share, step);
            }
            share = share.saturating_add(machine.force(automaton, 0, &mut ()).is_some().into());
        }
    }
}

/// The tokens of the way out, the next one last.
pub(super) fn tokens(automaton: &Automaton, machine: &Machine) -> Vec<TokenId> {
    let (mut machine, mut way_out) = (machine.clone(), Vec::new());
    loop {
        match machine.force(automaton, 0, &mut ()) {
            Some(token) if token == automaton.end() => break,
            token => way_out.extend(token),
        }
    }
    way_out.reverse();
    way_out
}
