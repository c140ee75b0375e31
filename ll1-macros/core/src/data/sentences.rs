//! Short sentences of some symbols, for the examples in messages.

use super::analysis::Analysis;
use super::bnf::{NonterminalId, Role, Symbol, Use};
use super::written::TokenId;

/// A longer example would teach nothing, and a shortest one can be exponentially long.
pub const MAX_LENGTH: u64 = 10_000;

/// `None` stands for something that was reported as undefined.
pub type Tokens = Vec<Option<TokenId>>;

/// The first of `symbols` that can start with `token`, if all before it can be empty.
pub fn starter(Analysis { sets, .. }: &Analysis, symbols: &[Use], token: TokenId) -> Option<usize> {
    sets.leading(symbols).iter().position(|symbol| sets.starts_with(symbol, token))
}

/// A symbol that starts with a token, with the nonterminal that it stands in and what follows there.
pub struct Step<'a> {
    pub head: NonterminalId,
    pub symbol: Use,
    pub after: &'a [Use],
}

/// How `symbols` start with `token`, from the outermost symbol down to the token itself.
pub fn chain<'a>(
    analysis: &'a Analysis,
    head: NonterminalId,
    symbols: &'a [Use],
    token: TokenId,
) -> Vec<Step<'a>> {
    let step = |head, symbols: &'a [Use]| {
        let at = starter(analysis, symbols, token)?;
        Some(Step { head, symbol: symbols[at], after: &symbols[at + 1..] })
    };
    let mut steps = Vec::from_iter(step(head, symbols));
    let mut is_seen = analysis.bnf.nonterminals.map(|_| false);
    while let Some(id) = steps.last().and_then(|step| step.symbol.nonterminal()) {
        is_seen[id] = true;
        let productions = analysis.bnf.nonterminals[id].productions.iter();
        let next = productions
            .filter_map(|production| step(id, &production.body))
            .filter(|step| step.symbol.nonterminal().is_none_or(|id| !is_seen[id]))
            .min_by_key(|step| length(analysis, step.after).unwrap_or(u64::MAX));
        let Some(next) = next else { break };
        steps.push(next);
    }
    steps
}

pub fn length(analysis: &Analysis, symbols: &[Use]) -> Option<u64> {
    let add = |sum: u64, symbol| Some(sum.saturating_add(analysis.sets.length(symbol)?));
    symbols.iter().try_fold(0, add)
}

/// A short sentence of `symbols` that starts with `token`.
pub fn starting_with(analysis: &Analysis, symbols: &[Use], token: TokenId) -> Option<Tokens> {
    spell(analysis, &chain(analysis, NonterminalId::default(), symbols, token), token)
}

pub fn spell(analysis: &Analysis, chain: &[Step], token: TokenId) -> Option<Tokens> {
    chain.last().filter(|step| step.symbol.symbol == Symbol::Terminal(token))?;
    let mut tokens = vec![Some(token)];
    for step in chain.iter().rev() {
        tokens.extend(shortest_sentence(analysis, step.after)?);
    }
    Some(tokens)
}

pub fn shortest_sentence(analysis: &Analysis, symbols: &[Use]) -> Option<Tokens> {
    length(analysis, symbols).filter(|&length| length <= MAX_LENGTH)?;
    let Analysis { bnf, sets, .. } = analysis;
    let (mut sentence, mut stack) = (Vec::new(), Vec::from_iter(symbols.iter().rev()));
    while let Some(symbol) = stack.pop() {
        match symbol.symbol {
            Symbol::Terminal(token) => sentence.push(Some(token)),
            Symbol::Nonterminal(id) => match (&bnf.nonterminals[id], sets.shortest[id]?) {
                (unknown, _) if matches!(unknown.role, Role::Unknown) => sentence.push(None),
                (_, shortest) if shortest.length == 0 => {}
                (nonterminal, shortest) => {
                    stack.extend(nonterminal.productions[shortest.production].body.iter().rev());
                }
            },
            Symbol::Marker(_) => {}
        }
    }
    Some(sentence)
}
