//! Fixes, and the check that they work: a message offers one only after applying it to a copy of the
//! grammar and analysing that again.

use std::fmt;

use super::Explainer;
use super::edits::{self, Respelling};
use crate::analyse;
use crate::base::Interner;
use crate::data::analysis::Analysis;
use crate::data::bnf::{Branch, Way};
use crate::data::problem::{Conflict, ConflictKind, Problem};
use crate::data::site::Site;
use crate::data::written::{Alternative, Grammar, ItemKind, Level, Rule, RuleId};

/// The fuel below which no analysis of the grammar could end.
const LEAST_PER_NONTERMINAL: usize = 400;

pub enum Fix {
    Put(Attribute, RuleId),
    Prefer(Branch),
    Replace(RuleId, Vec<Alternative>),
    /// Adds a line of precedence after the others.
    Declare(Level),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attribute {
    Rewrite,
    Defer,
}

impl Attribute {
    pub fn is_on(self, rule: &Rule) -> bool {
        if self == Self::Rewrite { rule.rewrite } else { rule.defer }
    }

    pub fn put_on(self, rule: &mut Rule) {
        rule.rewrite = true;
        rule.defer |= self == Self::Defer;
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Rewrite { "#[rewrite]" } else { "#[defer]" })
    }
}

/// One problem for each cause: the instances of a template have their causes in common.
pub fn distinct<'a>(grammar: &Grammar, analysis: &'a Analysis) -> Vec<&'a Problem> {
    let mut causes = Interner::<usize, _>::default();
    let is_new = |problem: &&_| causes.len() == causes.intern(cause(grammar, analysis, problem));
    analysis.problems.iter().filter(is_new).collect()
}

/// The places that a problem is about. They stay the same when a fix is applied elsewhere.
pub fn cause(grammar: &Grammar, analysis: &Analysis, problem: &Problem) -> Vec<Site> {
    let branch = |id| analysis.bnf.branches[id];
    match problem {
        Problem::NoSentence(rules) => rules.iter().map(|&rule| grammar.rules[rule].site).collect(),
        Problem::Outranked(rule) => vec![grammar.rules[*rule].site],
        Problem::EmptyLoop(id) | Problem::IdlePrefer(id) | Problem::Shadowed { winner: id, .. } => {
            vec![branch(*id).site]
        }
        Problem::Cycle(links) | Problem::LeftRecursion(links) => {
            links.iter().map(|link| branch(link.branch).site).collect()
        }
        Problem::Conflict(conflict) => {
            let branches: Vec<_> = conflict.choices.iter().map(|it| branch(it.branch)).collect();
            // All the operators of a rule get their levels in one go.
            let shared = usize::from(lacks_precedence(grammar, &branches));
            branches[shared..].iter().map(|branch| branch.site).collect()
        }
        Problem::Deferral(it) => it.branches.iter().map(|&id| branch(id).site).collect(),
        Problem::TooLarge(_) => Vec::new(),
    }
}

/// Whether the choice is between ending an operand and going on with an operator that has no level.
pub fn lacks_precedence(grammar: &Grammar, branches: &[Branch]) -> bool {
    let [Branch { rule, site, .. }, Branch { way: Way::End, .. }] = *branches else { return false };
    let mut alternatives = grammar.rules[rule].alternatives.iter();
    alternatives.clone().any(|one| one.operands(rule).1)
        && alternatives
            .any(|one| one.site == site && one.operator.is_none() && one.operands(rule).0)
}

