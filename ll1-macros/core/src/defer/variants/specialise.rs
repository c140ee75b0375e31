//! Copying nonterminals by what can follow them, so that a choice is deferred only where it is open.
//!
//! With `member = primary "." NAME`, a `.` can both continue a `primary` and follow one. But it
//! follows only that one use, and every other `primary` keeps its plain steps.

use super::model::{Variant, Variants};
use crate::base::graph::{self, Graph};
use crate::base::{Bits, IndexVec, Interner};
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::fuel::Fuel;
use crate::data::size::TooLarge;
use crate::data::written::TokenId;
use crate::limits;

type Tokens = Bits<TokenId>;

/// The work of copying an expansion, and of all that is then looked up about it.
const EXPANSION_WORK: usize = 100;

/// Each copy knows exactly which of its contested tokens, and which of the `exact` ones, follow it.
/// Only what the entry points reach is copied.
pub fn specialise<'a>(
    variants: &Variants<'a>,
    exact: &Tokens,
    fuel: &Fuel,
) -> Result<Variants<'a>, TooLarge> {
    let relevant = relevant(variants, exact);
    let mut copies = Interner::<NonterminalId, (NonterminalId, Tokens)>::default();
    let mut end = variants.analysis.sets.no_tokens();
    end.insert(variants.analysis.bnf.end);
    let entries = variants.entries.iter().map(|&id| copies.intern((id, end.and(&relevant[id]))));
    let (entries, mut all, mut size) = (entries.collect(), IndexVec::default(), 0);
    while let Some((id, context)) = copies.get(all.len()).cloned() {
        let (mut variant, absent) = (variants.all[id].clone(), relevant[id].without(&context));
        variant.follow.subtract(&absent);
        for expansion in &mut variant.expansions {
            let operand = variants.last_operand(&expansion.body);
            // The tokens that start the rest of the body, and those of the context that can come next.
            let (mut first, mut outer) = (variants.analysis.sets.no_tokens(), context.clone());
            for at in (0..expansion.body.len()).rev() {
                let symbol = expansion.body[at];
                if let Symbol::Nonterminal(callee) = symbol {
                    let mut after = first.clone();
                    if let Some((_, own, _)) = operand.filter(|operand| operand.0 == at) {
                        // The loop around an operand never takes an operator that the operand admits.
                        after.subtract(
                            &variants.turns(own).0.without(&variants.mixed).without(exact),
                        );
                    }
                    after.add(&outer);
                    after.keep(&relevant[callee]);
                    expansion.body[at] = Symbol::Nonterminal(copies.intern((callee, after)));
                }
                if !variants.vanishes(symbol) {
                    first.clear();
                    outer.clear();
                }
                match symbol {
                    Symbol::Terminal(token) => first.insert(token),
                    Symbol::Nonterminal(callee) => {
                        let (sets, original) =
                            (&variants.analysis.sets, variants.all[callee].original);
                        sets.restrict(original, &mut first);
                        sets.restrict(original, &mut outer);
                        first.add(variants.first(callee));
                    }
                    Symbol::Marker(_) => {}
                }
            }
            expansion.tokens.subtract(&absent.without(&first));
        }
        size += variant.expansions.len();
        TooLarge::check(size, limits::PRODUCTIONS, "productions after rewriting")?;
        fuel.spend(EXPANSION_WORK * variant.expansions.len());
        all.push(variant);
    }
    Ok(Variants { all, entries, exact: exact.clone(), ..variants.clone() })
}

/// The tokens for which it matters, somewhere at the end of each variant, whether they follow it.
fn relevant(variants: &Variants<'_>, exact: &Tokens) -> IndexVec<NonterminalId, Tokens> {
    let mut ends_with: Graph<NonterminalId> = variants.all.map(|_| Vec::new());
    let mut relevant = variants.all.map(|_| exact.clone());
    for (id, variant @ Variant { expansions, follow, .. }) in variants.all.entries() {
        for expansion in expansions {
            let solid = expansion.body.iter().rposition(|&symbol| !variants.vanishes(symbol));
            if solid.is_none() {
                relevant[id].add(&variant.contested().and(&expansion.tokens).and(follow));
            }
            for symbol in &expansion.body[solid.unwrap_or(0)..] {
                if let Symbol::Nonterminal(last) = *symbol {
                    ends_with[id].push(last);
                }
            }
        }
    }
    graph::propagate(&ends_with, &mut relevant);
    relevant
}
