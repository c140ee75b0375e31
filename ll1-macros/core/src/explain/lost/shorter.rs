//! Trying every sentence that is shorter than one that is known to be lost.

use super::Lost;
use crate::data::analysis::{Analysis, Table};
use crate::data::bnf::{NonterminalId, Symbol, Use};
use crate::data::fuel::Fuel;
use crate::data::sentences::{self, Tokens};

/// The first sentence of fewer than `limit` tokens that passes the check, shortest first. Only the
/// productions that have a cell in `table` are used.
pub fn find(
    analysis: &Analysis,
    table: &Table,
    limit: usize,
    fuel: &Fuel,
    check: &dyn Fn(NonterminalId, Tokens) -> Option<Lost>,
) -> Option<Lost> {
    let of_length = |entry: NonterminalId, length: usize| {
        let start = Use { symbol: Symbol::Nonterminal(entry), site: Default::default() };
        let mut waiting = vec![(Tokens::new(), vec![start])];
        while let Some((mut tokens, mut stack)) = waiting.pop_if(|it| fuel.spend(4 + it.1.len())) {
            let needed = sentences::length(analysis, &stack).unwrap_or(u64::MAX);
            match stack.pop().map(|top| top.symbol) {
                _ if needed > (length - tokens.len()) as u64 => {}
                Some(Symbol::Terminal(token)) => {
                    tokens.push(Some(token));
                    waiting.push((tokens, stack));
                }
                Some(Symbol::Nonterminal(id)) => {
                    let productions =
                        analysis.bnf.nonterminals[id].productions.iter().zip(&table[id]);
                    for (production, _) in productions.rev().filter(|it| !it.1.is_empty()) {
                        let body = production.body.iter().rev().filter(|it| it.marker().is_none());
                        waiting.push((tokens.clone(), stack.iter().chain(body).copied().collect()));
                        fuel.spend(8 + stack.len());
                    }
                }
                _ if tokens.len() < length => {}
                _ => match check(entry, tokens) {
                    None => {}
                    lost => return lost,
                },
            }
        }
        None
    };
    (0..limit)
        .find_map(|length| analysis.bnf.entries.iter().find_map(|&entry| of_length(entry, length)))
}
