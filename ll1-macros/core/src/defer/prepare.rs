//! What the rules under `#[defer]` get in place of factoring and of greedy operands.

use crate::base::{IndexVec, Interner};
use crate::data::analysis::{Analysis, Loss};
use crate::data::bnf::{self, Bnf, NonterminalId, Production, Role, Symbol, Use};
use crate::data::written::Grammar;

/// Factors the starts that are the same symbols with the same markers. They need no second reading,
/// and a ladder of `a = b "+" a | b` would otherwise double the readings with each rule.
pub fn share_starts(grammar: &Grammar, bnf: &mut Bnf) {
    let mut waiting = bnf.reachable();
    waiting.retain(|&id| grammar.rules[bnf.nonterminals[id].rule].defer);
    while let Some(id) = waiting.pop() {
        // `#[prefer]` ranks whole alternatives.
        let is_preferred = |it: &Production| bnf.branches[it.branch()].prefer.is_some();
        if bnf.nonterminals[id].productions.iter().any(is_preferred) {
            continue;
        }
        let mut productions = Vec::new();
        for mut group in groups(std::mem::take(&mut bnf.nonterminals[id].productions)) {
            if group.len() == 1 {
                productions.append(&mut group);
                continue;
            }
            let is_shared = |&(at, first): &(usize, &Use)| {
                group.iter().all(|it| it.body.get(at).is_some_and(|it| it.symbol == first.symbol))
            };
            let shared = group[0].body.iter().enumerate().take_while(is_shared).count();
            let mut start = Production { trails: Vec::new(), ..group[0].clone() };
            start.body.truncate(shared);
            for production in &mut group {
                production.body.drain(..shared);
                start.trails.extend_from_slice(&production.trails);
            }
            let rest = bnf.add(bnf.nonterminals[id].rule, Role::Factored(start.trails.concat()));
            bnf.nonterminals[rest].productions = group;
            let site = start.body[shared - 1].site;
            productions.push(start.followed_by(rest, site));
            waiting.push(rest);
        }
        bnf.nonterminals[id].productions = productions;
    }
}

/// The productions by their first symbol, the markers before it, and their level as operators.
fn groups(productions: Vec<Production>) -> Vec<Vec<Production>> {
    let (mut groups, mut keys) = (Vec::<Vec<_>>::new(), Interner::<usize, _>::default());
    for (index, production) in productions.into_iter().enumerate() {
        let head = production.body.iter().position(|it| it.marker().is_none());
        let start = head.map(|head| production.body[..=head].iter().map(|it| it.symbol).collect());
        let key: Result<Vec<Symbol>, usize> = start.ok_or(index);
        let group = keys.intern((key, production.operator.map(|operator| operator.level)));
        if group == groups.len() {
            groups.push(Vec::new());
        }
        groups[group].push(production);
    }
    groups
}

/// The nonterminals whose conflicts are deferred.
///
/// A loop of operators with a `#[prefer]` is not among them if a token that starts a non-associative
/// operator can also mean something else there. The preference then settles that at once.
pub fn deferring(grammar: &Grammar, analysis: &Analysis) -> IndexVec<NonterminalId, bool> {
    let Analysis { bnf, sets, follow, reachable, .. } = analysis;
    let mut defers = bnf.nonterminals.map(|nonterminal| grammar.rules[nonterminal.rule].defer);
    let mut barred = grammar.rules.map(|_| Vec::new());
    for nonterminal in reachable.iter().map(|&id| &bnf.nonterminals[id]) {
        if let Role::TighterOperators { level, barred: peers } = &nonterminal.role {
            barred[nonterminal.rule].extend(peers.iter().map(|it| (*level, sets.first_of(it))));
        }
    }
    for id in whole_loops(analysis) {
        let nonterminal = &bnf.nonterminals[id];
        if !nonterminal.productions.iter().any(|it| bnf.is_preferred(it)) {
            continue;
        }
        for production in &nonterminal.productions {
            let level = production.operator.map(|operator| operator.level);
            let tokens = level.map_or(follow[id].clone(), |_| sets.first_of(&production.body));
            let admits = |own| {
                nonterminal
                    .productions
                    .iter()
                    .any(|it| it.operator.is_some_and(|it| it.level == own))
            };
            let mut peers = barred[nonterminal.rule].iter();
            defers[id] &= !peers.any(|(own, first)| {
                admits(*own) && Some(*own) != level && first.intersects(&tokens)
            });
        }
    }
    defers
}

/// Lets a right operand end before a token that it could take or must refuse, where that may not be the
/// operator after all: it also follows the expression, or starts an operator of another level.
pub fn let_operands_end(analysis: &mut Analysis) {
    let mut open = analysis.bnf.nonterminals.map(|_| analysis.sets.no_tokens());
    for id in whole_loops(analysis).filter(|&id| analysis.defers[id]) {
        let nonterminal = &analysis.bnf.nonterminals[id];
        let level = |index: usize| nonterminal.productions[index].operator.map(|it| it.level);
        let row = &analysis.table[id];
        for (a, b) in (0..row.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            if level(a) != level(b) {
                open[bnf::nonterminal(nonterminal.rule)].add(&row[a].and(&row[b]));
            }
        }
    }
    for &id in &analysis.reachable {
        let nonterminal = &analysis.bnf.nonterminals[id];
        let Role::TighterOperators { barred, .. } = &nonterminal.role else { continue };
        let ending = nonterminal.productions.iter().position(|it| it.operator.is_none());
        let mut tokens = analysis.sets.first[id].clone();
        barred.iter().for_each(|peer| tokens.add(&analysis.sets.first_of(peer)));
        tokens.keep(&open[bnf::nonterminal(nonterminal.rule)]);
        analysis.table[id][ending.expect("a loop can end")].add(&tokens.and(&analysis.follow[id]));
    }
}

/// Gives back the cells that were lost to the preferences which keep their runners-up.
pub fn restore_runners_up(analysis: &mut Analysis) {
    let Analysis { bnf, defers, table, losses, runners_up, .. } = analysis;
    losses.retain(|&loss @ Loss { loser: (id, index), token, winner }| {
        let site = bnf.branches[winner].prefer;
        let is_restored = defers[id] && site.is_some_and(|it| runners_up.preferences.contains(&it));
        if is_restored {
            table[id][index].insert(token);
            runners_up.cells.push(loss);
        }
        !is_restored
    });
}

fn whole_loops(analysis: &Analysis) -> impl Iterator<Item = NonterminalId> {
    let is_whole = |&id: &_| matches!(analysis.bnf.nonterminals[id].role, Role::Operators);
    analysis.reachable.iter().copied().filter(is_whole)
}
