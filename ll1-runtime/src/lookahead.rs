//! What the parser can take next, read from its stack.

use alloc::vec;
use alloc::vec::Vec;

use crate::driver::{Machine, Place};
use crate::stack::Stack;
use crate::tables::{Automaton, Ending, State, Step, TokenId};

/// Whether the parser would match `token`.
#[inline]
pub(crate) fn accepts(
    automaton: &Automaton,
    stack: &mut Stack,
    place: Place,
    token: TokenId,
) -> bool {
    let answer = |state| match automaton.ending(automaton.cell(State(state), token)) {
        Ending::Return => None,
        ending => Some(ending == Ending::Match),
    };
    answer(place.state.0).unwrap_or_else(|| stack.search(place.depth, token.0, answer))
}

/// Every token that the parser would match, with the step that would match it.
pub(crate) fn expected(automaton: &Automaton, machine: &Machine) -> Vec<(TokenId, Step)> {
    let Machine { stack, place, .. } = machine;
    let mut expected = Vec::new();
    let mut undecided: Vec<TokenId> = automaton.tokens().collect();
    // A state that comes again has nothing to say about the tokens that it let through before.
    let mut seen = vec![false; automaton.states()];
    let below = (0..place.depth).rev().map(|index| State(stack.get(index)));
    for state in [place.state].into_iter().chain(below) {
        if undecided.is_empty() {
            break;
        }
        if core::mem::replace(&mut seen[usize::from(state.0)], true) {
            continue;
        }
        undecided.retain(|&token| {
            let step = automaton.cell(state, token);
            expected.extend((automaton.ending(step) == Ending::Match).then_some((token, step)));
            automaton.ending(step) == Ending::Return
        });
    }
    expected
}
