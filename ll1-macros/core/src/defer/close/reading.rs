//! Readings, at rest in a state and on their way through a step.

use crate::automaton::positions::PositionId;
use crate::data::automaton::Source;
use crate::data::bnf::{BranchId, NonterminalId, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::RuleId;
use crate::defer::variants::EndedOperand;

/// Which of the things that a frame was pushed for a reading belongs to. A frame that was pushed for
/// one thing has only [`Goal::ONLY`]; the others count from 1.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Goal(pub u32);

impl Goal {
    pub const ONLY: Self = Self(0);

    /// The goal of one of `all` the things that a frame is pushed for.
    pub fn of<T: PartialEq>(one: &T, all: &[T]) -> Self {
        let index = all.iter().position(|it| it == one).expect("it is one of them");
        if all.len() == 1 { Self::ONLY } else { Self(index as u32 + 1) }
    }
}

/// One way to have read the input since its frame began.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Reading {
    pub goal: Goal,
    /// What is left to do, the next last.
    pub stack: Vec<PositionId>,
    /// The guards that it has passed since the last token. A return forgets its token, and without
    /// these, readings that a guard keeps apart would seem to meet in the frame below.
    pub guards: Vec<NonterminalId>,
    /// The rest is for `#[prefer]`, and [`super::preferences`] explains it.
    pub sides: Vec<Side>,
    pub rank: Rank,
}

/// The side that a reading has taken at a fork.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Side {
    /// The same for all the readings that parted there.
    pub fork: u32,
    pub branch: BranchId,
    pub is_preferred: bool,
    /// Until the alternative ends: its nonterminal, and the entries of the stack below it.
    pub open: Option<(NonterminalId, usize)>,
    /// Whether it has ended only to become the start of a left-recursive alternative, or an operand.
    pub is_extended: bool,
}

/// How far a reading is behind the others; the least is the best. In a state, ranks are the even
/// numbers from 0 on. That leaves room for the readings that fall behind at the next token.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank(pub u64);

impl Rank {
    pub fn fall_behind(&mut self) {
        self.0 |= 1;
    }

    /// The rank of a pushed reading together with one of the frame above. The pushed one is older, and
    /// to fall behind early weighs more.
    pub fn then(self, inner: Self) -> Self {
        Self(self.0 << u32::BITS | inner.0)
    }
}

/// A reading in the middle of a step.
#[derive(Clone, Default)]
pub struct Walker {
    pub reading: Reading,
    /// Its index in the state that the step starts from.
    pub index: usize,
    pub source: Source,
    /// Those that it has passed in this step.
    pub markers: Vec<MarkerId>,
    pub label: Option<RuleId>,
    /// The symbol that takes the token, before the stack goes on. `None` if the reading returns instead.
    pub taker: Option<Symbol>,
    pub ended: Option<EndedOperand>,
    /// Whether the frames below must know what it has `ended`. A plain return would not tell them.
    pub must_be_carried: bool,
    /// Whether the terminal that it stands before is one of several that all go on alike.
    pub has_peers: bool,
}

impl Reading {
    /// This pushed reading, with what is left of `inner` on top of it. The forks within `inner` are
    /// numbered on from `forks`.
    pub fn resumed(&self, inner: &Self, forks: u32) -> Self {
        let mut joined = Self { rank: self.rank.then(inner.rank), ..self.clone() };
        joined.stack.extend_from_slice(&inner.stack);
        joined.guards.clone_from(&inner.guards);
        for &side @ Side { fork, open, .. } in &inner.sides {
            let open = open.map(|(id, height)| (id, height + self.stack.len()));
            joined.sides.push(Side { fork: forks + fork, open, ..side });
        }
        joined
    }

    /// Takes the entries from `height` on off the stack. The alternatives within them end with them.
    pub fn split_off(&mut self, height: usize) -> Vec<PositionId> {
        for side in &mut self.sides {
            side.open = side.open.filter(|open| open.1 < height);
        }
        self.stack.split_off(height)
    }
}

/// The nonterminal, if the symbol is one.
pub fn callee(symbol: Symbol) -> Option<NonterminalId> {
    if let Symbol::Nonterminal(id) = symbol { Some(id) } else { None }
}
