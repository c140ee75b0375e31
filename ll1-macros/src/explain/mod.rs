//! Problems in words. Each message says what is wrong in the user's own rules, shows where, and
//! offers a fix.

mod advice;
mod conflict;
pub mod example;
mod recursion;
mod tokens;

use std::cell::Cell;

use crate::analyse::Analysis;
use crate::base::Interner;
use crate::bnf::{Branch, BranchId, Way};
use crate::diagnostics::{Diagnostics, Site, list};
use crate::lexer::Lexer;
use crate::problem::{Problem, TooLarge};
use crate::written::{Alternative, Grammar, Item, ItemKind, Repeat, RuleId};

/// Explaining a problem takes several passes over the grammar, so only this many get a message.
const MAX_EXPLAINED: usize = 30;

pub fn explain(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    diagnostics: &mut Diagnostics,
) {
    let explainer = Explainer {
        grammar,
        analysis,
        lexer,
        diagnostics,
        trials: Cell::new(advice::trials(analysis)),
    };
    let mut reports: Vec<_> =
        lexer.problems.iter().map(|problem| explainer.token_problem(problem)).collect();
    // The instances of a template have their causes in common.
    let mut causes = Interner::<usize, _>::default();
    let is_new = |problem: &&Problem| {
        causes.len() == causes.intern(advice::cause(grammar, analysis, problem))
    };
    let distinct: Vec<_> = analysis.problems.iter().filter(is_new).collect();
    reports.extend(distinct.iter().take(MAX_EXPLAINED).map(|problem| explainer.problem(problem)));
    if distinct.len() > MAX_EXPLAINED {
        reports.push(Report::new(
            grammar.site,
            format!("this grammar has more problems than the {MAX_EXPLAINED} that are shown"),
        ));
    }
    for Report { site, text } in reports {
        diagnostics.error_at(site, text);
    }
}

pub fn too_large(grammar: &Grammar, error: &TooLarge, diagnostics: &mut Diagnostics) {
    let Report { site, text } = size_report(grammar, error);
    diagnostics.error_at(site, text);
}

fn size_report(grammar: &Grammar, TooLarge { what, limit, site }: &TooLarge) -> Report {
    let report = Report::new(
        site.unwrap_or(grammar.site),
        format!("this grammar is too large: it has more than {limit} {what}"),
    );
    if what.contains("lexer") || what.contains("patterns") {
        report.help("a counted repetition like `x{1000}` or `(a|b)*a(a|b){20}` multiplies the states;\nmatch more loosely, and check the text in an action")
    } else {
        report
    }
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    lexer: &'a Lexer,
    diagnostics: &'a Diagnostics,
    /// How many more fixes may be tried out.
    trials: Cell<usize>,
}

/// One error, built up line by line.
struct Report {
    site: Site,
    text: String,
}

impl Report {
    fn new(site: Site, headline: String) -> Self {
        Self { site, text: headline }
    }

    fn say(mut self, line: impl AsRef<str>) -> Self {
        self.text = self.text + "\n" + line.as_ref();
        self
    }

    /// Adds indented lines.
    fn show(self, lines: impl IntoIterator<Item = String>) -> Self {
        lines.into_iter().fold(self, |report, line| report.say(format!("  {line}")))
    }

    fn help(self, help: impl AsRef<str>) -> Self {
        self.say(format!("help: {}", help.as_ref().replace('\n', "\n      ")))
    }

    /// Adds the fixes that are known to work, or else general advice.
    fn fixes(self, fixes: &[String], otherwise: &str) -> Self {
        if fixes.is_empty() { self.help(otherwise) } else { self.help(fixes.join("\nor ")) }
    }
}

