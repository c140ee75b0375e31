//! Closing the table of a grammar with deferred choices: making each cell the whole way to its token.
//!
//! In come the variants of the nonterminals, whose cells may hold several expansions. Out comes a table
//! with one step for each state and token, or else the place where none could be made. `docs/method.md`
//! follows a grammar through all of this, and defines *reading*, *frame*, *goal*, *outcome* and *carry*.
//!
//! A state is a set of readings, and most have one. The invariant is this: take a reading from each
//! state on the parser's stack, such that each awaits the goal of the one above, and put their
//! stacks together. That gives exactly the stacks that the textbook's parser could have, if it tried
//! every production of a cell.
//!
//! Take `s = p "!" | e; p = "(" p ")" | "x"; e = "(" e ")" | "x"`. After a `(` the state has two
//! readings, `p ")" "!"` and `e ")"`. For the next token, each row is filled in the same way:
//!
//! 1. `advance` runs each reading up to its *taker*, the symbol that takes the token. Here those are
//!    `p` and `e`. A reading that cannot take the token is dropped, and one that has nothing left to
//!    read *returns*.
//! 2. If all have a taker, `descend` makes a step that matches. On another `(`, it pushes the state of
//!    `")" "!"` and `")"`, and goes on in a frame with the two goals `p` and `e`. That frame is the same
//!    at any depth, so there are only so many states.
//! 3. If all return, so does the step, with an outcome that names their goals. `states` makes the state
//!    that goes on after that outcome, for each pushed state that can lie below.
//! 4. If some return and others have a taker, the step carries them all into the frame below, where
//!    the token is tried again.
//!
//! It fails if two readings *meet*, with the same things left to read, or if carrying makes a reading
//! *overflow*, with one position on its stack too often. `pack` makes a finished table small.

mod advance;
mod descend;
mod lookup;
mod pack;
mod preferences;
mod reading;
mod result;
mod rows;
mod states;

use self::lookup::Lookup;
pub use self::result::{Cell, Closed};
use self::rows::Rows;
use super::budget::Budget;
use super::variants::Variants;
use crate::data::deferral::Limit;

/// Whether an attempt has failed once two readings meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meetings {
    AreFaults,
    /// A greedy `#[prefer]` may keep every input from there, which shows only in the whole table.
    MayBeCutOff,
}

/// One attempt at the table.
pub fn close(variants: &Variants<'_>, budget: &mut Budget<'_>, meetings: Meetings) -> Closed {
    let lookup = Lookup::new(variants);
    let mut rows = Rows::new(&lookup, budget.effort);
    // An attempt that has failed goes on for a while, to find its other faults too.
    let (mut last_work, slack) = (usize::MAX, 2_500 + 50 * lookup.positions.positions.len());
    while let Some(state) = rows.unfilled() {
        let rule = rows.join_rules(state, budget);
        let (before, left) = (rows.work(), budget.left(rule));
        let filled = rows.fill(state, before.saturating_add(left).min(last_work));
        budget.charge(rule, rows.work() - before);
        if let Err(limit) = filled {
            return rows.finish(Some((limit, state)), budget);
        } else if rows.work() - before > left {
            return rows.finish(Some((Limit::Work(budget.whole(rule)), state)), budget);
        } else if rows.work() > last_work {
            break;
        } else if rows.wants_remedy() || meetings == Meetings::AreFaults && rows.has_met() {
            last_work = last_work.min(2 * rows.work() + slack);
        }
    }
    rows.finish(None, budget)
}
