//! What building the table looks up about positions and variants.

use super::reading::{Goal, Reading};
use crate::automaton::positions::{ChainId, Position, PositionId, Positions};
use crate::base::graph::{self, Graph};
use crate::base::{Bits, Idx, IndexVec, Interner, Map, index};
use crate::data::automaton::Control;
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::{RuleId, TokenId};
use crate::defer::variants::Variants;

pub type Tokens = Bits<TokenId>;

index! {
    /// What is left to read at a position: the position without its markers. Number 0 is nothing.
    Remainder;
}

pub struct Lookup<'a> {
    pub variants: &'a Variants<'a>,
    pub all_tokens: Tokens,
    pub positions: Positions,
    pub remainders: IndexVec<PositionId, Remainder>,
    /// The tokens of the shortest way to the end of each position's production.
    pub lengths: IndexVec<PositionId, u64>,
    /// `None` where only the end of input is left.
    pub rules: IndexVec<PositionId, Option<RuleId>>,
    chains: IndexVec<PositionId, ChainId>,
    pub follow: IndexVec<ChainId, Tokens>,
    pub predictions: IndexVec<NonterminalId, Prediction>,
}

/// What a variant does on each token.
pub struct Prediction {
    /// Greater than that of all that it can start with.
    pub height: usize,
    /// The tokens that it can take, and those before which it can be empty.
    pub takes: Tokens,
    pub vanishes: Tokens,
    /// For each token, its index in `cells`.
    indices: Vec<u16>,
    cells: Vec<Predicted>,
}

/// The tokens that predict the same expansions.
pub struct Predicted {
    pub tokens: Tokens,
    pub expansions: Vec<usize>,
    /// Whether the one expansion starts with its token, and the other `tokens` have expansions that go
    /// on in the same way. So a list of hundreds of keywords costs no more than one.
    pub has_peers: bool,
}

impl<'a> Lookup<'a> {
    pub fn new(variants: &'a Variants<'a>) -> Self {
        let analysis = variants.analysis;
        let bodies =
            variants.all.map(|it| it.expansions.iter().map(|it| it.body.clone()).collect());
        let all: Vec<_> = variants.all.ids().collect();
        let positions = Positions::new(&bodies, &variants.entries, &all, analysis.bnf.end);
        let mut follow = positions.continuation.map(|_| analysis.sets.no_tokens());
        let mut owners = positions.continuation.map(|_| None);
        for (id, variant) in variants.all.entries() {
            follow[positions.chain[id]].add(&variant.follow);
            owners[positions.chain[id]] = Some(variants.rule(id));
        }

        let mut known = Interner::<Remainder, _>::starting_with(None);
        let (mut remainders, mut lengths, mut chains): (
            IndexVec<_, _>,
            IndexVec<_, u64>,
            IndexVec<_, _>,
        ) = Default::default();
        for &position in positions.positions.iter() {
            let (remainder, length, chain) = match position {
                Position::End(chain) => {
                    (known.intern(positions.continuation[chain].map(|_| Err(chain))), 0, chain)
                }
                Position::Before(Symbol::Marker(_), next) => {
                    (remainders[next], lengths[next], chains[next])
                }
                Position::Before(symbol, next) => {
                    let remainder = known.intern(Some(Ok((symbol, remainders[next]))));
                    (remainder, variants.length(symbol).saturating_add(lengths[next]), chains[next])
                }
            };
            remainders.push(remainder);
            lengths.push(length);
            chains.push(chain);
        }
        let mut rules = chains.map(|&chain| owners[chain]);
        for (&start, &entry) in positions.entries.iter().zip(&variants.entries) {
            rules[start] = Some(variants.rule(entry));
        }
        let all_tokens = Bits::full(analysis.bnf.end.index() + 1);
        let predictions = predictions(variants, &positions, &all_tokens);
        Self {
            variants,
            all_tokens,
            positions,
            remainders,
            lengths,
            rules,
            chains,
            follow,
            predictions,
        }
    }

    /// Whether a marker can only be passed once the next token is known.
    pub fn waits(&self, marker: MarkerId) -> bool {
        match self.variants.control(marker) {
            Some(control) => !matches!(control, Control::Choose(_)),
            None => self.variants.analysis.bnf.markers[marker].needs_lookahead(),
        }
    }

    /// Whether a reading has nothing left to do but to return.
    pub fn is_finished(&self, reading: &Reading) -> bool {
        match reading.stack[..] {
            [] => true,
            [only] => matches!(self.positions.positions[only],
                Position::End(chain) if self.positions.continuation[chain].is_none()),
            _ => false,
        }
    }

