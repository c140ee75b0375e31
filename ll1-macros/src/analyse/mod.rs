//! From the written grammar to a predictive table, or to what stands in its way.

mod predict;
mod preferences;
mod sets;
mod soundness;

pub use self::predict::Table;
pub use self::sets::{Follow, Sets};
pub use self::soundness::unsound_rules;
use crate::base::IndexVec;
use crate::bnf::{Bnf, NonterminalId, Role};
use crate::problem::{Problem, TooLarge};
use crate::written::Grammar;
use crate::{limits, lower, rewrite};

pub struct Analysis {
    /// The grammar after rewriting.
    pub bnf: Bnf,
    /// Its nonterminals that the entry points reach, in the order in which they are printed.
    pub reachable: Vec<NonterminalId>,
    pub sets: Sets,
    pub follow: Follow,
    /// FOLLOW before rewriting, for the rules that rewriting dissolves.
    pub written_follow: Follow,
    pub table: Table,
    pub problems: Vec<Problem>,
    /// The nonterminals of rules that are reported as unsound. Their conflicts would be echoes.
    pub unsound: IndexVec<NonterminalId, bool>,
}

pub fn analyse(grammar: &Grammar) -> Result<Analysis, TooLarge> {
    TooLarge::check(grammar.rules.len(), limits::RULES, "rules")?;
    TooLarge::check(grammar.tokens.len(), limits::TOKENS, "tokens")?;
    TooLarge::check(grammar.fields.len(), limits::FIELDS, "names of bindings")?;
    let mut bnf = lower::lower(grammar);
    check_size(&bnf)?;
    let sets = Sets::new(&bnf);
    let written_follow = Follow::new(&bnf, &sets, &bnf.reachable());
    let mut problems = soundness::check(grammar, &bnf, &sets);

    let is_changed = rewrite::rewrite(grammar, &mut bnf, &mut problems)?;
    check_size(&bnf)?;
    let reachable = bnf.reachable();
    let sets = if is_changed { Sets::new(&bnf) } else { sets };
    let follow =
        if is_changed { Follow::new(&bnf, &sets, &reachable) } else { written_follow.clone() };
    let unsound_rules = soundness::unsound_rules(grammar, &bnf, &problems);
    let unsound = bnf.nonterminals.map(|nonterminal| unsound_rules[nonterminal.rule]);

    let table = Table::default();
    let mut analysis =
        Analysis { bnf, reachable, sets, follow, written_follow, table, problems, unsound };
    let (table, conflicts, losses) = predict::predict(&analysis);
    analysis.table = table;
    analysis.problems.extend(conflicts);
    // A `#[prefer]` can only be judged in a grammar that is otherwise right.
    let is_known = |&id: &_| !matches!(analysis.bnf.nonterminals[id].role, Role::Unknown);
    if analysis.problems.is_empty() && analysis.reachable.iter().all(is_known) {
        analysis.problems = preferences::check(&analysis, &losses);
    }
    Ok(analysis)
}

pub fn check_size(bnf: &Bnf) -> Result<(), TooLarge> {
    let productions =
        bnf.nonterminals.iter().map(|nonterminal| nonterminal.productions.len()).sum();
    TooLarge::check(productions, limits::PRODUCTIONS, "productions after rewriting")
}
