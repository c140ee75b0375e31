//! The messages for rules and lists that cannot end, and for a `#[prefer]` that does no good.

use super::excerpt::Mark;
use super::report::brief;
use super::{Explainer, Report, edits};
use crate::base::list;
use crate::data::bnf::{self, Branch, BranchId, Way};
use crate::data::problem::Problem;
use crate::data::written::{Item, ItemKind, RuleId};

const MAX_QUOTED: usize = 8;

impl Explainer<'_> {
    pub(super) fn no_sentence(&self, rules: &[RuleId]) -> Report {
        let names = list(rules.iter().map(|&rule| format!("`{}`", self.name(rule))), "and");
        let needed = if rules.len() == 1 { "it" } else { "one of them" };
        let headline = format!("{names} can never finish: every alternative needs {needed} again");
        let marks = rules.iter().flat_map(|&rule| {
            self.grammar.rules[rule].alternatives.iter().map(move |alternative| {
                let recurs =
                    |item: &&Item| matches!(item.kind, ItemKind::Rule(id) if rules.contains(&id));
                let item = alternative.items.iter().find(recurs);
                Mark::new(rule, item.map_or(alternative.site, |item| item.site), "")
            })
        });
        Report::new(self.grammar.rules[rules[0]].site, headline)
            .show(self.excerpt(marks.take(MAX_QUOTED)))
            .help("add an alternative that ends the recursion, or make the recursive item optional")
    }

    pub(super) fn empty_loop(&self, problem: &Problem, branch: BranchId) -> Report {
        const ENDLESS: &str = "could repeat for ever without reading anything";
        let Branch { rule, site, .. } = self.branch(branch);
        let Some((item, repeat)) = self.repeat(rule, site) else {
            return Report::new(site, format!("this list {ENDLESS}"));
        };
        let show = |item| brief(self.grammar.show(item));
        let (whole, inner) = (show(item), show(edits::core(&repeat.item)));
        let also =
            repeat.separator.iter().map(|it| format!(", and so can `{}`", show(edits::core(it))));
        let headline =
            format!("`{whole}` {ENDLESS}: `{inner}` can be empty{}", String::from_iter(also));
        Report::new(site, headline).show(self.excerpt(self.emptiness(&repeat.item))).fixes(
            self.respelling(problem, rule, site).as_slice(),
            &format!("make `{inner}` match at least one token"),
        )
    }

    /// If the item is a rule that can be empty, the alternative that lets it.
    pub(super) fn emptiness(&self, item: &Item) -> Option<Mark> {
        let ItemKind::Rule(rule) = edits::core(item).kind else { return None };
        let id = bnf::nonterminal(rule);
        let shortest = self.analysis.sets.shortest[id].filter(|shortest| shortest.length == 0)?;
        let production = &self.analysis.bnf.nonterminals[id].productions[shortest.production];
        let Branch { rule, site, .. } = self.branch(production.branch());
        Some(Mark::new(rule, site, "this can match nothing"))
    }

    pub(super) fn idle_prefer(&self, branch: BranchId) -> Report {
        let Branch { rule, site, prefer, .. } = self.branch(branch);
        let judge = if self.grammar.rules[rule].defer { "the input" } else { "the next token" };
        let headline = format!("this `#[prefer]` settles nothing: {judge} always decides here");
        Report::new(prefer.unwrap_or(site), headline).help("remove it")
    }

    pub(super) fn never_matches(&self, loser: BranchId, winner: BranchId) -> Report {
        let (loser, winner) = (self.branch(loser), self.branch(winner));
        let marks = [
            Mark::new(winner.rule, winner.site, "this is preferred"),
            Mark::new(loser.rule, loser.site, "so no input takes this"),
        ];
        Report::new(loser.site, "this alternative can never match")
            .show(self.excerpt(marks))
            .help("remove it, or prefer it to the other")
    }

    pub(super) fn shadowed(&self, loser: BranchId, winner: BranchId) -> Report {
        let (loser, winner) = (self.branch(loser), self.branch(winner));
        let (lost, never) = match loser.way {
            Way::Alternative => ("an alternative that can never match", "never matches"),
            Way::Enter => ("an item that can never match", "never matches"),
            Way::Leave | Way::End => ("the parser no way to go on to what follows", "never ends"),
        };
        let marks = if loser.site == winner.site {
            vec![Mark::new(winner.rule, winner.site, "this takes every token that could follow it")]
        } else {
            vec![
                Mark::new(winner.rule, winner.site, "this always wins"),
                Mark::new(loser.rule, loser.site, format!("so this {never}")),
            ]
        };
        Report::new(winner.prefer.unwrap_or(winner.site), format!("this `#[prefer]` leaves {lost}"))
            .show(self.excerpt(marks))
            .help("remove `#[prefer]` to see the conflict and the ways to mend it")
    }
}
