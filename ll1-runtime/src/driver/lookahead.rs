//! What the parser can take next, read from its stack.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use crate::base::Stack;
use crate::tables::{Automaton, Ending, State, Step, TokenId};

/// The part of a machine that every step changes. The loop works on a copy, in registers.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub state: State,
    pub depth: usize,
}

/// Whether the parser would match `token`.
#[inline(never)]
pub(super) fn accepts(
    automaton: &Automaton,
    stack: &mut Stack,
    place: Place,
    token: TokenId,
) -> bool {
    // A return is all that the entries below need to know, and its outcome is all that counts of it.
    let ask = |state, outcome| {
        let returned = Step { next: State(outcome), effect: 0, link: 0 };
        let step = automaton.cell(automaton.resume(State(state), returned), token);
        match automaton.ending(step) {
            Ending::Return if !automaton.is_certain(step) => ControlFlow::Continue(step.next.0),
            ending => ControlFlow::Break(ending != Ending::Fail),
        }
    };
    match ask(place.state.0, 0) {
        ControlFlow::Break(answer) => answer,
        ControlFlow::Continue(outcome) => stack.search(place.depth, token.0, outcome, ask),
    }
}

/// Every token that the parser would match, in order, with the step that would match it.
pub(super) fn expected(automaton: &Automaton, stack: &Stack, place: Place) -> Vec<(TokenId, Step)> {
    let mut steps = Vec::new();
    for token in automaton.tokens() {
        steps.push((token, cell(automaton, place.state, token)));
    }
    // A state that comes again has nothing to say about the tokens that it let through before.
    let (mut seen, mut is_plain) = (vec![false; automaton.states()], false);
    for popped in (0..place.depth).rev().map(|index| State(stack.get(index))) {
        let seen = seen.get_mut(usize::from(popped.0)).filter(|_| is_plain);
        if seen.as_deref() == Some(&true) {
            continue;
        }
        is_plain = true;
        let mut returns = false;
        for (token, step) in steps.iter_mut().filter(|it| automaton.ending(it.1) == Ending::Return)
        {
            *step = cell(automaton, automaton.resume(popped, *step), *token);
            if automaton.ending(*step) == Ending::Return {
                (returns, is_plain) = (true, is_plain && step.next.0 == 0);
            }
        }
        if !returns {
            break;
        } else if let Some(seen) = seen {
            *seen = is_plain;
        }
    }
    steps.retain(|it| automaton.ending(it.1) == Ending::Match);
    steps
}

/// Every parser links [`expected`], so it is written for size.
#[inline(never)]
fn cell(automaton: &Automaton, state: State, token: TokenId) -> Step {
    automaton.cell(state, token)
}

/// The indices of the tokens.
pub(crate) fn indices(expected: &[(TokenId, Step)]) -> Vec<u16> {
    expected.iter().map(|(token, _)| token.0).collect()
}