impl Explainer<'_> {
    /// The analysis after the fixes, if they remove `problem` and bring no new one.
    pub(super) fn trial(&self, problem: &Problem, fixes: &[Fix]) -> Option<Analysis> {
        let grammar = self.fixed(fixes)?;
        let cause_now = |problem| cause(self.grammar, self.analysis, problem);
        let mut others: Vec<_> = self.analysis.problems.iter().map(cause_now).collect();
        let target = cause_now(problem);
        others.retain(|other| *other != target);
        let after = self.analysed(&grammar)?;
        // Not all ambiguities are found at once, and neither a preference nor a level can make one.
        let only_ranks =
            problem.is_ambiguity() && matches!(fixes, [Fix::Prefer(_)] | [Fix::Declare(_), ..]);
        let is_old = |problem: &Problem| {
            let cause = cause(&grammar, &after, problem);
            others.contains(&cause) || only_ranks && problem.is_ambiguity() && cause != target
        };
        after.problems.iter().all(is_old).then_some(after)
    }

    /// The analysis of a changed grammar, on most of the fuel that is left.
    pub(super) fn analysed(&self, grammar: &Grammar) -> Option<Analysis> {
        self.fuel.portion(self.fuel.left() / 3 * 2, |fuel| analyse::trial(grammar, fuel))
    }

    /// Whether too little fuel is left to try a fix.
    pub(super) fn is_spent(&self) -> bool {
        self.fuel.left() < LEAST_PER_NONTERMINAL * self.analysis.bnf.nonterminals.len()
    }

    /// The grammar with the fixes. `None` if one does not apply, or they could not be tried.
    pub(super) fn fixed(&self, fixes: &[Fix]) -> Option<Grammar> {
        let mut grammar = (!self.is_spent()).then(|| self.grammar.clone())?;
        fixes.iter().try_for_each(|fix| apply(&mut grammar, fix))?;
        Some(grammar)
    }

    /// The alternatives of a rule, unless they have a template's arguments in them: the user could
    /// not write those back.
    pub(super) fn editable(&self, rule: RuleId) -> Option<&[Alternative]> {
        let rule = &self.grammar.rules[rule];
        (rule.name == self.grammar.kinds[rule.kind]).then_some(&rule.alternatives)
    }

    /// The advice to write the list at `site` in a way that matches the same without the problem.
    pub(super) fn respelling(&self, problem: &Problem, rule: RuleId, site: Site) -> Option<String> {
        let is_hollow = match problem {
            Problem::Conflict(Conflict { kind: ConflictKind::BothEmpty, choices, .. }) => {
                choices.iter().all(|choice| self.branch(choice.branch).site == site)
            }
            _ => false,
        };
        let Respelling { alternatives, old, new } =
            edits::respelled(self.grammar, self.editable(rule)?, site, is_hollow)?;
        self.trial(problem, &[Fix::Replace(rule, alternatives)])?;
        Some(format!("write `{new}` in place of `{old}`"))
    }
}

fn apply(grammar: &mut Grammar, fix: &Fix) -> Option<()> {
    // An attribute in a template is in all its instances.
    fn instances(grammar: &mut Grammar, rule: RuleId) -> impl Iterator<Item = &mut Rule> {
        let kind = grammar.rules[rule].kind;
        grammar.rules.iter_mut().filter(move |other| other.kind == kind)
    }
    match fix {
        Fix::Put(attribute, rule) => instances(grammar, *rule).for_each(|it| attribute.put_on(it)),
        Fix::Prefer(branch) => instances(grammar, branch.rule)
            .try_for_each(|it| prefer(&mut it.alternatives, *branch))?,
        Fix::Replace(rule, alternatives) => {
            grammar.rules[*rule].alternatives.clone_from(alternatives)
        }
        Fix::Declare(level) => _ = grammar.levels.push(level.clone()),
    }
    Some(())
}

fn prefer(alternatives: &mut Vec<Alternative>, Branch { site, way, .. }: Branch) -> Option<()> {
    if way == Way::Alternative {
        let siblings = edits::siblings(alternatives, &|one| one.site == site)?;
        siblings.iter_mut().find(|one| one.site == site)?.prefer = Some(site);
    } else {
        let (items, index) = edits::sequence_with(alternatives, site)?;
        let ItemKind::Repeat(repeat) = &mut items[index].kind else { return None };
        repeat.prefer = Some(site);
    }
    Some(())
}
