//! The pass backwards over the steps of a deferred choice.
//!
//! A step says for each reading after it which reading before it that came from, and what it did on
//! the way. So the one reading that is left at the end leads back through all the steps.

use alloc::vec::Vec;

use crate::tables::{Compiled, Edge, Move, Route};

/// Puts the effects of the reading that is left in the place of the steps. A step with a route has a
/// slot for each of its moves, and stands in the last of them.
///
/// `popped` is empty. It gets the readings of the states that are popped but, going back, not yet pushed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn retrace<G: Compiled, Slot>(
    slots: &mut [Slot],
    popped: &mut Vec<u16>,
    step: impl Fn(&Slot) -> u16,
    put: impl Fn(&mut Slot, u16),
) {
    let (readings, mut reading, mut end) = (G::readings(), 0, slots.len());
    while let Some(slot) = slots.get(end.wrapping_sub(1)) {
        let route = Route::decode(readings.routes.row(step(slot).into())).last;
        if route == 0 {
            end -= 1;
        }
        for Move { edges, pushes, .. } in readings.moves_from(route) {
            if pushes {
                reading = popped.pop().expect("every push in the log is popped in it");
            }
            let edge = Edge::decode(readings.edges.row(edges as usize + usize::from(reading)));
            if let Some(below) = edge.popped {
                popped.push(below);
            }
            end -= 1;
            put(&mut slots[end], edge.effect);
            reading = edge.reading;
        }
    }
    popped.clear();
}
