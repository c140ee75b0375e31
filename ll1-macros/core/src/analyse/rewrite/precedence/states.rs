//! The states of an LR(0) parser, made as they are asked for.

use crate::base::graph::{self, Graph};
use crate::base::{Bits, Idx, IndexVec, Interner, Map, index, sort};
use crate::data::bnf::{Bnf, NonterminalId, Symbol};

index! {
    /// A production with a dot in it. The next item has the dot one symbol further.
    Item;
    LrState;
}

pub struct States {
    /// The symbol after the dot of each item.
    after_dot: IndexVec<Item, Option<Symbol>>,
    /// The productions that start with each symbol: the nonterminal of each, and its first item.
    starting: Map<Symbol, Vec<(NonterminalId, Item)>>,
    /// Each nonterminal, and all that can be its first symbol at any depth.
    corners: IndexVec<NonterminalId, Bits<NonterminalId>>,
    /// A state is known by its *kernel*: the items that have passed a symbol.
    kernels: Interner<LrState, Vec<Item>>,
    /// The nonterminals that can start in each state, if any can.
    closures: IndexVec<LrState, Option<Bits<NonterminalId>>>,
    /// For each state, the symbols that it has been asked about, in order, with the state after each.
    known: IndexVec<LrState, Vec<(Symbol, LrState)>>,
    /// The state in which each entry point starts.
    pub entries: Vec<LrState>,
}

impl States {
    pub fn new(bnf: &Bnf) -> Self {
        let (mut after_dot, mut starting) = (IndexVec::default(), Map::<_, Vec<_>>::default());
        let mut firsts: Graph<NonterminalId> = bnf.nonterminals.map(|_| Vec::new());
        let mut corners = bnf.nonterminals.map(|_| Bits::new(bnf.nonterminals.len()));
        for (id, nonterminal) in bnf.nonterminals.entries() {
            corners[id].insert(id);
            for production in &nonterminal.productions {
                let start = Item::new(after_dot.len());
                for symbol in production.body.iter().filter(|it| it.marker().is_none()) {
                    if after_dot.push(Some(symbol.symbol)) == start {
                        starting.entry(symbol.symbol).or_default().push((id, start));
                        firsts[id].extend(symbol.nonterminal());
                    }
                }
                after_dot.push(None);
            }
        }
        graph::propagate(&firsts, &mut corners);
        let (kernels, closures, known, entries) = Default::default();
        let mut states = Self { after_dot, starting, corners, kernels, closures, known, entries };
        for &entry in &bnf.entries {
            let item = states.after_dot.push(Some(Symbol::Nonterminal(entry)));
            states.after_dot.push(None);
            let state = states.intern(vec![item]);
            states.entries.push(state);
        }
        states
    }

    pub fn count(&self) -> usize {
        self.kernels.len()
    }

    /// The state after a symbol that `state` can take.
    pub fn next(&mut self, state: LrState, symbol: Symbol) -> LrState {
        let at = match self.known[state].binary_search_by(|it| it.0.cmp(&symbol)) {
            Ok(at) => return self.known[state][at].1,
            Err(at) => at,
        };
        let mut kernel = Vec::new();
        for &item in &self.kernels[state] {
            if self.after_dot[item] == Some(symbol) {
                kernel.push(Item::new(item.index() + 1));
            }
        }
        let own = kernel.len();
        if let (Some(closure), Some(starting)) = (&self.closures[state], self.starting.get(&symbol))
        {
            for &(id, item) in starting {
                if closure.contains(id) {
                    kernel.push(Item::new(item.index() + 1));
                }
            }
        }
        // Each of the two parts is in order.
        if 0 < own && own < kernel.len() {
            sort(&mut kernel);
        }
        let next = self.intern(kernel);
        self.known[state].insert(at, (symbol, next));
        next
    }

    fn intern(&mut self, kernel: Vec<Item>) -> LrState {
        let state = self.kernels.intern(kernel);
        if state.index() == self.closures.len() {
            let mut closure: Option<Bits<_>> = None;
            for &item in &self.kernels[state] {
                if let Some(Symbol::Nonterminal(id)) = self.after_dot[item] {
                    closure.get_or_insert_with(|| self.corners[id].clone()).add(&self.corners[id]);
                }
            }
            self.closures.push(closure);
            self.known.push(Vec::new());
        }
        state
    }
}
