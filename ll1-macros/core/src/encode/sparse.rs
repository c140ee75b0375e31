//! The cells of a very large table.

use ll1_layout::draft::TableDraft;
use ll1_layout::{SparseDraft, halves};

use crate::base::{Idx, IndexVec, Interner};
use crate::data::automaton::{Automaton, StepId};

/// `words` has each step as it is stored. The loops index, since they meet millions of cells in an
/// unoptimised build.
pub fn encode(automaton: &Automaton, words: &IndexVec<StepId, [u16; 3]>) -> SparseDraft {
    let terminals = automaton.terminals();
    let (mut draft, mut patterns) =
        (SparseDraft::default(), Interner::<usize, Vec<u16>>::default());
    // For each step, where it was last stored.
    let mut stored = vec![0; words.len()];
    let (stored, mut steps) = (stored.as_mut_slice(), vec![StepId::new(0)]);
    for row in automaton.cells.chunks(terminals) {
        let (start, mut pattern) = (steps.len(), vec![0; terminals]);
        let (indices, mut token) = (pattern.as_mut_slice(), 0);
        while token < terminals {
            let place = &mut stored[row[token].index()];
            if *place < start {
                *place = steps.len();
                steps.push(row[token]);
            }
            indices[token] = (*place - start) as u16;
            token += 1;
        }
        draft.is_wide |= steps.len() - start > 1 << u8::BITS;
        let [low, high] = halves(start as u32);
        draft.rows.push([patterns.intern(pattern).word(), low, high]);
    }
    draft.exit_links = TableDraft::of(automaton.exits.iter().map(|exit| [words[exit.1][2]]));
    let (words, count) = (TableDraft::of(words.iter().copied()), patterns.len());
    draft.steps.push_from(&words, steps.len(), |at| steps[at].index());
    let (numbers, patterns) =
        (TableDraft::of((0..terminals).map(|it| [it.word()])), patterns.as_slice());
    for token in 0..terminals {
        draft
            .patterns
            .push_from(&numbers, count, |pattern| patterns[pattern].as_slice()[token] as usize);
    }
    if !draft.is_wide {
        draft.patterns.narrow();
    }
    SparseDraft { pattern_count: count, ..draft }
}
