//! What the parser can take next, read from its stack.

use alloc::vec;
use alloc::vec::Vec;

use crate::driver::Place;
use crate::stack::Stack;
use crate::tables::{Automaton, State, Step, TokenId};

/// Whether the parser would match `token`.
#[inline]
pub(crate) fn accepts(
    automaton: &Automaton,
    stack: &mut Stack,
    state: State,
    depth: usize,
    token: TokenId,
) -> bool {
    let answer = |state| match automaton.cell(State(state), token) {
        None => Some(false),
        Some(step) => (!step.returns()).then_some(true),
    };
    answer(state.0).unwrap_or_else(|| stack.search(depth, token.0, answer))
}

/// Every token that the parser would match, with the step that would match it.
pub(crate) fn expected(automaton: &Automaton, stack: &Stack, place: Place) -> Vec<(TokenId, Step)> {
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
        undecided.retain(|&token| match automaton.cell(state, token) {
            Some(step) if step.returns() => true,
            step => {
                expected.extend(step.map(|step| (token, step)));
                false
            }
        });
    }
    expected
}