impl Explainer<'_> {
    fn problem(&self, problem: &Problem) -> Report {
        match problem {
            Problem::NoSentence(rules) => self.no_sentence(rules),
            Problem::EmptyLoop(branch) => self.empty_loop(*branch),
            Problem::Cycle(links) => self.cycle(links),
            Problem::LeftRecursion(links) => self.left_recursion(problem, links),
            Problem::Conflict(conflict) => self.conflict(problem, conflict),
            Problem::TooLarge(error) => size_report(self.grammar, error),
            Problem::IdlePrefer(branch) => {
                let Branch { site, prefer, .. } = self.branch(*branch);
                Report::new(
                    prefer.unwrap_or(site),
                    "this `#[prefer]` settles nothing: the next token always decides here".into(),
                )
                .help("remove it")
            }
            Problem::Shadowed { loser, winner } => {
                let Branch { site, prefer, .. } = self.branch(*winner);
                let lost = match self.branch(*loser).way {
                    Way::Alternative => "an alternative that the parser can never take",
                    Way::Enter => "an item that the parser can never enter",
                    Way::Leave | Way::End => "the parser no way to go on to what follows",
                };
                Report::new(prefer.unwrap_or(site), format!("this `#[prefer]` leaves {lost}"))
                    .show([
                        format!("always taken: {}", self.choice(*winner)),
                        format!("never taken:  {}", self.choice(*loser)),
                    ])
                    .help("remove `#[prefer]` to see the conflict and the ways to mend it")
            }
        }
    }

    fn no_sentence(&self, rules: &[RuleId]) -> Report {
        let names = list(rules.iter().map(|&rule| format!("`{}`", self.name(rule))), "and");
        let why = if rules.len() == 1 {
            "every alternative needs it again"
        } else {
            "every alternative needs one of them again"
        };
        let alternatives = rules.iter().flat_map(|&rule| {
            self.grammar.rules[rule].alternatives.iter().map(move |one| (rule, one))
        });
        Report::new(self.grammar.rules[rules[0]].site, format!("{names} can never finish: {why}"))
            .show(alternatives.take(8).map(|(rule, alternative)| self.quote(rule, alternative)))
            .help("add an alternative that ends the recursion, or make the recursive item optional")
    }

    fn empty_loop(&self, branch: BranchId) -> Report {
        let Branch { rule, site, .. } = self.branch(branch);
        let report = |headline| Report::new(site, headline);
        let Some((item, repeat)) = self.repeat(rule, site) else {
            return report("this list could repeat without reading anything".into());
        };
        let (whole, inner) = (self.grammar.show(item), self.grammar.show(&repeat.item));
        let also = repeat
            .separator
            .as_ref()
            .map(|separator| format!(", and so can `{}`", self.grammar.show(separator)));
        report(format!(
            "`{whole}` could repeat for ever without reading anything: `{inner}` can be empty{}",
            also.unwrap_or_default()
        ))
        .help("make what is repeated match at least one token; `*` already allows none at all")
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
        if let ItemKind::Repeat(repeat) = &item.kind { Some((item, repeat)) } else { None }
    }

    /// The rule's own alternative that holds `site`, and the innermost one that is at `site`.
    fn locate(&self, rule: RuleId, site: Site) -> Option<(&Alternative, Option<&Alternative>)> {
        self.grammar.rules[rule].alternatives.iter().find_map(|outer| {
            let items = outer.all_items();
            let groups = items.iter().filter_map(|item| {
                if let ItemKind::Group(inner) = &item.kind { Some(inner) } else { None }
            });
            let inner = groups.flatten().find(|inner| inner.site == site);
            (outer.site == site || inner.is_some() || items.iter().any(|item| item.site == site))
                .then_some((outer, inner))
        })
    }

    fn line(&self, site: Site) -> String {
        self.diagnostics.line(site).map_or(String::new(), |line| format!("line {line}: "))
    }

    /// `line 4: value = "n" "!"`.
    fn quote(&self, rule: RuleId, alternative: &Alternative) -> String {
        format!(
            "{}{} = {}",
            self.line(alternative.site),
            self.name(rule),
            self.grammar.show(alternative)
        )
    }

    /// The alternative that a branch is in, and which way the branch goes within it.
    fn choice(&self, id: BranchId) -> String {
        let Branch { rule, site, way, .. } = self.branch(id);
        let Some((outer, inner)) = self.locate(rule, site).filter(|_| way != Way::End) else {
            return format!("ending the `{}` here", self.name(rule));
        };
        let quote = self.quote(rule, outer);
        let detail = match (way, self.repeat(rule, site), inner) {
            (Way::Alternative, _, Some(inner)) => format!("taking `{}`", self.grammar.show(inner)),
            (Way::Enter, Some((item, _)), _) => {
                format!("going on with `{}`", self.grammar.show(item))
            }
            (Way::Leave, Some((item, _)), _) => format!("going past `{}`", self.grammar.show(item)),
            _ => return quote,
        };
        format!("{quote}   ({detail})")
    }
}
