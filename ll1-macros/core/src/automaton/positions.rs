//! Places in productions, and where a parser goes when it reaches the end of one.
//!
//! A position is what is left to do, so productions that end alike share their positions. Nonterminals
//! that hand over to one another at their ends (a list and its tail) form one chain, and a chain that
//! always goes on at the same position needs no entry on the stack.

use crate::base::graph::{self, Graph};
use crate::base::{Idx, IndexVec, Interner, index};
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::written::TokenId;

index! {
    PositionId;
    ChainId;
}

/// A step passes all the markers on its way, so the chains without an entry within one another are
/// limited. Otherwise a ladder of n rules would have steps of n markers in n² cells.
const MAX_STACKLESS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Position {
    Before(Symbol, PositionId),
    End(ChainId),
}

/// The symbols of each production.
pub type Bodies = IndexVec<NonterminalId, Vec<Vec<Symbol>>>;

pub struct Positions {
    pub positions: Interner<PositionId, Position>,
    /// The start of each production.
    pub starts: IndexVec<NonterminalId, Vec<PositionId>>,
    /// The start of each entry point, which ends with the end of input.
    pub entries: Vec<PositionId>,
    /// Where each chain goes on, if that is always the same place.
    pub continuation: IndexVec<ChainId, Option<PositionId>>,
    pub chain: IndexVec<NonterminalId, ChainId>,
}

impl Positions {
    pub fn new(
        bodies: &Bodies,
        entries: &[NonterminalId],
        reachable: &[NonterminalId],
        end: TokenId,
    ) -> Self {
        let (chain, chains) = chains(bodies, reachable);
        let mut this = Self {
            positions: Interner::default(),
            starts: bodies.map(|_| Vec::new()),
            entries: Vec::new(),
            continuation: (0..=chains).map(|_| None).collect(),
            chain,
        };
        let outermost = ChainId::new(chains);
        let mut calls = Vec::new();
        for &entry in entries {
            let body = [Symbol::Nonterminal(entry), Symbol::Terminal(end)];
            let start = this.intern(body.into_iter(), outermost, &mut calls);
            this.entries.push(start);
        }
        for &id in reachable {
            for body in &bodies[id] {
                let start = this.intern(body.iter().copied(), this.chain[id], &mut calls);
                this.starts[id].push(start);
            }
        }
        this.find_continuations(outermost, &calls);
        this
    }

    /// Whether a call of `callee` that goes on at `next` must push that position.
    pub fn pushes(&self, callee: NonterminalId, next: PositionId) -> bool {
        self.continuation[self.chain[callee]].is_none()
            && matches!(self.positions[next], Position::Before(..))
    }

    fn intern(
        &mut self,
        body: impl DoubleEndedIterator<Item = Symbol>,
        caller: ChainId,
        calls: &mut Vec<CallSite>,
    ) -> PositionId {
        let end = self.positions.intern(Position::End(caller));
        body.rfold(end, |next, symbol| {
            if let (Symbol::Nonterminal(id), true) = (symbol, next != end) {
                calls.push(CallSite { caller, callee: self.chain[id], next });
            }
            self.positions.intern(Position::Before(symbol, next))
        })
    }

    fn find_continuations(&mut self, outermost: ChainId, calls: &[CallSite]) {
        let mut callees: Graph<ChainId> = self.continuation.map(|_| Vec::new());
        let mut incoming: IndexVec<ChainId, Vec<&CallSite>> = self.continuation.map(|_| Vec::new());
        for call in calls {
            callees[call.caller].push(call.callee);
            incoming[call.callee].push(call);
        }
        let mut stackless = self.continuation.map(|_| 0);
        for chain in graph::reachable(&callees, [outermost]) {
            if let Some(call) = incoming[chain].first()
                && incoming[chain].iter().all(|other| other.next == call.next)
                && stackless[call.caller] < MAX_STACKLESS
            {
                self.continuation[chain] = Some(call.next);
                stackless[chain] = stackless[call.caller] + 1;
            }
        }
    }
}

struct CallSite {
    caller: ChainId,
    callee: ChainId,
    next: PositionId,
}

/// The chain of each nonterminal, and the number of chains.
fn chains(
    bodies: &Bodies,
    reachable: &[NonterminalId],
) -> (IndexVec<NonterminalId, ChainId>, usize) {
    let mut linked: Graph<NonterminalId> = bodies.map(|_| Vec::new());
    for &id in reachable {
        for body in &bodies[id] {
            let Some(&Symbol::Nonterminal(last)) = body.last() else { continue };
            linked[id].push(last);
            linked[last].push(id);
        }
    }
    let components = graph::components(&linked);
    let mut chain = bodies.map(|_| ChainId::new(0));
    for (index, members) in components.iter().enumerate() {
        for &id in members {
            chain[id] = ChainId::new(index);
        }
    }
    (chain, components.len())
}
