//! The closed table: for each state and token, one step that matches the token or returns.

use super::bnf::NonterminalId;
use super::markers::MarkerId;
use super::size::TooLarge;
use super::written::{RuleId, TokenId};
use crate::base::{Bits, Idx, IndexVec, Interner, index};
use crate::limits;

index! {
    /// State 0 takes no token, and the entry points follow it.
    StateId;
    /// Step 0 is an error.
    StepId;
    /// Effect 0 has no markers.
    EffectId;
    /// Link 0 ends a list.
    LinkId;
    /// What a frame returns. With outcome 0, the popped state simply goes on.
    OutcomeId;
    /// Route 0 is that of a step with one reading.
    RouteId;
    MoveId;
}

pub struct Automaton {
    /// A row for each state, a step for each terminal.
    pub cells: Vec<StepId>,
    /// The token and the step that start each state's shortest way out.
    pub exits: IndexVec<StateId, (TokenId, StepId)>,
    pub steps: Interner<StepId, Option<Step>>,
    pub effects: Interner<EffectId, Vec<MarkerId>>,
    /// The lists of states that steps push.
    pub links: Interner<LinkId, (StateId, LinkId)>,
    pub deferred: Deferred,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Step {
    /// `None` if it returns rather than matches.
    pub next: Option<StateId>,
    pub effect: EffectId,
    pub pushes: LinkId,
    /// The outermost labelled rule that the token starts.
    pub label: Option<RuleId>,
    pub outcome: OutcomeId,
    pub route: RouteId,
}

impl Step {
    /// The next state, or else the outcome.
    pub fn next_word(&self) -> u16 {
        self.next.map_or(self.outcome.word(), Idx::word)
    }
}

/// What `#[defer]` adds to the table. In a grammar that defers nothing, it is empty.
#[derive(Default)]
pub struct Deferred {
    /// For each state that can be pushed, where it goes on after each outcome but 0.
    pub resumes: IndexVec<StateId, Vec<(OutcomeId, StateId)>>,
    /// The outcomes from this one on return for a token that the frame could have taken itself.
    pub first_carrying: OutcomeId,
    pub routes: Interner<RouteId, Route>,
    /// The effect that all the readings of each route have. `None` if they differ, so that it must wait.
    pub shared: IndexVec<RouteId, Option<EffectId>>,
    pub moves: Interner<MoveId, Move>,
    /// They are numbered on from the grammar's markers.
    pub controls: Vec<Control>,
}

/// How the readings after a step come from those before it.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Route {
    pub moves: Vec<MoveId>,
    /// Whether the topmost frame has one reading afterwards.
    pub decides: bool,
}

/// One part of a step, within one frame.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Move {
    /// One for each reading afterwards.
    pub edges: Vec<Edge>,
    /// Whether those readings are pushed.
    pub pushes: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge {
    pub source: Source,
    pub effect: EffectId,
}

/// Where a reading comes from.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Source {
    /// The reading of the frame that was topmost.
    pub reading: u16,
    /// If that frame has just returned to one of several readings: which.
    pub popped: Option<u16>,
}

/// A marker that deferring adds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Control {
    /// A nonterminal takes its production with this index, which shares a token with another. Only
    /// `trace` wants to know.
    Choose(usize),
    /// The end of an alternative of this nonterminal, for `#[prefer]`. It is in no effect.
    AlternativeEnd(NonterminalId),
    /// Keeps this effect for the next `Unwind`.
    Postpone(EffectId),
    Fence,
    /// Runs the effects that were postponed since the latest `Fence`, the latest first.
    Unwind,
}

/// How the cells are stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Plain,
    /// In less than half the room, for one more load in each step. That pays for a large table, unless
    /// it has too many columns to compare or too many steps to number.
    Compact,
    /// In a tenth of the room, for two more loads. Its effects do not tell what a step pushes, so there
    /// are far fewer of them to number.
    Sparse,
}

impl Automaton {
    /// A table of the state that takes no token.
    pub fn new(end: TokenId) -> Self {
        Self {
            cells: vec![StepId::new(0); end.index() + 1],
            exits: [(end, StepId::new(0))].into_iter().collect(),
            steps: Interner::starting_with(None),
            effects: Interner::starting_with(Vec::new()),
            links: Interner::starting_with((StateId::new(0), LinkId::new(0))),
            deferred: Deferred::default(),
        }
    }

    pub fn terminals(&self) -> usize {
        self.cells.len() / self.exits.len()
    }

    /// Adds a state that takes no token yet.
    pub fn add_row(&mut self, exit: (TokenId, StepId)) {
        self.cells.extend_from_within(..self.terminals());
        self.exits.push(exit);
    }

    pub fn cell(&self, state: StateId, token: TokenId) -> Option<Step> {
        self.steps[self.cells[state.index() * self.terminals() + token.index()]]
    }

    pub fn set_all(&mut self, state: StateId, tokens: &Bits<TokenId>, step: StepId) {
        let start = state.index() * self.terminals();
        let row = &mut self.cells[start..];
        for token in tokens.iter() {
            row[token.index()] = step;
        }
    }

    /// The state that goes on when a frame returns to `pushed`, if the table has got that far.
    pub fn resume(&self, pushed: StateId, outcome: OutcomeId) -> Option<StateId> {
        if outcome.index() == 0 {
            return Some(pushed);
        }
        self.deferred.resumes[pushed].iter().find(|it| it.0 == outcome).map(|it| it.1)
    }

    /// Runs an input that ends with the end of input. Gives the index of the token that it refuses.
    pub fn fault(&self, entry: usize, tokens: &[TokenId]) -> Option<usize> {
        let (mut state, mut stack) = (StateId::new(entry + 1), Vec::new());
        let mut take = |token: TokenId| loop {
            let Step { next, mut pushes, outcome, .. } = self.cell(state, token)?;
            while pushes.index() != 0 {
                stack.push(self.links[pushes].0);
                pushes = self.links[pushes].1;
            }
            state = next.or_else(|| self.resume(stack.pop()?, outcome))?;
            if next.is_some() {
                return Some(());
            }
        };
        tokens.iter().position(|&token| take(token).is_none())
    }

    pub fn form(&self) -> Form {
        let (cells, steps) = (self.cells.len(), self.steps.len());
        if cells > 1 << 16 && self.terminals() <= 1_000 && steps <= 1 << 14 {
            Form::Compact
        } else if cells > 1 << 20 || steps > 1 << 15 {
            Form::Sparse
        } else {
            Form::Plain
        }
    }

    pub fn check_size(&self, states: usize) -> Result<(), TooLarge> {
        let rows = [self.effects.len(), self.links.len(), self.deferred.routes.len()];
        let rows = rows.into_iter().fold(states, usize::max);
        TooLarge::check(rows, limits::TABLE_ROWS, "states in its table")?;
        TooLarge::check(self.steps.len(), limits::TABLE_STEPS, "steps in its table")?;
        TooLarge::check(self.cells.len(), limits::TABLE_CELLS, "cells in its table")
    }
}
