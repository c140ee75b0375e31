//! The first variant of each nonterminal, with the markers that `trace` and `#[prefer]` need.

use super::model::{Expansion, Loop, Variant, Variants};
use crate::base::Interner;
use crate::data::analysis::{Analysis, Loss};
use crate::data::automaton::Control;
use crate::data::bnf::{NonterminalId, Production, Role, Symbol};
use crate::data::written::Grammar;

pub fn build<'a>(grammar: &Grammar, analysis: &'a Analysis) -> Variants<'a> {
    let mut variants = Variants {
        analysis,
        all: analysis.bnf.nonterminals.ids().map(|id| variant(grammar, analysis, id)).collect(),
        entries: analysis.bnf.entries.clone(),
        controls: Interner::default(),
        effects: Interner::starting_with(Vec::new()),
        exact: analysis.sets.no_tokens(),
        mixed: analysis.sets.no_tokens(),
    };
    for &Loss { loser: (id, index), token, .. } in &analysis.runners_up.cells {
        let tokens = &mut variants.all[id].expansions[index].runner_up;
        tokens.get_or_insert_with(|| analysis.sets.no_tokens()).insert(token);
    }
    for &id in analysis.reachable.iter().filter(|&&id| analysis.defers[id]) {
        if matches!(analysis.bnf.nonterminals[id].role, Role::Operators) {
            note_mixed(&mut variants, id);
        }
        mark(&mut variants, id);
    }
    variants
}

fn variant(grammar: &Grammar, analysis: &Analysis, id: NonterminalId) -> Variant {
    let Analysis { bnf, sets, follow, table, .. } = analysis;
    let (nonterminal, mut barred) = (&bnf.nonterminals[id], sets.no_tokens());
    let rule = nonterminal.rule;
    let operators = match &nonterminal.role {
        Role::Operators => Some(Loop { rule, floor: None, nonassoc: None }),
        Role::TighterOperators { level, barred: peers } => {
            peers.iter().for_each(|peer| barred.add(&sets.first_of(peer)));
            let floor = nonterminal.productions.iter().filter_map(Production::level).min();
            let nonassoc = (!peers.is_empty()).then_some(*level);
            Some(Loop { rule, floor: Some(floor.unwrap_or(i32::MAX)), nonassoc })
        }
        _ => None,
    };
    let mut expansions = Vec::new();
    for (index, (production, tokens)) in nonterminal.productions.iter().zip(&table[id]).enumerate()
    {
        expansions.push(Expansion {
            body: production.body.iter().map(|it| it.symbol).collect(),
            tokens: tokens.clone(),
            runner_up: None,
            branch: Some(production.branch()),
            production: index,
            label: production.label,
            is_preferred: bnf.branches[production.branch()].prefer.is_some(),
            level: operators.and(production.level()),
        });
    }
    let ends_early =
        expansions.iter().any(|it| it.level.is_none() && it.tokens.intersects(&barred));
    Variant {
        original: id,
        expansions,
        shortest: sets.shortest[id].map_or(0, |shortest| shortest.production),
        follow: follow[id].clone(),
        label: nonterminal.label(grammar),
        operators,
        barred: ends_early.then_some(barred),
        is_ranked: false,
    }
}

fn note_mixed(variants: &mut Variants<'_>, id: NonterminalId) {
    let all = &variants.all[id].expansions;
    for (index, one) in all.iter().enumerate().filter(|it| it.1.level.is_some()) {
        for other in all[..index].iter().filter(|it| it.level.is_some() && it.level != one.level) {
            variants.mixed.add(&one.tokens.and(&other.tokens));
        }
    }
}

/// Marks the expansions that share a token with another.
fn mark(variants: &mut Variants<'_>, id: NonterminalId) {
    let contested = variants.all[id].contested();
    let mut all = std::mem::take(&mut variants.all[id].expansions);
    let is_ranked = all.iter().any(|it| it.is_preferred && it.tokens.intersects(&contested));
    for Expansion { body, production, .. } in
        all.iter_mut().filter(|it| it.tokens.intersects(&contested))
    {
        if is_ranked {
            let goes_on = matches!(body.last(), Some(&Symbol::Nonterminal(last))
                if variants.role(last).is_loop());
            let end = variants.marker(Control::AlternativeEnd(id));
            body.insert(body.len() - usize::from(goes_on), end);
        }
        body.insert(0, variants.marker(Control::Choose(*production)));
    }
    (variants.all[id].expansions, variants.all[id].is_ranked) = (all, is_ranked);
}
