//! `#[defer]`: where one token cannot choose, the parser follows all readings as one state.
//!
//! `docs/method.md` explains the method, and defines the words that are used here.
//!
//! | Part | Job |
//! |---|---|
//! | `prepare` | Leaves the choices open that rewriting would have tried to settle |
//! | `variants` | Copies nonterminals, so that a choice is deferred only where it is open |
//! | `budget` | Bounds the work for each choice |
//! | `close` | Builds the table, and notices where readings meet or grow apart |
//! | `witness` | Finds the evidence for a verdict, and judges inputs without the table |

mod budget;
mod close;
pub mod prepare;
mod variants;
mod witness;

use self::budget::Budget;
use self::close::{Closed, Meetings};
use self::variants::Variants;
use self::witness::Witness;
pub use self::witness::{Judge, Pairs};
use crate::data::analysis::Analysis;
use crate::data::bnf::Role;
use crate::data::deferral::Deferral;
use crate::data::fuel::Allowance;
use crate::data::problem::Problem;
use crate::data::size::TooLarge;
use crate::data::written::Grammar;

/// Adds the table to an analysis that has no problems, or else the reasons why there is none.
pub fn decide(
    grammar: &Grammar,
    analysis: &mut Analysis,
    allowance: Allowance<'_>,
) -> Result<(), TooLarge> {
    if !analysis.problems.is_empty() || uses_unknown_rule(analysis) {
        return Ok(());
    }
    prepare::let_operands_end(analysis);
    if analysis.reachable.iter().all(|&id| analysis.contested(id).is_empty()) {
        return Ok(());
    }
    let verdict = match attempts(grammar, analysis, allowance)? {
        Attempt::Succeeded(closed) => Ok(closed),
        Attempt::Failed(variants, closed) => Err(verdicts(grammar, &variants, &closed, allowance)),
    };
    match verdict {
        Ok(closed) => closed.complete(analysis),
        Err(failures) => analysis.problems.extend(failures.into_iter().map(Problem::Deferral)),
    }
    Ok(())
}

/// Adds a table in which the readings that `analysis.runners_up` names stay alive. Returns whether
/// there is one, and it accepts more for that.
pub fn keep_runners_up(
    grammar: &Grammar,
    analysis: &mut Analysis,
    allowance: Allowance<'_>,
) -> bool {
    if uses_unknown_rule(analysis) {
        return false;
    }
    prepare::let_operands_end(analysis);
    prepare::restore_runners_up(analysis);
    match attempts(grammar, analysis, allowance) {
        Ok(Attempt::Succeeded(closed)) if closed.preferences.has_promoted => {
            closed.complete(analysis);
            true
        }
        _ => false,
    }
}

/// A rule that is undefined or broken has no productions, so no table can be closed over it.
fn uses_unknown_rule(analysis: &Analysis) -> bool {
    analysis.reachable.iter().any(|&id| matches!(analysis.bnf.nonterminals[id].role, Role::Unknown))
}

enum Attempt<'a> {
    Succeeded(Closed),
    Failed(Box<Variants<'a>>, Closed),
}

/// Readings that grow apart may be kept together by flattening a recursion, or by knowing exactly
/// where a token can follow. Both cost states, so each is added only where an attempt calls for it.
fn attempts<'a>(
    grammar: &Grammar,
    analysis: &'a Analysis,
    allowance: Allowance<'_>,
) -> Result<Attempt<'a>, TooLarge> {
    let (mut general, mut exact) = (variants::build(grammar, analysis), analysis.sets.no_tokens());
    let mut budget = Budget::new(grammar, analysis, allowance.building);
    let mut meetings = Meetings::AreFaults;
    loop {
        let variants = variants::specialise(&general, &exact, allowance.building)?;
        let closed = close::close(&variants, &mut budget, meetings);
        let has_meeting = witness::can_meet(&variants, &closed);
        if !has_meeting && closed.is_whole() {
            return Ok(Attempt::Succeeded(closed));
        }
        match &closed.overflow {
            _ if has_meeting || closed.is_over_budget() => {}
            Some(overflow) if variants::flatten(&mut general, &overflow.nonterminals) => continue,
            Some(overflow) if !overflow.tokens.without(&exact).is_empty() => {
                exact.add(&overflow.tokens);
                continue;
            }
            _ if !closed.doubtful.is_empty() => {
                exact.add(&closed.doubtful);
                continue;
            }
            // It has stopped at readings that meet, but a preference cuts off all inputs to there.
            None if closed.reached.is_none() => {
                meetings = Meetings::MayBeCutOff;
                continue;
            }
            _ => {}
        }
        return Ok(Attempt::Failed(Box::new(variants), closed));
    }
}

/// An ambiguity says the most and is the user's to mend anyway, so it is looked for first.
fn verdicts(
    grammar: &Grammar,
    variants: &Variants<'_>,
    closed: &Closed,
    allowance: Allowance<'_>,
) -> Vec<Deferral> {
    let witness = Witness::new(grammar, variants, closed, allowance.explaining);
    let ambiguities = witness.ambiguities();
    if ambiguities.is_empty() { vec![witness.other_failure()] } else { ambiguities }
}
