//! A shortest input on which the parser meets a conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::analyse::Analysis;
use crate::base::IndexVec;
use crate::bnf::{NonterminalId, Role, Symbol, Use};
use crate::problem::{Conflict, ConflictKind};
use crate::written::TokenId;

/// A longer example would teach nothing, and a shortest one can be exponentially long.
const MAX_LENGTH: u64 = 10_000;

pub struct Example {
    /// What the parser has read. `None` stands for something that was reported as undefined.
    pub prefix: Vec<Option<TokenId>>,
    /// The nonterminal and the symbol in it that let the conflict's token follow; `None` if the token
    /// need not follow, or is the end of input.
    pub source: Option<(NonterminalId, Use)>,
}

/// How the search reached a nonterminal: from this one, through the symbol at this place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    from: Node,
    production: usize,
    position: usize,
}

/// A nonterminal, and whether the conflict's token can follow it in this context.
type Node = (NonterminalId, bool);

/// Dijkstra's algorithm, from the entry points down.
pub fn find(analysis: &Analysis, conflict: &Conflict) -> Option<Example> {
    let Analysis { bnf, sets, .. } = analysis;
    let goal = (conflict.nonterminal, conflict.kind != ConflictKind::FirstFirst);
    let mut arrivals: IndexVec<NonterminalId, [Option<Option<Arrival>>; 2]> =
        bnf.nonterminals.map(|_| [None; 2]);
    let mut waiting = BinaryHeap::new();
    for &entry in &bnf.entries {
        waiting.extend(
            [false, conflict.token == bnf.end].map(|follows| Reverse((0, (entry, follows), None))),
        );
    }
    loop {
        let Reverse((distance, from @ (head, follows), arrival)) = waiting.pop()?;
        if arrivals[head][usize::from(follows)].is_some() {
            continue;
        }
        arrivals[head][usize::from(follows)] = Some(arrival);
        if from == goal {
            break;
        }
        for (production, written) in bnf.nonterminals[head].productions.iter().enumerate() {
            let mut distance = Some(distance);
            for (position, symbol) in written.body.iter().enumerate() {
                if let (Some(id), Some(distance @ ..MAX_LENGTH)) = (symbol.nonterminal(), distance)
                {
                    let rest = &written.body[position + 1..];
                    let is_followed = starter(analysis, rest, conflict.token).is_some()
                        || follows && sets.can_vanish(rest);
                    let arrival = Some(Arrival { from, production, position });
                    waiting.extend(
                        [false, is_followed]
                            .map(|follows| Reverse((distance, (id, follows), arrival))),
                    );
                }
                distance = distance.zip(sets.length(symbol)).map(|(a, b)| a.saturating_add(b));
            }
        }
    }

    let (mut symbols, mut source, mut node) = (Vec::new(), None, goal);
    while let Some(Some(Arrival { from, production, position })) =
        arrivals[node.0][usize::from(node.1)]
    {
        let body = &bnf.nonterminals[from.0].productions[production].body;
        symbols.extend(body[..position].iter().rev());
        if goal.1 && source.is_none() {
            source = starter(analysis, &body[position + 1..], conflict.token)
                .map(|symbol| (from.0, symbol));
        }
        node = from;
    }
    Some(Example { prefix: shortest_sentence(analysis, symbols), source })
}

/// The first of `symbols` that can start with `token`, if all before it can be empty.
fn starter(analysis: &Analysis, symbols: &[Use], token: TokenId) -> Option<Use> {
    analysis
        .sets
        .leading(symbols)
        .iter()
        .find(|symbol| analysis.sets.starts_with(symbol, token))
        .copied()
}

/// The symbols by which `symbols` start with `token`, from the outermost down to the token itself,
/// each with the nonterminal that it stands in.
pub fn chain(
    analysis: &Analysis,
    head: NonterminalId,
    symbols: &[Use],
    token: TokenId,
) -> Vec<(NonterminalId, Use)> {
    let mut chain = Vec::from_iter(starter(analysis, symbols, token).map(|symbol| (head, symbol)));
    while let Some(id) = chain.last().and_then(|(_, symbol)| symbol.nonterminal()) {
        let productions = analysis.bnf.nonterminals[id].productions.iter();
        let is_new = |symbol: &Use| chain.iter().all(|(_, seen)| seen.symbol != symbol.symbol);
        let Some(next) = productions.filter_map(|p| starter(analysis, &p.body, token)).find(is_new)
        else {
            break;
        };
        chain.push((id, next));
    }
    chain
}

/// `stack` holds the symbols, the first on top.
fn shortest_sentence(
    Analysis { bnf, sets, .. }: &Analysis,
    mut stack: Vec<Use>,
) -> Vec<Option<TokenId>> {
    let mut sentence = Vec::new();
    while let Some(symbol) = stack.pop() {
        match symbol.symbol {
            Symbol::Terminal(token) => sentence.push(Some(token)),
            Symbol::Nonterminal(id) if matches!(bnf.nonterminals[id].role, Role::Unknown) => {
                sentence.push(None)
            }
            Symbol::Nonterminal(id) => {
                let shortest = sets.shortest[id].filter(|shortest| shortest.length > 0);
                stack.extend(shortest.iter().flat_map(|s| {
                    bnf.nonterminals[id].productions[s.production].body.iter().rev()
                }));
            }
            Symbol::Marker(_) => {}
        }
    }
    sentence
}
