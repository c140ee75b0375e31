//! yacc's precedence, written out in productions.
//!
//! Levels settle the conflicts of an LR parser: in some state, an alternative could *end* before a token,
//! or the token could be *shifted*. To settle exactly those, this pass works out the states of Bison's
//! parser. It keeps nothing of them. It only changes the grammar, so that a top-down parser finds the
//! same parses.
//!
//! Take `left "+"; left "*"; e = e "+" e | e "*" e | "n"`. After `e "+" e`, the end wins against `+`,
//! and loses against `*`. Each verdict becomes a change to the productions:
//!
//! - Where a shift loses, the production that would shift is *removed*. It is removed only at that
//!   place, so the nonterminal is copied: the right operand of `+` is an `e` without `e "+" e`.
//! - Where an end loses, a *guard* is put after the production. That is a nonterminal which matches
//!   nothing, and only before other tokens than those.
//!
//! ```text
//! e   = e "+" e#2 e!1 | e "*" e#3 | "n"      e!1 = ε, but not before "*"
//! e#2 =               e#2 "*" e#3 | "n"
//! e#3 =                             "n"
//! ```
//!
//! A conflict that nothing settles changes nothing, and so is deferred like any other.
//!
//! | Part | Job |
//! |---|---|
//! | `endings` | Says at which ends of productions a level applies |
//! | `states` | Numbers the states of the LR parser |
//! | `places` | Follows each production through them, from each state that it can start in |
//! | `verdicts` | Settles the conflicts |
//! | `copies` | Makes one nonterminal for all the places that have the same verdicts within |

mod copies;
mod endings;
mod places;
mod states;
mod verdicts;

use self::places::Places;
use self::verdicts::Verdicts;
use crate::base::IndexVec;
use crate::data::analysis::Warning;
use crate::data::bnf::{Bnf, BranchId, Role, Way};
use crate::data::fuel::Fuel;
use crate::data::problem::Problem;
use crate::data::sets::Sets;
use crate::data::size::TooLarge;
use crate::data::written::Grammar;

/// A grammar that has other problems is left as it is.
pub fn settle(
    grammar: &Grammar,
    bnf: &mut Bnf,
    problems: &mut Vec<Problem>,
    fuel: &Fuel,
) -> Result<Vec<Warning>, TooLarge> {
    if !grammar.has_precedence()
        || !problems.is_empty()
        || bnf.nonterminals.iter().any(|it| matches!(it.role, Role::Unknown))
    {
        return Ok(Vec::new());
    }
    let (sets, written) = (Sets::new(bnf), alternatives(bnf));
    let endings = endings::endings(grammar, bnf, &sets);
    let places = Places::new(grammar, bnf, &sets, &endings, fuel)?;
    let verdicts = Verdicts::new(grammar, &sets, &endings, &places);
    copies::write_out(grammar, bnf, &places, &verdicts)?;

    let sets = Sets::new(bnf);
    if let Some(&entry) = bnf.entries.iter().find(|&&entry| sets.shortest[entry].is_none()) {
        problems.push(Problem::Outranked(bnf.nonterminals[entry].rule));
        return Ok(Vec::new());
    }
    for nonterminal in bnf.nonterminals.iter_mut() {
        nonterminal.productions.retain(|it| it.body.iter().all(|it| sets.length(it).is_some()));
    }

    let left = alternatives(bnf);
    let lost = written.ids().filter(|&id| written[id] && !left[id]).map(Warning::Outranked);
    let idle = verdicts.is_used.ids().filter(|&id| !verdicts.is_used[id]).map(Warning::IdleLevel);
    let shift = grammar.shift.filter(|_| !verdicts.has_defaulted).map(Warning::IdleShift);
    Ok(lost.chain(idle).chain(shift).collect())
}

/// For each branch, whether it is an alternative that the entry points reach.
fn alternatives(bnf: &Bnf) -> IndexVec<BranchId, bool> {
    let mut is_reached = bnf.branches.map(|_| false);
    for id in bnf.reachable() {
        for branch in bnf.nonterminals[id].productions.iter().map(|it| it.branch()) {
            is_reached[branch] = bnf.branches[branch].way == Way::Alternative;
        }
    }
    is_reached
}
