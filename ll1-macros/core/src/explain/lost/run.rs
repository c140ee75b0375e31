//! Running a predictive table on an input, trying every production of a cell that has several.

use crate::data::analysis::{Analysis, Table};
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::fuel::Fuel;
use crate::data::written::TokenId;

/// The moves that a run makes before it gives up.
const MAX_MOVES: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    /// However its conflicts are settled, at the token with this index or before.
    Rejected(usize),
    Unknown,
}

/// A symbol on a stack. The runs share what lies below, so that a move costs the same at any depth.
#[derive(Clone, Copy)]
struct Entry {
    symbol: Symbol,
    below: Option<usize>,
    /// The symbols from here down that cannot be empty.
    solid: usize,
}

pub fn run(
    analysis: &Analysis,
    table: &Table,
    entry: NonterminalId,
    tokens: &[Option<TokenId>],
    fuel: &Fuel,
) -> Verdict {
    let Analysis { bnf, sets, unsound, .. } = analysis;
    if tokens.contains(&None) {
        return Verdict::Unknown;
    }
    let mut entries = vec![Entry { symbol: Symbol::Nonterminal(entry), below: None, solid: 0 }];
    let (mut runs, mut furthest) = (vec![(Some(0), 0)], 0);
    for _ in (0..MAX_MOVES).take_while(|_| fuel.spend(2)) {
        let Some((top, at)) = runs.pop() else { return Verdict::Rejected(furthest) };
        furthest = furthest.max(at);
        let next = tokens.get(at).copied().flatten().unwrap_or(bnf.end);
        let (id, rest) = match top.map(|index: usize| entries[index]) {
            None if next == bnf.end => return Verdict::Accepted,
            Some(Entry { symbol: Symbol::Nonterminal(id), below, .. }) => (id, below),
            Some(Entry { symbol, below, .. }) if symbol == Symbol::Terminal(next) => {
                runs.push((below, at + 1));
                continue;
            }
            _ => continue,
        };
        let solid =
            |entries: &[Entry], top: Option<usize>| top.map_or(0, |index| entries[index].solid);
        // Left recursion ends where the stack needs more tokens than there are.
        if unsound[id] && at + solid(&entries, rest) > tokens.len() {
            continue;
        }
        let productions = bnf.nonterminals[id].productions.iter().zip(&table[id]);
        fuel.spend(table[id].len() / 2);
        for (production, _) in productions.filter(|(_, tokens)| tokens.contains(next)) {
            let mut below = rest;
            for own in production.body.iter().rev().filter(|it| it.marker().is_none()) {
                let solid = solid(&entries, below) + usize::from(sets.length(own) != Some(0));
                entries.push(Entry { symbol: own.symbol, below, solid });
                below = Some(entries.len() - 1);
            }
            fuel.spend(production.body.len());
            runs.push((below, at));
        }
    }
    Verdict::Unknown
}
