//! The messages for left recursion and for cycles.

use super::advice::Fix;
use super::{Explainer, Report};
use crate::bnf::Role;
use crate::problem::{Link, Problem};
use crate::written::{Alternative, Fixity, ItemKind, Operator, Quantifier, RuleId};

impl Explainer<'_> {
    pub(super) fn cycle(&self, links: &[Link]) -> Report {
        let (rule, path) = self.path(links);
        Report::new(
            self.branch(links[0].branch).site,
            format!("`{}` can derive itself and nothing more: {path}", self.name(rule)),
        )
        .show(self.quotes(links))
        .say("so any input that it matches has endlessly many parses")
        .help("remove one of these alternatives, or make it match a token of its own")
    }

    pub(super) fn left_recursion(&self, problem: &Problem, links: &[Link]) -> Report {
        let (rule, path) = self.path(links);
        let name = self.name(rule);
        let report = Report::new(
            self.branch(links[0].branch).site,
            format!("`{name}` is left-recursive: {path}"),
        )
        .show(self.quotes(links));
        if let Some((link, hidden)) = links.iter().find_map(|link| Some((link, link.hidden_by?))) {
            let item = self.item(self.branch(link.branch).rule, hidden.site);
            let item = item.map_or("what stands first".into(), |item| {
                format!("`{}`", self.grammar.show(item))
            });
            return report
                .say(format!("{item} can be empty, so the parser could enter `{name}` again and again without reading a token"))
                .help(format!("make {item} match at least one token here, and write the case without it as an alternative of its own"));
        }

        let mut fixes = Vec::new();
        let is_ambiguous = self.grammar.rules[rule]
            .alternatives
            .iter()
            .any(|one| one.operands(rule) == (true, true));
        let has_operators =
            self.grammar.rules[rule].alternatives.iter().any(|one| one.operator.is_some());
        if is_ambiguous || has_operators {
            let (fix, lines) = self.with_operators(rule);
            if self.mends(problem, &[fix]) {
                fixes.push(format!(
                    "say how each operator binds; a higher level binds tighter:\n  {}",
                    lines.join("\n  ")
                ));
            }
        }
        if fixes.is_empty() {
            if let Some((fix, text)) = self.as_loop(rule)
                && self.mends(problem, &[fix])
            {
                fixes.push(format!("write it as a repetition: {text}"));
            }
            if self.mends(problem, &[Fix::Rewrite(rule)]) {
                let purpose = if fixes.is_empty() {
                    "have the recursion removed for you"
                } else {
                    "have that done for you"
                };
                fixes.push(format!(
                    "put #[rewrite] on `{name}` to {purpose}; its values still group to the left"
                ));
            }
        }
        report
            .say(format!("the parser would enter `{name}` again and again without reading a token"))
            .fixes(&fixes, "turn the recursion into a repetition: `a = a x | y` is `a = y x*`")
    }

    /// The first rule of a cycle, and `a → b → a`.
    fn path(&self, links: &[Link]) -> (RuleId, String) {
        let nonterminals =
            links.iter().map(|link| &self.analysis.bnf.nonterminals[link.nonterminal]);
        let mut rules: Vec<_> =
            nonterminals.filter(|n| matches!(n.role, Role::Rule)).map(|n| n.rule).collect();
        let first = rules.first().copied().unwrap_or(self.branch(links[0].branch).rule);
        rules.resize(rules.len().max(1), first);
        rules.push(first);
        (first, rules.into_iter().map(|rule| self.name(rule)).collect::<Vec<_>>().join(" → "))
    }

    fn quotes(&self, links: &[Link]) -> Vec<String> {
        let branches = links.iter().map(|link| self.branch(link.branch));
        let mut quotes: Vec<_> = branches
            .filter_map(|b| Some(self.quote(b.rule, self.locate(b.rule, b.site)?.0)))
            .collect();
        quotes.dedup();
        quotes
    }

    /// Gives a level of its own to each alternative that needs one.
    fn with_operators(&self, rule: RuleId) -> (Fix, Vec<String>) {
        let mut alternatives = self.grammar.rules[rule].alternatives.clone();
        let mut level =
            alternatives.iter().filter_map(|one| one.operator).map(|o| o.level).max().unwrap_or(0);
        let mut lines = Vec::new();
        for alternative in alternatives.iter_mut().filter(|one| one.operator.is_none()) {
            let fixity = match alternative.operands(rule) {
                (true, true) => Fixity::Left,
                (true, false) => Fixity::Postfix,
                (false, true) => Fixity::Prefix,
                (false, false) => continue,
            };
            level = level.saturating_add(1);
            alternative.operator = Some(Operator { fixity, level });
            lines.push(format!(
                "#[{}({level})] {}",
                fixity.name(),
                self.grammar.show(&*alternative)
            ));
        }
        (Fix::Replace(rule, alternatives), lines)
    }

    /// `a = a x | y` as `a = y x*`.
    fn as_loop(&self, rule: RuleId) -> Option<(Fix, String)> {
        let written = &self.grammar.rules[rule];
        let (mut rests, mut starts) = (Vec::new(), Vec::new());
        for alternative in &written.alternatives {
            match alternative.items.split_first() {
                _ if alternative.operator.is_some() => return None,
                Some((first, rest)) if matches!(first.kind, ItemKind::Rule(id) if id == rule) => {
                    rests.push(Alternative::plain(alternative.site, rest.to_vec()));
                }
                _ => starts.push(Alternative::plain(alternative.site, alternative.items.clone())),
            }
        }
        let site = rests.first()?.site;
        let mut items = super::advice::sequence(starts, site);
        items.push(super::advice::repeated(rests, Quantifier::Any, site));
        let alternative = Alternative::plain(site, items);
        let text = format!("{} = {}", written.name, self.grammar.show(&alternative));
        Some((Fix::Replace(rule, vec![alternative]), text))
    }
}
