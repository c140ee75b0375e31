//! What to advise for a conflict. Fixes that keep the language come before those that change it.

use std::cmp::Reverse;

use super::advice::{self, Attribute, Fix};
use super::conflict::Case;
use super::lost::{self, Verdict};
use super::{Explainer, edits};
use crate::base::sort_by_key;
use crate::data::analysis::Analysis;
use crate::data::bnf::{Branch, Way};
use crate::data::problem::ConflictKind;

pub(super) fn at_the_cost(advice: &str, lost: &str) -> String {
    format!("{advice}\n(but then `{lost}` no longer parses)")
}

impl Explainer<'_> {
    pub(super) fn remedies(&self, case: &Case) -> Vec<String> {
        let (first, problem) = (case.branches[0], case.problem);
        let is_operator = self.contested_level(&case.branches).is_some();
        if (is_operator || advice::lacks_precedence(self.grammar, &case.branches))
            && let Some(levels) = self.precedence(problem, first.rule)
        {
            return vec![levels];
        }
        let factored = self.factoring(case);
        // Rewriting keeps every parse, so it cannot mend an ambiguity.
        let rewritten =
            if case.is_ambiguous() { None } else { self.rewriting(case, factored.is_some()) };
        let respelled =
            if case.is_put_off { None } else { self.respelling(problem, first.rule, first.site) };
        let mut remedies: Vec<_> = [factored, respelled, rewritten].into_iter().flatten().collect();
        let keeps_language = !remedies.is_empty();
        let mut tokens = self.analysis.sets.no_tokens();
        tokens.insert(case.conflict.token);
        remedies.extend(self.restriction(problem, &case.branches, &tokens));
        let preference =
            || self.preference(case).filter(|_| !self.would_break_levels(&case.branches, &tokens));
        match if keeps_language { None } else { preference() } {
            Some((prefer, None)) => remedies.push(prefer),
            Some((prefer, Some(lost))) if remedies.is_empty() => {
                remedies = vec![self.general_advice(case).into(), at_the_cost(&prefer, &lost)];
            }
            _ if remedies.is_empty() => remedies.push(self.general_advice(case).into()),
            _ => {}
        }
        remedies
    }

    fn factoring(&self, case: &Case) -> Option<String> {
        let rule = case.branches[0].rule;
        let sites: Vec<_> = case.branches.iter().map(|branch| branch.site).collect();
        let alternatives = edits::factored(self.grammar, self.editable(rule)?, &sites)?;
        let holder = self.holder(rule, sites[0])?.site;
        let changed = alternatives.iter().find(|one| one.site == holder)?;
        let others = if alternatives.len() > 1 { " | …" } else { "" };
        let text = format!("{} = {}{others}", self.name(rule), self.grammar.show(changed));
        self.trial(case.problem, &[Fix::Replace(rule, alternatives)])?;
        Some(format!("factor out what they share: {text}"))
    }

    fn rewriting(&self, case: &Case, is_factored: bool) -> Option<String> {
        let own = case.branches[0].rule;
        let source = case.source.as_ref().map(|source| source.rule).filter(|&rule| rule != own);
        let purpose = match case.conflict.kind {
            _ if is_factored => "to have that done for you",
            ConflictKind::FirstFirst => "to have what they share factored out for you",
            _ => "to have the choice put off until a later token decides it",
        };
        self.attribute(case.problem, &Vec::from_iter([own].into_iter().chain(source)), purpose)
    }

    /// The advice to use `#[prefer]`, and an input that would then be lost.
    fn preference(&self, case: &Case) -> Option<(String, Option<String>)> {
        let candidates = self.candidates(case);
        let token = self.token(case.conflict.token);
        let is_follow = case.conflict.kind == ConflictKind::FirstFollow;
        let plain = |branch: &Branch| {
            let target = self.preferred(*branch)?;
            let (after, is_moved) = match self.trial(case.problem, &[Fix::Prefer(*branch)]) {
                Some(after) => (after, false),
                None => (self.trial(case.problem, &self.moved_preference(*branch)?)?, true),
            };
            let lost = match self.lost_readings(case, &after)[..] {
                [] => self.lost_to(*branch, &after),
                // It may cost the other choice its input. But only a grammar without other problems
                // is checked for what `#[prefer]` cuts off altogether.
                [other @ 1] if is_follow && after.problems.is_empty() => Some(
                    self.input(&case.readings[other].tokens, case.example.as_ref()?.prefix.len())
                        .text,
                ),
                _ => return None,
            };
            let is_elsewhere = branch.rule != case.branches[0].rule;
            let place = if is_elsewhere {
                format!(" in `{}`", self.name(branch.rule))
            } else {
                String::new()
            };
            let verb = if is_moved { "move `#[prefer]` to the item" } else { "say so" };
            let wish = if case.is_put_off && !(is_follow && branch.way == Way::Alternative) {
                "this should win wherever both fit".into()
            } else {
                format!("{token} should always be read here")
            };
            Some((format!("if {wish}, {verb}{place}: {target}"), lost))
        };
        let rewritten = |branch: &Branch| {
            let target =
                self.preferred(*branch).filter(|_| !self.grammar.rules[branch.rule].rewrite)?;
            let after = self.trial(
                case.problem,
                &[Fix::Prefer(*branch), Fix::Put(Attribute::Rewrite, branch.rule)],
            )?;
            let advice = "put #[rewrite] on the rule and, if the longer match should win, say so";
            self.lost_readings(case, &after)
                .is_empty()
                .then(|| (format!("{advice}:\n  {target}"), self.lost_to(*branch, &after)))
        };
        candidates
            .iter()
            .find_map(plain)
            .or_else(|| rewritten(candidates.first().filter(|_| self.is_prefix(case))?))
    }

    /// The fixes that take `#[prefer]` from the alternative that holds an item, and give it to that.
    fn moved_preference(&self, item: Branch) -> Option<[Fix; 2]> {
        let holder = self.holder(item.rule, item.site).filter(|_| item.way == Way::Enter)?;
        let mut alternatives = self.editable(item.rule)?.to_vec();
        alternatives.iter_mut().find(|one| one.site == holder.site)?.prefer.take()?;
        Some([Fix::Replace(item.rule, alternatives), Fix::Prefer(item)])
    }

    /// Whether one of two alternatives is all the start of the other, as with a dangling `else`.
    fn is_prefix(&self, case: &Case) -> bool {
        let text = |branch: &Branch| {
            Some(format!("{} ", self.grammar.show(self.alternative(branch.rule, branch.site)?)))
        };
        let Some(texts) = case.branches.iter().map(text).collect::<Option<Vec<_>>>() else {
            return false;
        };
        matches!(&texts[..], [a, b] if a.starts_with(b) || b.starts_with(a))
    }

    /// The branches on which `#[prefer]` might settle the conflict, the likeliest first.
    fn candidates(&self, Case { conflict, branches, is_put_off, .. }: &Case) -> Vec<Branch> {
        let mut candidates = branches.clone();
        match conflict.kind {
            _ if *is_put_off && branches.iter().any(|branch| branch.way == Way::Enter) => {}
            ConflictKind::FirstFirst => sort_by_key(&mut candidates, |branch| {
                Reverse(self.alternative(branch.rule, branch.site).map(|one| one.items.len()))
            }),
            ConflictKind::FirstFollow => {
                // After factoring, the choice that reads the token stands for several written ones.
                let productions = &self.analysis.bnf.nonterminals[conflict.nonterminal].productions;
                let [taker, other] = [0, 1].map(|at| &productions[conflict.choices[at].production]);
                candidates.truncate(1);
                for trail in &taker.trails {
                    let parting = trail.iter().zip(&other.trails[0]).find(|(a, b)| a != b);
                    let branch = parting.map(|(&id, _)| self.branch(id));
                    candidates.extend(branch.filter(|branch| !candidates.contains(branch)));
                }
            }
            ConflictKind::BothEmpty => candidates.clear(),
        }
        candidates
    }

    /// The choices whose readings no longer parse after a fix.
    fn lost_readings(&self, case: &Case, after: &Analysis) -> Vec<usize> {
        let Some(example) = &case.example else { return Vec::new() };
        let verdict =
            |it: &Analysis, tokens| lost::run(it, &it.table, example.entry, tokens, self.fuel);
        // An input that chains non-associative operators never parsed.
        let is_lost = |&index: &usize| {
            let tokens = &case.readings[index].tokens;
            matches!(verdict(after, tokens), Verdict::Rejected(_))
                && verdict(self.analysis, tokens) == Verdict::Accepted
        };
        (0..case.readings.len()).filter(is_lost).collect()
    }

    /// An input that no longer parses once a fix has preferred the branch.
    pub(super) fn lost_to(&self, branch: Branch, after: &Analysis) -> Option<String> {
        self.fuel
            .portion(self.fuel.left() / 3, |fuel| {
                lost::find(self.grammar, after, branch.site, fuel)
            })
            .map(|lost| self.input(&lost.tokens, lost.fault).text)
    }

    /// The branch with `#[prefer]` before it, unless that would belong to something else.
    pub(super) fn preferred(&self, Branch { rule, site, way, prefer }: Branch) -> Option<String> {
        let (gap, text) = match way {
            _ if prefer.is_some() => return None,
            Way::Enter => {
                // An attribute stands before a whole item, not before `x?` in `x?*`.
                let mut sequences = super::nested(self.holder(rule, site)?);
                let item =
                    sequences.find_map(|one| one.items.iter().find(|item| item.site == site))?;
                ("", self.grammar.show(item))
            }
            Way::Alternative => {
                let alternative = self.alternative(rule, site)?;
                (alternative.gap(), self.grammar.show(alternative))
            }
            Way::Leave | Way::End => return None,
        };
        Some(format!("#[prefer] {gap}{text}"))
    }

    fn general_advice(&self, case: &Case) -> &'static str {
        let alternative = |index: usize| {
            let Branch { rule, site, .. } = case.branches[index];
            self.alternative(rule, site)
        };
        let level = |index| Some(alternative(index)?.operator?.level);
        let text = |index| Some(self.grammar.show(alternative(index)?).to_string());
        match case.conflict.kind {
            _ if text(0).is_some() && text(0) == text(1) => "they are the same: remove one",
            ConflictKind::FirstFirst if level(0).zip(level(1)).is_some_and(|(a, b)| a != b) => {
                "give these operators the same level, or make them start with different tokens"
            }
            ConflictKind::FirstFirst => {
                "the next token alone must decide: make them start differently,\n\
                 or accept both with one alternative and tell them apart in its action"
            }
            ConflictKind::FirstFollow if level(0).is_some() => {
                "where the token follows, leave this operator out: put #[above(n)] before the rule,\n\
                 with the operator's level as n"
            }
            ConflictKind::FirstFollow => {
                "the next token alone must decide: mark the end with a token of its own,\n\
                 such as a separator or a closing bracket"
            }
            ConflictKind::BothEmpty if case.is_put_off => {
                "change the grammar, so that this input has one parse"
            }
            ConflictKind::BothEmpty if case.branches[0].site == case.branches[1].site => {
                "make the inner item match at least one token"
            }
            ConflictKind::BothEmpty => {
                "change all but one of them, so that they need another token"
            }
        }
    }
}
