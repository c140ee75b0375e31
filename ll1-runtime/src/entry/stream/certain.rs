//! What the next token is sure to do, whichever it is.
//!
//! With `record = value; value = "[" value* "]"`, the parser ends `value` at the `]`, but `record` only
//! with the step of the next token. A stream must not wait for that, since the sender may be waiting too.
//! So it tries the steps of all tokens, and what they all start with can be told at once.

use alloc::vec::Vec;

use crate::driver::{Log, Logged, Machine, Sink};
use crate::lexer::Lexeme;
use crate::sinks::events::{Change, Changes};
use crate::tables::{Effect, Ending, Language, State, Step, TokenId};

/// The changes that come before the next token. If the parser has `refused` that one, the log has had
/// the returns that it took, and those are left out.
pub(super) fn changes<G: Language>(
    machine: &Machine,
    log: &Log,
    mut refused: Option<TokenId>,
) -> Vec<Change> {
    let automaton = G::automaton();
    let (mut place, mut log) = (machine.place, log.clone());
    let mut changes = Changes::<G>::new();
    let take = |step: Step, log: &mut Log, changes: &mut Changes<G>| {
        let effect =
            Effect { number: step.effect, matches: automaton.ending(step) == Ending::Match };
        let unknown = Lexeme::new(TokenId::GAP, Change::UNKNOWN, Change::UNKNOWN);
        let Ok(()) = Logged::<G, _>::new(log, changes).effect(effect, machine.last, unknown);
    };
    loop {
        refused = refused.filter(|&token| {
            automaton.is_terminal(token)
                && automaton.ending(automaton.cell(place.state, token)) == Ending::Return
        });
        let Some(step) = only_return::<G>(place.state) else { break };
        if refused.is_none() {
            take(step, &mut log, &mut changes);
        }
        place.depth -= 1;
        place.state = automaton.resume(State(machine.stack.get(place.depth)), step);
    }
    if refused.is_some() {
        return Vec::new();
    }

    let mut shared: Option<Vec<Change>> = None;
    for step in steps::<G>(place.state) {
        let mut own = Changes::<G>::new();
        take(step, &mut log.clone(), &mut own);
        let own = own.into_vec();
        let shared = shared.get_or_insert_with(|| own.clone());
        let alike = shared.iter().zip(&own).take_while(|(a, b)| a == b && a.is_known()).count();
        shared.truncate(alike);
        if alike == 0 {
            break;
        }
    }
    let all = changes.into_vec().into_iter().chain(shared.into_iter().flatten());
    all.take_while(Change::is_known).collect()
}

/// The step of each token that this state does not refuse.
fn steps<G: Language>(state: State) -> impl Iterator<Item = Step> {
    let row = G::automaton().tokens().map(move |token| G::automaton().cell(state, token));
    row.filter(|&step| G::automaton().ending(step) != Ending::Fail)
}

/// The step of a state in which nothing can go on: all tokens return, and alike.
fn only_return<G: Language>(state: State) -> Option<Step> {
    let mut steps = steps::<G>(state);
    let first = steps.next().filter(|&step| !G::automaton().is_certain(step))?;
    steps.all(|step| step.encode() == first.encode()).then_some(first)
}
