//! The closed table.

use ll1_layout::draft::TableDraft;
use ll1_layout::{AutomatonDraft, Detail, Push, State, Step, halves};

use super::effects::{Deed, Effects};
use super::names::Names;
use super::sparse;
use crate::base::{Idx, Interner};
use crate::data::automaton::{Automaton, Deferred, Form, LinkId, StepId};
use crate::data::written::Grammar;

pub fn encode(
    grammar: &Grammar,
    automaton: &Automaton,
    effects: &Effects,
    names: &Names,
) -> AutomatonDraft {
    let step = |id: StepId| {
        let next = automaton.steps[id].map_or(0, |step| step.next_word());
        Step { next: State(next), effect: effects.numbers[id], link: 0 }.encode()
    };
    let (states, terminals) = (automaton.exits.len(), grammar.terminals());
    let mut draft = AutomatonDraft::default();
    let mut blocks = Interner::<usize, _>::starting_with(LinkId::new(0));
    match automaton.form() {
        Form::Plain => {
            draft.cells = by_columns(automaton, &TableDraft::of(automaton.steps.ids().map(step)))
        }
        Form::Compact => {
            draft.effects =
                by_columns(automaton, &TableDraft::of(effects.numbers.iter().map(|&it| [it])));
            draft.columns = draft.effects.share_parts(states);
            draft.nexts = TableDraft::of(effects.details.iter().map(|(deed, _)| [deed.next]));
        }
        Form::Sparse => {
            let mut known = automaton.links.map(|_| None);
            let mut whole = |id: StepId| {
                let link = automaton.steps[id].map_or(LinkId::new(0), |step| step.pushes);
                let [next, effect] = step(id);
                [next, effect, *known[link].get_or_insert_with(|| blocks.intern(link).word())]
            };
            draft.sparse =
                sparse::encode(automaton, &automaton.steps.ids().map(&mut whole).collect());
        }
    }
    let details = effects.details.iter().map(|&(Deed { pushes, label, .. }, script)| {
        let label = label.and_then(|rule| names.labels[rule]);
        Detail { link: blocks.intern(pushes).word(), label, script: script.map(Idx::word) }.encode()
    });
    let details = TableDraft::of(details);
    let exits = automaton.exits.iter().map(|&(token, id)| [token.word(), step(id)[0], step(id)[1]]);
    let (bases, resumes) = resumes(&automaton.deferred);
    AutomatonDraft {
        bases,
        resumes,
        first_carrying: automaton.deferred.first_carrying.word(),
        terminals: terminals.word(),
        states: states.word(),
        max_depth: grammar.max_depth,
        first_matching: effects.first_matching,
        first_simple: effects.first_simple,
        details,
        pushes: pushes(automaton, blocks),
        exits: TableDraft::of(exits),
        ..draft
    }
}

/// The cells, each as its step's row of `steps`.
fn by_columns<const N: usize>(automaton: &Automaton, steps: &TableDraft<N>) -> TableDraft<N> {
    let (all, states) = (automaton.cells.as_slice(), automaton.exits.len());
    let (terminals, mut cells) = (all.len() / states, TableDraft::default());
    for token in 0..terminals {
        cells.push_from(steps, states, |state| all[state * terminals + token].index());
    }
    cells
}

/// A row for each link that starts a block.
fn pushes(automaton: &Automaton, mut blocks: Interner<usize, LinkId>) -> TableDraft<{ Push::ROW }> {
    let mut rows = TableDraft::default();
    while let Some(&(mut link)) = blocks.get(rows.rows()) {
        let mut states = Vec::new();
        while link.index() != 0 && states.len() < Push::MAX_COUNT {
            states.push(automaton.links[link].0.word());
            link = automaton.links[link].1;
        }
        rows.push(Push::encode(&states, blocks.intern(link).word()));
    }
    rows
}

/// A state meets few of all the outcomes, so each row lies in the gaps of those before it.
fn resumes(deferred: &Deferred) -> (TableDraft<2>, TableDraft<1>) {
    /// The offsets that a row tries before it goes to the end.
    const TRIES: usize = 256;
    if deferred.resumes.iter().all(Vec::is_empty) {
        return Default::default();
    }
    let (mut bases, mut entries) = (TableDraft::default(), Vec::<Option<u16>>::new());
    for row in deferred.resumes.iter() {
        let lowest = row.iter().map(|it| it.0.index()).min().unwrap_or(usize::MAX);
        let fits = |&base: &usize| {
            row.iter().all(|it| entries.get(base + it.0.index()).is_none_or(Option::is_none))
        };
        let first = entries.len().saturating_sub(TRIES).saturating_sub(lowest);
        let base = (first..).find(fits).expect("there is room at the end");
        for (outcome, state) in row {
            entries.resize(entries.len().max(base + outcome.index() + 1), None);
            entries[base + outcome.index()] = Some(state.word());
        }
        bases.push(halves(base as u32));
    }
    (bases, TableDraft::of(entries.iter().map(|entry| [entry.unwrap_or(0)])))
}
