//! Nullable, FIRST, FOLLOW, and each nonterminal's shortest sentence.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Index;

use crate::base::graph::{self, Graph};
use crate::base::{Bits, Idx, IndexVec};
use crate::data::bnf::{Bnf, NonterminalId, Role, Symbol, Use};
use crate::data::written::TokenId;

pub struct Sets {
    /// `None` if it derives no sentence.
    pub shortest: IndexVec<NonterminalId, Option<Shortest>>,
    pub first: IndexVec<NonterminalId, Bits<TokenId>>,
    /// The nonterminals that each one can start with.
    pub corners: Graph<NonterminalId>,
    /// The tokens before which guards keep a nullable nonterminal from being empty, if there are any.
    refused: IndexVec<NonterminalId, Option<Bits<TokenId>>>,
    empty: Bits<TokenId>,
}

#[derive(Clone, Copy)]
pub struct Shortest {
    pub length: u64,
    /// Following these productions always ends.
    pub production: usize,
}

impl Sets {
    pub fn new(bnf: &Bnf) -> Self {
        let empty = Bits::new(bnf.end.index() + 1);
        let (first, corners) =
            (bnf.nonterminals.map(|_| empty.clone()), bnf.nonterminals.map(|_| Vec::new()));
        let refused = bnf.nonterminals.map(|_| None);
        let mut sets = Self { shortest: shortest(bnf), first, corners, refused, empty };
        for (id, nonterminal) in bnf.nonterminals.entries() {
            for production in &nonterminal.productions {
                for symbol in sets.leading(&production.body) {
                    match symbol.symbol {
                        Symbol::Terminal(token) => sets.first[id].insert(token),
                        Symbol::Nonterminal(corner) => sets.corners[id].push(corner),
                        Symbol::Marker(_) => {}
                    }
                }
            }
        }
        graph::propagate(&sets.corners, &mut sets.first);
        if bnf.nonterminals.iter().any(|it| matches!(it.role, Role::Guard(_))) {
            sets.find_refused(bnf);
        }
        sets
    }

    /// Each nullable nonterminal refuses all tokens at first, and then those that all its ways to be
    /// empty refuse.
    fn find_refused(&mut self, bnf: &Bnf) {
        let all = Bits::full(bnf.end.index() + 1);
        let nullable = Vec::from_iter(bnf.nonterminals.ids().filter(|&id| self.is_nullable(id)));
        nullable.iter().for_each(|&id| self.refused[id] = Some(all.clone()));
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            for &id in nullable.iter().rev() {
                let (nonterminal, mut refused) = (&bnf.nonterminals[id], all.clone());
                for production in
                    nonterminal.productions.iter().filter(|it| self.can_vanish(&it.body))
                {
                    refused.subtract(&self.let_through(&production.body, all.clone()));
                }
                if let Role::Guard(tokens) = &nonterminal.role {
                    refused.add(tokens);
                }
                let refused = Some(refused).filter(|it| !it.is_empty());
                is_changed |= std::mem::replace(&mut self.refused[id], refused) != self.refused[id];
            }
        }
    }

    /// Takes away the tokens before which a nullable nonterminal cannot be empty.
    pub fn restrict(&self, id: NonterminalId, tokens: &mut Bits<TokenId>) {
        if let Some(refused) = &self.refused[id] {
            tokens.subtract(refused);
        }
    }

    /// Those of `tokens` before which all these nullable symbols can be empty.
    pub fn let_through(&self, symbols: &[Use], mut tokens: Bits<TokenId>) -> Bits<TokenId> {
        symbols.iter().filter_map(Use::nonterminal).for_each(|id| self.restrict(id, &mut tokens));
        tokens
    }

    pub fn no_tokens(&self) -> Bits<TokenId> {
        self.empty.clone()
    }

    pub fn is_nullable(&self, id: NonterminalId) -> bool {
        matches!(self.shortest[id], Some(Shortest { length: 0, .. }))
    }

    /// The length of a symbol's shortest sentence.
    pub fn length(&self, symbol: &Use) -> Option<u64> {
        match symbol.symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(id) => self.shortest[id].map(|shortest| shortest.length),
            Symbol::Marker(_) => Some(0),
        }
    }

    pub fn can_vanish(&self, symbols: &[Use]) -> bool {
        symbols.iter().all(|symbol| self.length(symbol) == Some(0))
    }

    /// The symbols up to and including the first that cannot be empty.
    pub fn leading<'a>(&self, symbols: &'a [Use]) -> &'a [Use] {
        let solid = symbols.iter().position(|symbol| self.length(symbol) != Some(0));
        solid.map_or(symbols, |solid| &symbols[..=solid])
    }

    pub fn first_of(&self, symbols: &[Use]) -> Bits<TokenId> {
        let mut first = self.no_tokens();
        for symbol in self.leading(symbols).iter().rev() {
            self.put_before(symbol, &mut first);
        }
        first
    }

    pub fn starts_with(&self, symbol: &Use, token: TokenId) -> bool {
        match symbol.symbol {
            Symbol::Terminal(terminal) => terminal == token,
            Symbol::Nonterminal(id) => self.first[id].contains(token),
            Symbol::Marker(_) => false,
        }
    }

    /// Makes FIRST of some symbols that of one more before them. If that cannot be empty, they are none.
    fn put_before(&self, symbol: &Use, first: &mut Bits<TokenId>) {
        match symbol.symbol {
            Symbol::Terminal(token) => first.insert(token),
            Symbol::Nonterminal(id) => {
                self.restrict(id, first);
                first.add(&self.first[id]);
            }
            Symbol::Marker(_) => {}
        }
    }

    /// Calls `visit` for each symbol but the markers, from the last, with FIRST of what stands after it
    /// and whether that can be empty.
    pub fn for_each_suffix(
        &self,
        symbols: &[Use],
        mut visit: impl FnMut(&Use, &Bits<TokenId>, bool),
    ) {
        let (mut first, mut vanishes) = (self.no_tokens(), true);
        for symbol in symbols.iter().rev().filter(|symbol| symbol.marker().is_none()) {
            visit(symbol, &first, vanishes);
            if self.length(symbol) != Some(0) {
                (first, vanishes) = (self.no_tokens(), false);
            }
            self.put_before(symbol, &mut first);
        }
    }
}