    /// The positions at the bottom of a reading that must stay with its goal. Only the lowest frame may
    /// match the end of input, or the parse would end with choices open below. A reading that has that
    /// still to match knows by its goal that it must return first.
    pub fn anchored(&self, reading: &Reading) -> usize {
        let Some(&bottom) = reading.stack.first().filter(|_| reading.goal != Goal::ONLY) else {
            return 0;
        };
        let mut chain = self.chains[bottom];
        while let Some(next) = self.positions.continuation[chain] {
            chain = self.chains[next];
        }
        usize::from(chain == self.chains[self.positions.entries[0]])
    }

    /// The originals of the variants whose expansions may hold a position.
    pub fn owners(&self, position: PositionId) -> impl Iterator<Item = NonterminalId> {
        let all = self.variants.all.entries();
        all.filter(move |it| self.positions.chain[it.0] == self.chains[position])
            .map(|it| it.1.original)
    }
}

impl Prediction {
    pub fn cell(&self, token: TokenId) -> &Predicted {
        &self.cells[usize::from(self.indices[token.index()])]
    }

    fn new(variants: &Variants<'_>, id: NonterminalId, all: &Tokens) -> Self {
        let mut cells =
            vec![Predicted { tokens: all.clone(), expansions: Vec::new(), has_peers: false }];
        let mut indices = vec![0; variants.analysis.bnf.end.index() + 1];
        for (index, expansion) in variants.all[id].expansions.iter().enumerate() {
            // Each cell that the expansion meets is split in two, unless it covers that.
            let mut left = expansion.tokens.clone();
            while let Some(token) = left.first() {
                let cell = &mut cells[usize::from(indices[token.index()])];
                let tokens = cell.tokens.and(&left);
                left.subtract(&tokens);
                if tokens == cell.tokens {
                    cell.expansions.push(index);
                    continue;
                }
                cell.tokens.subtract(&tokens);
                let expansions = [&cell.expansions[..], &[index]].concat();
                let number = cells.len().word();
                tokens.iter().for_each(|token| indices[token.index()] = number);
                cells.push(Predicted { tokens, expansions, has_peers: false });
            }
        }
        let none = variants.analysis.sets.no_tokens();
        Self { height: 0, takes: none.clone(), vanishes: none, indices, cells }
    }

    fn with_peers(
        mut self,
        variants: &Variants<'_>,
        id: NonterminalId,
        positions: &Positions,
    ) -> Self {
        let variant = &variants.all[id];
        if variant.is_ranked || variant.operators.is_some() {
            return self;
        }
        let rest = |cell: &Predicted| {
            let [only] = cell.expansions[..] else { return None };
            match positions.positions[positions.starts[id][only]] {
                Position::Before(Symbol::Terminal(_), next) => {
                    Some((next, variant.expansions[only].label))
                }
                _ => None,
            }
        };
        let mut peers = Map::<_, Tokens>::default();
        for cell in &self.cells {
            if let Some(rest) = rest(cell) {
                peers.entry(rest).or_insert_with(|| cell.tokens.clone()).add(&cell.tokens);
            }
        }
        for cell in &mut self.cells {
            if let Some(rest) = rest(cell) {
                (cell.tokens, cell.has_peers) = (peers[&rest].clone(), true);
            }
        }
        self
    }
}

fn predictions(
    variants: &Variants<'_>,
    positions: &Positions,
    every: &Tokens,
) -> IndexVec<NonterminalId, Prediction> {
    let mut corners: Graph<NonterminalId> = variants.all.map(|_| Vec::new());
    for (id, variant) in variants.all.entries() {
        for body in variant.expansions.iter().map(|it| &it.body) {
            let solid = body.iter().position(|&it| !variants.vanishes(it));
            for symbol in &body[..solid.map_or(body.len(), |at| at + 1)] {
                if let Symbol::Nonterminal(corner) = *symbol {
                    corners[id].push(corner);
                }
            }
        }
    }
    let mut all: IndexVec<_, _> = variants
        .all
        .ids()
        .map(|id| Prediction::new(variants, id, every).with_peers(variants, id, positions))
        .collect();
    // No left recursion is left, so each comes after its corners.
    for (height, id) in graph::components(&corners).concat().into_iter().enumerate() {
        let (mut takes, mut vanishes) = (all[id].takes.clone(), all[id].vanishes.clone());
        for expansion in &variants.all[id].expansions {
            let mut passing = expansion.tokens.clone();
            for &symbol in &expansion.body {
                match symbol {
                    Symbol::Terminal(token) if passing.contains(token) => takes.insert(token),
                    Symbol::Nonterminal(corner) => {
                        takes.add(&passing.and(&all[corner].takes));
                        passing.keep(&all[corner].vanishes);
                    }
                    _ => {}
                }
                if !variants.vanishes(symbol) {
                    passing.clear();
                    break;
                }
            }
            vanishes.add(&passing);
        }
        (all[id].height, all[id].takes, all[id].vanishes) = (height, takes, vanishes);
    }
    all
}
