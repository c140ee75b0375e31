//! How readings come from one another, for the backward pass over the log.

use ll1_layout::draft::{ListsDraft, TableDraft};
use ll1_layout::{Edge, Move, ReadingsDraft, Route};

use super::effects::{Deed, Effects};
use crate::base::{Idx, Interner};
use crate::data::automaton::{Automaton, Control, Deferred};
use crate::data::size::TooLarge;
use crate::data::written::Grammar;
use crate::limits;

pub fn encode(
    grammar: &Grammar,
    automaton: &Automaton,
    effects: &Effects,
    scripts: ListsDraft<2>,
) -> Result<ReadingsDraft, TooLarge> {
    let Deferred { routes, shared, moves, controls, .. } = &automaton.deferred;
    let limits_postponed =
        grammar.max_depth != limits::DEFAULT_DEPTH && controls.contains(&Control::Fence);
    let mut draft = ReadingsDraft { scripts, limits_postponed, ..ReadingsDraft::default() };
    if routes.len() <= 1 {
        return Ok(draft);
    }
    let mut starts = moves.map(|_| None);
    // Link 0 ends a list, so its row must be that of no move.
    let mut links = Interner::<usize, _>::starting_with([u16::MAX; 3]);
    let lasts = routes.map(|route| {
        route.moves.iter().fold(0, |earlier, &id| {
            let edges = *starts[id].get_or_insert_with(|| {
                let start = draft.edges.rows() as u32;
                for edge in &moves[id].edges {
                    let effect = effects.number(Deed::of_edge(automaton, edge.effect));
                    draft.edges.push(
                        Edge { reading: edge.source.reading, popped: edge.source.popped, effect }
                            .encode(),
                    );
                }
                start
            });
            links.intern(Move { edges, pushes: moves[id].pushes, earlier }.encode()) as u16
        })
    });
    TooLarge::check(links.len(), limits::TABLE_ROWS, "states in its table")?;
    draft.moves = TableDraft::of(links.iter().copied());
    for (Deed { route: id, .. }, _) in &effects.details {
        let route = &routes[*id];
        let pops =
            route.moves.first().is_some_and(|&first| moves[first].edges[0].source.popped.is_some());
        let pushes = route.moves.iter().filter(|&&id| moves[id].pushes).count().word();
        draft.routes.push(
            Route {
                last: lasts[*id],
                holds: shared[*id].is_none(),
                decides: route.decides,
                pops,
                pushes,
            }
            .encode(),
        );
    }
    Ok(draft)
}
