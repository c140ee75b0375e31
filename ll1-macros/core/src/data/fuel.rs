//! The one bound on all work that only serves a message.

use std::cell::Cell;

use super::written::Grammar;
use crate::limits;

/// The work that may still be done to find examples, to try advice and to look for lost sentences.
///
/// A unit takes about as long as passing one symbol, and allocates no more than a few words. So fuel
/// bounds memory as well as time. A search that runs out gives up, and its message says less.
pub struct Fuel(Cell<usize>);

impl Fuel {
    /// For all the messages about a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let fuel = limits::FUEL + limits::FUEL_PER_ITEM * grammar.size();
        Self(Cell::new(fuel.saturating_mul(grammar.effort())))
    }

    /// For work that is not done for a message.
    pub fn unlimited() -> Self {
        Self(Cell::new(usize::MAX / 2))
    }

    pub fn left(&self) -> usize {
        self.0.get()
    }

    pub fn is_spent(&self) -> bool {
        self.left() == 0
    }

    /// Returns whether any is left afterwards.
    pub fn spend(&self, work: usize) -> bool {
        self.0.set(self.left().saturating_sub(work));
        !self.is_spent()
    }

    /// Runs a search on at most `amount` of what is left, so that others get their turn.
    pub fn portion<T>(&self, amount: usize, search: impl FnOnce(&Self) -> T) -> T {
        let amount = amount.min(self.left());
        let part = Self(Cell::new(amount));
        let found = search(&part);
        self.spend(amount - part.left());
        found
    }
}

/// What an analysis may spend.
#[derive(Clone, Copy)]
pub struct Allowance<'a> {
    /// On factoring and on deferring, within their own budgets.
    pub building: &'a Fuel,
    /// On the evidence for what it finds wrong.
    pub explaining: &'a Fuel,
}
