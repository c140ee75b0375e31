//! Making a natural grammar LL(1). Each step keeps the language, and the order of the markers in
//! every derivation.

mod above;
mod factor;
mod left_recursion;
mod operators;
mod precedence;

use crate::analyse::soundness;
use crate::data::analysis::Warning;
use crate::data::bnf::Bnf;
use crate::data::fuel::Fuel;
use crate::data::problem::Problem;
use crate::data::sets::Sets;
use crate::data::size::TooLarge;
use crate::data::written::Grammar;

/// The first step: operators, precedence and left recursion. Adds the left recursions that stay to `problems`.
pub fn remove_recursion(
    grammar: &Grammar,
    bnf: &mut Bnf,
    problems: &mut Vec<Problem>,
    fuel: &Fuel,
) -> Result<Vec<Warning>, TooLarge> {
    let contested = above::separate(bnf);
    for (id, rule) in grammar.rules.entries().filter(|(_, rule)| rule.has_operators()) {
        operators::climb(bnf, id, rule.site, &contested)?;
    }
    let warnings = precedence::settle(grammar, bnf, problems, fuel)?;
    left_recursion::remove(grammar, bnf, problems)?;
    Ok(warnings)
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
    let is_factored = grammar.rules.map(|rule| rule.rewrite || rule.has_operators());
    if !is_factored.contains(&true) {
        return Ok(false);
    }
    let unsound = soundness::unsound_rules(grammar, bnf, problems);
    let is_left = |rule| unsound[rule] || deferring == Deferring::Skip && grammar.rules[rule].defer;
    let is_taken = |rule| is_factored[rule] && !is_left(rule);
    if grammar.rules.ids().any(is_taken) {
        factor::factor(grammar, bnf, &Sets::new(bnf), fuel, is_taken)?;
    }
    Ok(true)
}
