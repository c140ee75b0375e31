//! The messages for choices that `#[defer]` cannot settle.

mod drawing;

use super::Explainer;
use super::advice::{self, Fix};
use super::excerpt::Mark;
use super::remedies::at_the_cost;
use super::report::{Report, brief};
use crate::analyse;
use crate::base::{Bits, list};
use crate::data::analysis::{Analysis, Warning};
use crate::data::bnf::{Branch, BranchId, Way};
use crate::data::deferral::{Deferral, Failure, Limit, Reach};
use crate::data::problem::Problem;
use crate::data::size::TooLarge;
use crate::data::written::{Quantifier, RuleId, TokenId};
use crate::defer::Judge;

const MAX_QUOTED: usize = 4;

const KEEP_TOGETHER: &str = "\
    readings share one stack, so they must open and close their rules at the same tokens:\n\
    mark the place where they part with a token of its own,\n\
    or accept both with one rule and check the rest in a `=>?` action";

const SHARE_TEXT: &str = "\
    where rules match much of the same text, and so multiply each other's states,\n\
    leave that text to one of them, and tell the cases apart in its action";

const TAKE_AT_ONCE: &str = "\
    under #[defer], a #[prefer] waits until the input has had its say:\n\
    if its alternative is to win at its first token, leave this rule without #[defer],\n\
    and put #[defer] on the other rules rather than on the `mod` line";

