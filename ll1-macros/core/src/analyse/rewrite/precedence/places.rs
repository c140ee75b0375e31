//! The places where a nonterminal can start, and the way of each production from there.
//!
//! A *place* is a nonterminal and a state of the LR parser. What can follow a place is the lookahead of
//! LALR(1), as DeRemer and Pennello define it.

use super::endings::Endings;
use super::states::{LrState, States};
use crate::base::graph::{self, Graph};
use crate::base::{Bits, Idx, IndexVec, index};
use crate::data::bnf::{Bnf, NonterminalId, Production, Symbol};
use crate::data::fuel::Fuel;
use crate::data::sets::Sets;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, TokenId};
use crate::limits;

/// The fuel that passing a symbol takes, with all that is later done about it.
const SYMBOL_WORK: usize = 6;

index! {
    PlaceId;
}

pub struct Places {
    pub all: IndexVec<PlaceId, Place>,
    /// That of each entry point.
    pub entries: Vec<PlaceId>,
    pub follow: IndexVec<PlaceId, Bits<TokenId>>,
    /// The number of states.
    pub states: usize,
}

pub struct Place {
    pub nonterminal: NonterminalId,
    state: LrState,
    /// One for each production that a verdict could change, or that has a place within.
    pub paths: Vec<Path>,
    /// The symbols of all of those.
    passes: Vec<Pass>,
}

pub struct Path {
    pub production: usize,
    /// The state in which it ends.
    pub end: LrState,
    passes: std::ops::Range<usize>,
}

/// How a path passes one symbol.
#[derive(Clone, Copy)]
pub enum Pass {
    Shift(LrState, TokenId),
    Call(PlaceId),
}

/// A production that is followed from every place of its nonterminal.
struct Outline {
    production: usize,
    /// Each symbol, with FIRST of what stands after it, and whether that can be empty.
    symbols: Vec<(Symbol, Bits<TokenId>, bool)>,
}

impl Place {
    pub fn passes(&self, path: &Path) -> &[Pass] {
        &self.passes[path.passes.clone()]
    }
}

impl Places {
    pub fn new(
        grammar: &Grammar,
        bnf: &Bnf,
        sets: &Sets,
        endings: &Endings,
        fuel: &Fuel,
    ) -> Result<Self, TooLarge> {
        let (outlines, mut states) = (outlines(grammar, bnf, sets, endings), States::new(bnf));
        let (all, entries, follow) = Default::default();
        let mut places = Self { all, entries, follow, states: 0 };
        // For each nonterminal, its place in each state.
        let mut known = bnf.nonterminals.map(|_| Vec::<Option<PlaceId>>::new());
        let mut ends: Graph<PlaceId> = IndexVec::default();
        let mut place = |places: &mut Self, ends: &mut Graph<_>, nonterminal, state: LrState| {
            let row: &mut Vec<_> = &mut known[nonterminal];
            row.resize(row.len().max(state.index() + 1), None);
            *row[state.index()].get_or_insert_with(|| {
                places.follow.push(sets.no_tokens());
                ends.push(Vec::new());
                places.all.push(Place { nonterminal, state, paths: Vec::new(), passes: Vec::new() })
            })
        };
        for (&entry, &state) in bnf.entries.iter().zip(&states.entries) {
            let id = place(&mut places, &mut ends, entry, state);
            places.follow[id].insert(bnf.end);
            places.entries.push(id);
        }
        let (mut next, mut work) = (0, 0);
        while let Some(&Place { nonterminal, state: start, .. }) = places.all.get(next) {
            let (id, mut paths, mut passes) = (PlaceId::new(next), Vec::new(), Vec::new());
            for Outline { production, symbols } in &outlines[nonterminal] {
                let (first, mut state) = (passes.len(), start);
                for (symbol, after, vanishes) in symbols {
                    if let Symbol::Nonterminal(callee) = *symbol {
                        let inner = place(&mut places, &mut ends, callee, state);
                        places.follow[inner].add(after);
                        if *vanishes && ends[inner].last() != Some(&id) {
                            ends[inner].push(id);
                        }
                        passes.push(Pass::Call(inner));
                    } else if let Symbol::Terminal(token) = *symbol {
                        passes.push(Pass::Shift(state, token));
                    }
                    state = states.next(state, *symbol);
                }
                paths.push(Path {
                    production: *production,
                    end: state,
                    passes: first..passes.len(),
                });
            }
            (next, work) = (next + 1, work + passes.len());
            let limit =
                if fuel.spend(SYMBOL_WORK * passes.len()) { limits::PRECEDENCE_WORK } else { 0 };
            TooLarge::check(work, limit, "steps to settle its conflicts by precedence")?;
            TooLarge::check(states.count(), limits::TABLE_ROWS, "states in its table")?;
            (places.all[id].paths, places.all[id].passes) = (paths, passes);
        }
        graph::propagate(&ends, &mut places.follow);
        Ok(Self { states: states.count(), ..places })
    }
}

/// A large grammar has lists of hundreds of keywords, which start in hundreds of states. No verdict can
/// touch most of those productions, so they are left out.
fn outlines(
    grammar: &Grammar,
    bnf: &Bnf,
    sets: &Sets,
    endings: &Endings,
) -> IndexVec<NonterminalId, Vec<Outline>> {
    let mut levelled = sets.no_tokens();
    grammar.levels.iter().flat_map(|it| &it.tokens).for_each(|&token| levelled.insert(token));
    let matters = |symbol: Symbol| match symbol {
        Symbol::Terminal(token) => grammar.shift.is_some() || levelled.contains(token),
        _ => true,
    };
    let outline = |id: NonterminalId, (production, it): (usize, &Production)| {
        let mut symbols = Vec::new();
        sets.for_each_suffix(&it.body, |symbol, after, vanishes| {
            symbols.push((symbol.symbol, after.clone(), vanishes))
        });
        symbols.reverse();
        let is_needed = endings[id][production].is_some() || symbols.iter().any(|it| matters(it.0));
        is_needed.then_some(Outline { production, symbols })
    };
    let all = bnf.nonterminals.entries();
    all.map(|(id, it)| it.productions.iter().enumerate().filter_map(|it| outline(id, it)).collect())
        .collect()
}
