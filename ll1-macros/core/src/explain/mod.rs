//! Problems in words. Each message says what is wrong in the user's own rules, shows where, and
//! offers a fix that `advice` has tried.

pub mod advice;
mod attributes;
mod conflict;
mod deferred;
mod edits;
pub mod example;
mod excerpt;
mod input;
mod levels;
pub mod lost;
mod precedence;
mod recursion;
mod remedies;
mod report;
mod reporter;
mod rules;
mod tokens;

use std::cell::OnceCell;

use self::attributes::Attributed;
use self::report::Report;
pub use self::reporter::Reporter;
pub use self::tokens::warn_of_stranded_tokens;

use crate::data::analysis::{Analysis, Warning};
use crate::data::bnf::{Branch, BranchId};
use crate::data::fuel::Fuel;
use crate::data::problem::Problem;
use crate::data::site::Site;
use crate::data::size::TooLarge;
use crate::data::written::{Alternative, Grammar, Item, ItemKind, Repeat, RuleId};
use crate::lexer::Lexer;

/// Explaining a problem takes several passes over the grammar, so only this many get a message.
const MAX_EXPLAINED: usize = 30;

pub fn explain(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    fuel: &Fuel,
    reporter: &mut dyn Reporter,
) {
    let distinct = advice::distinct(grammar, analysis);
    let (count, attributed) = (distinct.len(), Default::default());
    let explainer = Explainer { grammar, analysis, lexer, reporter, fuel, count, attributed };
    if distinct.is_empty() && lexer.problems.is_empty() && !reporter.has_errors() {
        let mut warnings = Vec::from_iter(analysis.warnings.iter().map(|it| explainer.warning(it)));
        warnings.extend(explainer.lost_sentences().into_iter().map(|it| ("lost_sentences", it)));
        for (name, report) in warnings {
            report.warn(name, reporter);
        }
        return;
    }

    let of_tokens = lexer.problems.iter().map(|problem| explainer.token_problem(problem));
    let of_rules = distinct.iter().take(MAX_EXPLAINED).map(|problem| explainer.problem(problem));
    let mut reports: Vec<_> = of_rules.chain(of_tokens).collect();
    if let more @ 1.. = distinct.len().saturating_sub(MAX_EXPLAINED) {
        let headline =
            format!("{MAX_EXPLAINED} problems of this grammar are shown, and {more} not");
        reports.push(Report::new(grammar.site, headline).help("mend these to see the rest"));
    }
    for report in reports {
        report.emit(reporter);
    }
}

pub fn too_large(grammar: &Grammar, error: &TooLarge, reporter: &mut dyn Reporter) {
    size_report(grammar, error).emit(reporter);
}

fn size_report(grammar: &Grammar, TooLarge { what, limit, site }: &TooLarge) -> Report {
    let headline = format!("this grammar is too large: it has more than {limit} {what}");
    let report = Report::new(site.unwrap_or(grammar.site), headline);
    if what.contains("lexer") || what.contains("patterns") {
        report.help(
            "a counted repetition like `x{1000}` or `(a|b)*a(a|b){20}` multiplies the states;\n\
             match more loosely, and check the text in an action",
        )
    } else {
        report
    }
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    lexer: &'a Lexer,
    reporter: &'a dyn Reporter,
    fuel: &'a Fuel,
    /// The number of distinct problems.
    count: usize,
    /// What `#[rewrite]` and `#[defer]` make of the whole grammar, once they have been tried.
    attributed: [OnceCell<Option<Attributed>>; 2],
}

impl Explainer<'_> {
    fn problem(&self, problem: &Problem) -> Report {
        match problem {
            Problem::NoSentence(rules) => self.no_sentence(rules),
            Problem::Outranked(rule) => self.outranked_entry(*rule),
            Problem::EmptyLoop(branch) => self.empty_loop(problem, *branch),
            Problem::Cycle(links) => self.cycle(links),
            Problem::LeftRecursion(links) => self.left_recursion(problem, links),
            Problem::Conflict(conflict) => self.conflict(problem, conflict),
            Problem::Deferral(deferral) => self.deferral(problem, deferral),
            Problem::IdlePrefer(branch) => self.idle_prefer(*branch),
            Problem::Shadowed { loser, winner } => self.shadowed(*loser, *winner),
            Problem::TooLarge(error) => size_report(self.grammar, error),
        }
    }

    /// With the name that says what kind it is.
    fn warning(&self, warning: &Warning) -> (&'static str, Report) {
        match *warning {
            Warning::NeverMatches { loser, winner } => {
                ("unused_alternative", self.never_matches(loser, winner))
            }
            Warning::Outranked(branch) => ("unused_alternative", self.outranked(branch)),
            Warning::IdleLevel(level) => ("unused_precedence", self.idle_level(level)),
            Warning::IdleShift(site) => ("unused_precedence", precedence::idle_shift(site)),
        }
    }

    fn name(&self, rule: RuleId) -> &str {
        &self.grammar.rules[rule].name
    }

    fn branch(&self, id: BranchId) -> Branch {
        self.analysis.bnf.branches[id]
    }

    fn item(&self, rule: RuleId, site: Site) -> Option<&Item> {
        self.grammar.rules[rule].items().into_iter().find(|item| item.site == site)
    }

    fn repeat(&self, rule: RuleId, site: Site) -> Option<(&Item, &Repeat)> {
        let item = self.item(rule, site)?;
        Some((item, edits::as_repeat(item)?))
    }

    /// The rule's own alternative that is or holds `site`.
    fn holder(&self, rule: RuleId, site: Site) -> Option<&Alternative> {
        self.grammar.rules[rule].alternatives.iter().find(|outer| {
            nested(outer).any(|inner| inner.site == site)
                || outer.all_items().iter().any(|item| item.site == site)
        })
    }

    /// The alternative at `site`, of the rule or of a group in it.
    fn alternative(&self, rule: RuleId, site: Site) -> Option<&Alternative> {
        self.grammar.rules[rule].alternatives.iter().flat_map(nested).find(|one| one.site == site)
    }
}

/// An alternative, and those of the groups in it.
fn nested(outer: &Alternative) -> impl Iterator<Item = &Alternative> {
    let inner = outer.all_items().into_iter().flat_map(|item| match &item.kind {
        ItemKind::Group(inner) => &inner[..],
        _ => &[],
    });
    [outer].into_iter().chain(inner)
}