impl Explainer<'_> {
    pub(super) fn deferral(&self, problem: &Problem, deferral: &Deferral) -> Report {
        let mut branches: Vec<_> = deferral.branches.iter().map(|&id| self.branch(id)).collect();
        branches.truncate(MAX_QUOTED);
        let rule = self.name(branches[0].rule);
        let written = || branches.iter().filter(|it| it.way != Way::End);
        let site = written().next_back().unwrap_or(&branches[0]).site;
        let choices = self.excerpt(self.sides(&branches));
        match &deferral.failure {
            Failure::Ambiguous { tokens, parses } => {
                let headline =
                    format!("a choice in `{rule}` is ambiguous: one input has two parses");
                let report = Report::new(site, headline).show(choices);
                let fixes = self.rankings(problem, &deferral.branches, tokens, parses);
                self.parses(report, tokens, parses, &deferral.branches)
                    .fixes(&fixes, self.plain_advice(&branches))
            }
            Failure::Met { tokens } => {
                let headline =
                    format!("a choice in `{rule}` is not settled: two of its readings meet");
                let report = Report::new(site, headline).show(choices);
                self.start(report, "after this, they have the same things left to read:", tokens)
                    .help("change the grammar, so that each input has one parse")
            }
            Failure::TooLarge { limit, rules } => {
                let headline = format!("a choice in `{rule}` needs too large a table");
                self.too_large(Report::new(site, headline).show(choices), *limit, rules)
            }
            Failure::Undecided { tokens } => {
                let headline = format!(
                    "a choice in `{rule}` is undecided: its readings drift apart without end"
                );
                let is_preferred = |it: &Branch| it.way == Way::Alternative && it.prefer.is_some();
                let help =
                    if branches.iter().any(is_preferred) { TAKE_AT_ONCE } else { KEEP_TOGETHER };
                let report = Report::new(site, headline).show(choices);
                self.start(
                    report,
                    "the longer an input like this goes on, the further they are apart:",
                    tokens,
                )
                .help(help)
            }
        }
    }

    fn sides(&self, branches: &[Branch]) -> Vec<Mark> {
        let mark = |branch: &Branch| {
            let is_alone = branches.iter().filter(|it| it.site == branch.site).count() == 1;
            let label = match branch.way {
                Way::Alternative if branches.iter().any(|it| it.way == Way::End) => {
                    "an expression can go on with this, or be over"
                }
                Way::Alternative => "",
                Way::Enter
                    if branches.iter().any(|it| it.way != Way::Alternative && it != branch) =>
                {
                    "this can go on, or be over"
                }
                Way::Enter => "this can go on",
                Way::Leave if is_alone => "this can be over",
                Way::Leave | Way::End => return None,
            };
            Some(Mark::new(branch.rule, branch.site, label))
        };
        branches.iter().filter_map(mark).collect()
    }

    /// Adds the start of an input, if one was found.
    fn start(&self, report: Report, title: &str, tokens: &[TokenId]) -> Report {
        let Some(last) = tokens.len().checked_sub(1) else { return report };
        let input = self.input(&Vec::from_iter(tokens.iter().copied().map(Some)), last).text;
        report.say(title).show([input + " …"])
    }

    fn too_large(&self, report: Report, limit: Limit, rules: &[(RuleId, usize)]) -> Report {
        let reached = match limit {
            Limit::Work(most) => format!("building it has taken its whole budget of {most} steps"),
            Limit::Readings(most) => format!("one state would have more than {most} readings"),
            Limit::Repeats(most) => {
                format!(
                    "one reading would be more than {most} levels of a rule deeper than another"
                )
            }
            Limit::Table(TooLarge { what, limit, .. }) => {
                format!("the grammar would have more than {limit} {what}")
            }
        };
        let shares = rules.iter().map(|&(rule, share)| format!("`{}` ({share}%)", self.name(rule)));
        let report =
            report.say(reached).say(format!("most of its states are in {}", list(shares, "and")));
        if let Limit::Table(_) = limit {
            return report.help(SHARE_TEXT);
        }
        let effort = self.grammar.effort().saturating_mul(4);
        report.help(format!(
            "#[defer(effort = {effort})] on the `mod` line makes that limit 4 times as high\nor {SHARE_TEXT}"
        ))
    }

    /// The tried ways to say which parse is meant.
    fn rankings(
        &self,
        problem: &Problem,
        ids: &[BranchId],
        input: &[TokenId],
        parses: &[Vec<Reach>; 2],
    ) -> Vec<String> {
        let branches = &Vec::from_iter(ids.iter().map(|&id| self.branch(id)))[..];
        let rule = branches[0].rule;
        let is_operator = self.contested_level(branches).is_some();
        let has_lines = self.grammar.has_precedence();
        // Two alternatives that part at their start are not a matter of where one of them ends.
        let is_grouping = branches.iter().any(|it| it.way == Way::End) || has_lines;
        let lines = is_grouping.then(|| self.lines(problem, parses)).flatten();
        let lacks_levels = is_operator || advice::lacks_precedence(self.grammar, branches);
        // A grammar with lines is not told to start on attributes, which one rule cannot mix with them.
        let goes_by_lines =
            has_lines && (lines.is_some() || !self.grammar.rules[rule].has_operators());
        let lines = lines
            .or_else(|| (goes_by_lines && lacks_levels).then(|| self.gap_in_levels(parses))?);
        if lacks_levels
            && !goes_by_lines
            && let Some(levels) = self.precedence(problem, rule)
        {
            return [levels].into_iter().chain(lines).collect();
        } else if let Some(lines) = lines {
            return vec![lines];
        } else if self.are_same(branches) {
            return Vec::new();
        } else if let Some(respelled) = self.respelling(problem, rule, branches[0].site) {
            return vec![respelled];
        }
        let tokens = self.first_of_branch(ids[0]);
        let (mut safe, mut costly) = (Vec::new(), Vec::new());
        safe.extend(self.restriction(problem, branches, &tokens));
        if self.would_break_levels(branches, &tokens) {
            return safe;
        }
        for (index, &branch) in branches.iter().enumerate() {
            let Some(target) = self.preferred(branch) else { continue };
            if self.winner(branch, input, parses) != Some(index) {
                continue;
            }
            let which = ["first", "second"][index];
            let Some(after) = self.trial(problem, &[Fix::Prefer(branch)]) else { continue };
            let place = format!(" in `{}`", self.name(branch.rule));
            let place = if branch.rule == rule { "" } else { &place };
            let advice = format!("if the {which} parse is meant, say so{place}: {target}");
            match (self.lost_to(branch, &after), self.never_matching(branch, &after)) {
                (Some(lost), _) => costly.push(at_the_cost(&advice, &lost)),
                (_, Some(dead)) => {
                    safe.push(format!("{advice}\n(but then `{dead}` can never match)"))
                }
                (None, None) => safe.push(advice),
            }
        }
        if safe.is_empty() {
            safe.push(self.plain_advice(branches).into());
        }
        [safe, costly].concat()
    }

    /// An alternative that no input takes once a fix has preferred the branch.
    fn never_matching(&self, preferred: Branch, after: &Analysis) -> Option<String> {
        after.warnings.iter().find_map(|warning| {
            let &Warning::NeverMatches { loser, winner } = warning else { return None };
            let [loser, winner] = [loser, winner].map(|id| after.bnf.branches[id]);
            let alternative = self.alternative(loser.rule, loser.site)?;
            (winner.site == preferred.site).then(|| brief(self.grammar.show(alternative)))
        })
    }

    /// Which of two parses the input gets if the branch is preferred. That need not be the one that
    /// takes it here: with the shorter `if` preferred, the outer one is short, and the inner has the `else`.
    fn winner(&self, branch: Branch, input: &[TokenId], parses: &[Vec<Reach>; 2]) -> Option<usize> {
        let grammar = self.fixed(&[Fix::Prefer(branch)])?;
        let analysis = analyse::without_table(&grammar, self.fuel).ok()?;
        let winners = Judge::new(&grammar, &analysis).winners(input, self.fuel);
        let wins = |parse: &[Reach]| {
            winners.iter().any(|it| it.len() == parse.len() && parse.iter().all(|r| it.contains(r)))
        };
        let [first, second] = parses.each_ref().map(|parse| wins(parse));
        (first != second).then_some(usize::from(second))
    }

    /// The tokens with which the parser can take a branch.
    fn first_of_branch(&self, branch: BranchId) -> Bits<TokenId> {
        let Analysis { bnf, sets, reachable, .. } = self.analysis;
        let mut tokens = sets.no_tokens();
        for production in reachable.iter().flat_map(|&id| &bnf.nonterminals[id].productions) {
            if production.trails.iter().any(|trail| trail[0] == branch) {
                tokens.add(&sets.first_of(&production.body));
            }
        }
        tokens
    }

    fn are_same(&self, branches: &[Branch]) -> bool {
        let text =
            |it: &Branch| Some(self.grammar.show(self.alternative(it.rule, it.site)?).to_string());
        branches.iter().all(|it| it.way == Way::Alternative)
            && text(&branches[0]) == text(&branches[1])
    }

    fn plain_advice(&self, branches: &[Branch]) -> &'static str {
        let is_option = |it: &Branch| {
            let repeat = self.repeat(it.rule, it.site).filter(|_| it.way == Way::Leave);
            repeat.is_some_and(|(_, repeat)| repeat.quantifier == Quantifier::Optional)
        };
        if self.are_same(branches) {
            "they are the same: remove one"
        } else if self.is_spent() {
            "mend the errors above, and fixes will be tried for this one too"
        } else if branches.iter().any(is_option) {
            "write two alternatives, with the optional item and without it, and #[prefer] one"
        } else {
            "change the grammar, so that this input has one parse"
        }
    }
}