/// Knuth's extension of Dijkstra's algorithm: a production counts once all its nonterminals are done.
fn shortest(bnf: &Bnf) -> IndexVec<NonterminalId, Option<Shortest>> {
    struct Waiting {
        head: NonterminalId,
        production: usize,
        length: u64,
        missing: usize,
    }
    let mut users = bnf.nonterminals.map(|_| Vec::new());
    let (mut waiting, mut ready) = (Vec::new(), BinaryHeap::new());
    for (head, nonterminal) in bnf.nonterminals.entries() {
        if let Role::Unknown = nonterminal.role {
            ready.push(Reverse((1, head, 0)));
        }
        for (production, written) in nonterminal.productions.iter().enumerate() {
            let (mut length, mut missing) = (0, 0);
            for symbol in &written.body {
                match symbol.symbol {
                    Symbol::Terminal(_) => length += 1,
                    Symbol::Nonterminal(id) => {
                        users[id].push(waiting.len());
                        missing += 1;
                    }
                    Symbol::Marker(_) => {}
                }
            }
            if missing == 0 {
                ready.push(Reverse((length, head, production)));
            }
            waiting.push(Waiting { head, production, length, missing });
        }
    }

    let mut shortest = bnf.nonterminals.map(|_| None);
    while let Some(Reverse((length, id, production))) = ready.pop() {
        if shortest[id].is_some() {
            continue;
        }
        shortest[id] = Some(Shortest { length, production });
        for &user in &users[id] {
            let user: &mut Waiting = &mut waiting[user];
            user.length = user.length.saturating_add(length);
            user.missing -= 1;
            if user.missing == 0 {
                ready.push(Reverse((user.length, user.head, user.production)));
            }
        }
    }
    shortest
}

#[derive(Clone)]
pub struct Follow(IndexVec<NonterminalId, Bits<TokenId>>);

impl Follow {
    /// Only the `reachable` nonterminals add to any set.
    pub fn new(bnf: &Bnf, sets: &Sets, reachable: &[NonterminalId]) -> Self {
        let mut follow = bnf.nonterminals.map(|_| sets.no_tokens());
        let mut ends: Graph<NonterminalId> = bnf.nonterminals.map(|_| Vec::new());
        for &entry in &bnf.entries {
            follow[entry].insert(bnf.end);
        }
        // The ends that a guard stands after, each with the symbols after it.
        let mut guarded = Vec::new();
        for &head in reachable {
            for production in &bnf.nonterminals[head].productions {
                let mut guards = Vec::new();
                sets.for_each_suffix(&production.body, |symbol, first, vanishes| {
                    let Some(id) = symbol.nonterminal() else { return };
                    follow[id].add(first);
                    if vanishes && guards.is_empty() {
                        ends[id].push(head);
                    } else if vanishes {
                        guarded.push((id, head, guards.clone()));
                    }
                    guards.extend(sets.refused[id].as_ref().map(|_| *symbol));
                });
            }
        }
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            graph::propagate(&ends, &mut follow);
            for (id, head, guards) in &guarded {
                let tokens = sets.let_through(guards, follow[*head].without(&follow[*id]));
                is_changed |= !tokens.is_empty();
                follow[*id].add(&tokens);
            }
        }
        Self(follow)
    }
}

impl Index<NonterminalId> for Follow {
    type Output = Bits<TokenId>;

    fn index(&self, id: NonterminalId) -> &Bits<TokenId> {
        &self.0[id]
    }
}
