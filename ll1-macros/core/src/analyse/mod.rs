//! From the written grammar to a predictive table, or to what stands in its way.

mod lower;
mod predict;
mod preferences;
mod rewrite;
mod soundness;

use self::rewrite::Deferring;
use crate::data::analysis::{Analysis, Loss, RunnersUp, Table};
use crate::data::bnf::Way;
use crate::data::fuel::{Allowance, Fuel};
use crate::data::problem::Problem;
use crate::data::sets::{Follow, Sets};
use crate::data::site::Site;
use crate::data::size::TooLarge;
use crate::data::written::Grammar;
use crate::{defer, limits};

/// The work of the passes that take no other, for each alternative and item.
const WORK_PER_ITEM: usize = 60;

pub fn analyse(grammar: &Grammar) -> Result<Analysis, TooLarge> {
    within(grammar, Allowance { building: &Fuel::unlimited(), explaining: &Fuel::new(grammar) })
}

/// The analysis of a changed grammar, for advice. `None` if the fuel does not last.
pub(crate) fn trial(grammar: &Grammar, fuel: &Fuel) -> Option<Analysis> {
    let analysis = within(grammar, Allowance { building: fuel, explaining: fuel });
    analysis.ok().filter(|_| !fuel.is_spent())
}

pub(crate) fn within(grammar: &Grammar, allowance: Allowance<'_>) -> Result<Analysis, TooLarge> {
    TooLarge::check(grammar.rules.len(), limits::RULES, "rules")?;
    // The end of input is no token of the user's.
    TooLarge::check(grammar.tokens.len() - 1, limits::TOKENS, "tokens")?;
    TooLarge::check(grammar.fields.len(), limits::FIELDS, "names of bindings")?;
    let defers = grammar.rules.iter().any(|rule| rule.defer);
    // Factoring would inline the guards that precedence makes, and so lose them.
    let rewritten = (!grammar.has_precedence()).then(|| {
        predicted(grammar, Deferring::Try, allowance.building).map(|it| checked(grammar, it))
    });
    let analysis = match rewritten {
        Some(rewritten) if !defers => return rewritten,
        Some(Ok(analysis)) if suffices(grammar, &analysis) => analysis,
        _ => {
            let mut analysis = predicted(grammar, Deferring::Skip, allowance.building)?;
            defer::decide(grammar, &mut analysis, allowance)?;
            checked(grammar, analysis)
        }
    };
    Ok(with_runners_up(grammar, &analysis, allowance).unwrap_or(analysis))
}

/// What a [`defer::Judge`] needs: the analysis with all deferred choices left open, and no closed table.
pub(crate) fn without_table(grammar: &Grammar, fuel: &Fuel) -> Result<Analysis, TooLarge> {
    let mut analysis = predicted(grammar, Deferring::Skip, fuel)?;
    defer::prepare::let_operands_end(&mut analysis);
    Ok(analysis)
}

/// Under `#[defer]`, a preferred alternative is to settle only what the input cannot. So the readings
/// that it drops in the `first` analysis are kept as runners-up, for as many preferences as a table
/// can hold. `None` if that saves no input.
fn with_runners_up(
    grammar: &Grammar,
    first: &Analysis,
    allowance: Allowance<'_>,
) -> Option<Analysis> {
    if !first.problems.iter().all(|problem| matches!(problem, Problem::Shadowed { .. })) {
        return None;
    }
    let cutting = first.ranked.iter().filter(|it| it.cuts).map(|it| it.branch);
    let mut sites: Vec<Site> = Vec::new();
    for id in first.losses.iter().map(|loss| loss.winner).chain(cutting) {
        let branch = first.bnf.branches[id];
        if branch.way == Way::Alternative && grammar.rules[branch.rule].defer {
            sites.extend(branch.prefer.filter(|site| !sites.contains(site)));
        }
    }
    let keeping = |preferences: &[Site]| {
        let mut analysis = predicted(grammar, Deferring::Skip, allowance.building).ok()?;
        analysis.runners_up.preferences = preferences.to_vec();
        let is_better = analysis.problems.is_empty()
            && defer::keep_runners_up(grammar, &mut analysis, allowance);
        is_better.then(|| checked(grammar, analysis)).filter(|it| it.problems.is_empty())
    };
    match sites[..] {
        [] => None,
        [_] => keeping(&sites),
        _ => keeping(&sites).or_else(|| {
            sites.iter().take(limits::RUNNERS_UP).fold(None, |best: Option<Analysis>, &site| {
                let kept = best.as_ref().map_or(&[][..], |it| &it.runners_up.preferences);
                keeping(&[kept, &[site]].concat()).or(best)
            })
        }),
    }
}

fn predicted(grammar: &Grammar, deferring: Deferring, fuel: &Fuel) -> Result<Analysis, TooLarge> {
    fuel.spend(WORK_PER_ITEM * grammar.size());
    let mut bnf = lower::lower(grammar);
    bnf.check_size()?;
    let mut sets = Sets::new(&bnf);
    let written_follow = Follow::new(&bnf, &sets, &bnf.reachable());
    let mut problems = soundness::check(grammar, &bnf, &sets);

    let warnings = rewrite::remove_recursion(grammar, &mut bnf, &mut problems, fuel)?;
    let is_changed = rewrite::factor(grammar, &mut bnf, &problems, deferring, fuel)?;
    if deferring == Deferring::Skip && problems.is_empty() {
        defer::prepare::share_starts(grammar, &mut bnf);
    }
    bnf.check_size()?;
    let (reachable, mut follow) = (bnf.reachable(), written_follow.clone());
    fuel.spend(WORK_PER_ITEM * reachable.len());
    if is_changed {
        sets = Sets::new(&bnf);
        follow = Follow::new(&bnf, &sets, &reachable);
    }

    let unsound = soundness::unsound_rules(grammar, &bnf, &problems);
    let mut analysis = Analysis {
        unsound: bnf.nonterminals.map(|nonterminal| unsound[nonterminal.rule]),
        defers: bnf.nonterminals.map(|_| false),
        table: Table::default(),
        losses: Vec::new(),
        ranked: Vec::new(),
        runners_up: RunnersUp::default(),
        warnings,
        deferred: None,
        bnf,
        reachable,
        sets,
        follow,
        written_follow,
        problems,
    };
    if deferring == Deferring::Skip {
        analysis.defers = defer::prepare::deferring(grammar, &analysis);
    }
    predict::predict(&mut analysis);
    Ok(analysis)
}

fn checked(grammar: &Grammar, mut analysis: Analysis) -> Analysis {
    preferences::check(grammar, &mut analysis);
    analysis
}

/// Whether rewriting has left nothing to defer. Under `#[defer]`, a preferred alternative does not
/// win a token that another one starts with.
fn suffices(grammar: &Grammar, Analysis { bnf, sets, problems, losses, .. }: &Analysis) -> bool {
    let is_hasty = |&Loss { loser: (id, index), token, winner }: &Loss| {
        let nonterminal = &bnf.nonterminals[id];
        grammar.rules[nonterminal.rule].defer
            && bnf.branches[winner].way == Way::Alternative
            && sets.first_of(&nonterminal.productions[index].body).contains(token)
    };
    problems.is_empty() && !losses.iter().any(is_hasty)
}
