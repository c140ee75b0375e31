//! Making a natural grammar LL(1). Each step keeps the language, and the order of the markers in
//! every derivation.

mod above;
mod factor;
mod left_recursion;
mod operators;

use crate::analyse::soundness;
use crate::data::bnf::Bnf;
use crate::data::fuel::Fuel;
use crate::data::problem::Problem;
use crate::data::sets::Sets;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, Rule};

/// The first step: operators and left recursion. Adds the left recursions that stay to `problems`.
pub fn remove_recursion(
    grammar: &Grammar,
    bnf: &mut Bnf,
    problems: &mut Vec<Problem>,
) -> Result<(), TooLarge> {
    let contested = above::separate(bnf);
    for (id, rule) in grammar.rules.entries().filter(|(_, rule)| has_operators(rule)) {
        operators::climb(bnf, id, rule.site, &contested)?;
    }
    left_recursion::remove(grammar, bnf, problems)
}

/// What factoring does with the rules that have `#[defer]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Deferring {
    /// It takes them too, but stops altogether at the first that it cannot finish.
    Try,
    Skip,
}

/// The second step. Returns whether either may have changed the grammar.
pub fn factor(
    grammar: &Grammar,
    bnf: &mut Bnf,
    problems: &[Problem],
    deferring: Deferring,
    fuel: &Fuel,
) -> Result<bool, TooLarge> {
    let is_factored = grammar.rules.map(|rule| rule.rewrite || has_operators(rule));
    if !is_factored.contains(&true) {
        return Ok(false);
    }
    let unsound = soundness::unsound_rules(grammar, bnf, problems);
    let is_left = |rule| unsound[rule] || deferring == Deferring::Skip && grammar.rules[rule].defer;
    let sets = Sets::new(bnf);
    factor::factor(grammar, bnf, &sets, fuel, |rule| is_factored[rule] && !is_left(rule))?;
    Ok(true)
}

fn has_operators(rule: &Rule) -> bool {
    rule.alternatives.iter().any(|one| one.operator.is_some())
}
