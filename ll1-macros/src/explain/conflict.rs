//! The message for a conflict.

use super::advice::Fix;
use super::example::{self, Example};
use super::{Explainer, Report};
use crate::bnf::{NonterminalId, Role, Symbol, Use, Way};
use crate::problem::{Choice, Conflict, ConflictKind, Problem};
use crate::written::{Quantifier, RuleId, TokenId, escaped};

const MAX_CHOICES: usize = 5;
/// The tokens of an example that are shown, counting back from the conflict.
const MAX_SHOWN: usize = 24;

impl Explainer<'_> {
    pub(super) fn conflict(&self, problem: &Problem, conflict: &Conflict) -> Report {
        let branch = self.branch(conflict.choices[0].branch);
        let last = self.branch(conflict.choices[conflict.choices.len() - 1].branch);
        let (rule, token) = (self.name(branch.rule), self.token(conflict.token));
        let count = ["two", "three", "four"].get(conflict.choices.len() - 2).unwrap_or(&"several");
        let what = if last.way == Way::Alternative && branch.way == Way::Alternative {
            "alternatives"
        } else {
            "choices"
        };
        let (site, headline) = match (conflict.kind, self.repeat(branch.rule, branch.site)) {
            (ConflictKind::FirstFirst, _) => {
                (last.site, format!("{count} {what} can start with {token} (FIRST/FIRST)"))
            }
            (ConflictKind::BothEmpty, Some((item, repeat))) => {
                let (whole, inner) = (self.grammar.show(item), self.grammar.show(&repeat.item));
                (
                    branch.site,
                    format!(
                        "`{whole}` can be empty in two ways, because `{inner}` can be empty itself"
                    ),
                )
            }
            (ConflictKind::BothEmpty, None) => {
                (last.site, format!("{count} {what} can match nothing (FOLLOW/FOLLOW)"))
            }
            (ConflictKind::FirstFollow, Some((item, repeat))) => {
                let verb =
                    if repeat.quantifier == Quantifier::Optional { "start" } else { "continue" };
                (
                    branch.site,
                    format!(
                        "{token} can {verb} `{}`, and can also come after it (FIRST/FOLLOW)",
                        self.grammar.show(item)
                    ),
                )
            }
            (ConflictKind::FirstFollow, None) => (
                branch.site,
                format!("{token} can belong to it, and can also come after it (FIRST/FOLLOW)"),
            ),
        };

        let mut report = Report::new(site, format!("LL(1) conflict in `{rule}`: {headline}"));
        for choice in conflict.choices.iter().take(MAX_CHOICES) {
            report = report.show([self.choice(choice.branch)]).show(self.route(conflict, choice));
        }
        let example = example::find(self.analysis, conflict);
        let source = example.as_ref().and_then(|example| self.source(example, conflict.token));
        if let Some((rule, symbol)) = source
            && let Some((alternative, _)) = self.locate(rule, symbol.site)
        {
            report = report
                .say(format!("{token} can come next because of"))
                .show([self.quote(rule, alternative)]);
        }
        if let Some(example) = &example {
            report = report
                .say("the parser cannot choose here:")
                .show(self.picture(example, conflict.token));
        }
        report.fixes(&self.conflict_fixes(problem, conflict, source), self.general_advice(conflict))
    }

    fn token(&self, id: TokenId) -> String {
        let token = &self.grammar.tokens[id];
        if id == self.grammar.end {
            "the end of input".into()
        } else if token.literal.is_some() {
            token.quoted()
        } else {
            format!("`{}`", token.name())
        }
    }

    /// The rules through which a choice reaches the token.
    fn route(&self, conflict: &Conflict, choice: &Choice) -> Option<String> {
        let bnf = &self.analysis.bnf;
        let production = &bnf.nonterminals[conflict.nonterminal].productions[choice.production];
        let chain =
            example::chain(self.analysis, conflict.nonterminal, &production.body, conflict.token);
        let rules = chain
            .iter()
            .filter_map(|(_, symbol)| symbol.nonterminal().filter(|&id| self.is_written(id)));
        let names: Vec<_> = rules.map(|id| self.name(bnf.nonterminals[id].rule)).collect();
        let token = self.token(conflict.token);
        (!names.is_empty() && conflict.kind != ConflictKind::BothEmpty)
            .then(|| format!("  which reaches {token} through {}", names.join(" → ")))
    }

    fn is_written(&self, id: NonterminalId) -> bool {
        matches!(self.analysis.bnf.nonterminals[id].role, Role::Rule | Role::Operand(_))
    }

    /// The item of the user's that lets the token follow, and its rule.
    fn source(&self, example: &Example, token: TokenId) -> Option<(RuleId, Use)> {
        let (head, symbol) = example.source?;
        let is_users =
            |(_, symbol): &(_, Use)| symbol.nonterminal().is_none_or(|id| self.is_written(id));
        let (head, symbol) =
            example::chain(self.analysis, head, &[symbol], token).into_iter().find(is_users)?;
        // Rewriting may have moved it into another rule.
        let rules =
            [self.analysis.bnf.nonterminals[head].rule].into_iter().chain(self.grammar.rules.ids());
        rules
            .into_iter()
            .find(|&rule| self.item(rule, symbol.site).is_some())
            .map(|rule| (rule, symbol))
    }

    /// The example as text, and a line of carets under its last token.
    fn picture(&self, example: &Example, token: TokenId) -> [String; 2] {
        let sample = |id: TokenId| match &self.lexer.samples[id] {
            _ if id == self.grammar.end => "<end of input>".into(),
            Some(text) => escaped(text),
            None => self.grammar.tokens[id].name(),
        };
        let cut = example.prefix.len().saturating_sub(MAX_SHOWN);
        let mut before = String::from(if cut > 0 { "… " } else { "" });
        for token in &example.prefix[cut..] {
            before += &token.map_or("…".into(), sample);
            before += " ";
        }
        let last = sample(token);
        let carets = " ".repeat(before.chars().count()) + &"^".repeat(last.chars().count());
        [before + &last, carets]
    }

    fn conflict_fixes(
        &self,
        problem: &Problem,
        conflict: &Conflict,
        source: Option<(RuleId, Use)>,
    ) -> Vec<String> {
        let branches: Vec<_> =
            conflict.choices.iter().map(|choice| self.branch(choice.branch)).collect();
        let (first, token) = (branches[0], self.token(conflict.token));
        let works = |fixes: &[Fix]| self.mends(problem, fixes);
        let mut fixes = Vec::new();

        let sites: Vec<_> = branches.iter().map(|branch| branch.site).collect();
        if let Some((fix, text)) = self.factored(first.rule, &sites)
            && works(&[fix])
        {
            fixes.push(format!("factor out what they share: {text}"));
        }
        if let Some((item, _)) = self.repeat(first.rule, first.site)
            && let Some((_, Use { symbol: Symbol::Terminal(_), .. })) = source
            && works(&[Fix::Trailing(first.rule, first.site)])
        {
            fixes.push(format!(
                "allow a last separator with `#[trailing] {}`, in place of the one after the list",
                self.grammar.show(item)
            ));
        }
        let mut rules: Vec<_> =
            [first.rule].into_iter().chain(source.map(|(rule, _)| rule)).collect();
        rules.dedup();
        rules.retain(|&rule| !self.grammar.rules[rule].rewrite);
        if let Some(&rule) = rules.iter().find(|&&rule| works(&[Fix::Rewrite(rule)])) {
            let target = if rule == first.rule {
                "the rule".into()
            } else {
                format!("`{}`", self.name(rule))
            };
            let purpose = if fixes.is_empty() {
                "have what they share factored out for you"
            } else {
                "have that done for you"
            };
            fixes.push(format!("put #[rewrite] on {target} to {purpose}"));
        }
        if !fixes.is_empty() || conflict.kind == ConflictKind::BothEmpty {
            return fixes;
        }

        // `#[prefer]` takes sentences away, so it is offered only when nothing else helps.
        let mut candidates =
            if conflict.kind == ConflictKind::FirstFollow { vec![first] } else { branches };
        candidates.sort_by_key(|branch| {
            std::cmp::Reverse(
                self.locate(branch.rule, branch.site)
                    .map(|(outer, inner)| inner.unwrap_or(outer).items.len()),
            )
        });
        for branch in candidates {
            let Some(target) = self.prefer_target(branch.rule, branch.site, branch.way) else {
                continue;
            };
            let prefer = Fix::Prefer(branch.rule, branch.site, branch.way);
            if works(std::slice::from_ref(&prefer)) {
                return vec![format!(
                    "if {token} should always go to `{target}`, say so: #[prefer] {target}"
                )];
            } else if rules.contains(&branch.rule) && works(&[prefer, Fix::Rewrite(branch.rule)]) {
                return vec![format!(
                    "put #[rewrite] on the rule and, if the longer match should always win, say so: #[prefer] {target}"
                )];
            }
        }
        fixes
    }

    /// What `#[prefer]` would stand before, unless it would then belong to something else.
    fn prefer_target(
        &self,
        rule: RuleId,
        site: crate::diagnostics::Site,
        way: Way,
    ) -> Option<String> {
        if way == Way::Enter {
            return Some(self.grammar.show(self.item(rule, site)?).to_string());
        }
        let (outer, inner) = self.locate(rule, site).filter(|_| way == Way::Alternative)?;
        let alternative = inner.unwrap_or(outer);
        let starts_with_repeat = alternative
            .items
            .first()
            .is_some_and(|item| matches!(item.kind, crate::written::ItemKind::Repeat(_)));
        (!starts_with_repeat).then(|| self.grammar.show(alternative).to_string())
    }

    fn general_advice(&self, conflict: &Conflict) -> &'static str {
        let productions = &self.analysis.bnf.nonterminals[conflict.nonterminal].productions;
        let levels = conflict
            .choices
            .iter()
            .map(|choice| productions[choice.production].operator.map(|o| o.level));
        match (conflict.kind, &levels.collect::<Vec<_>>()[..]) {
            (ConflictKind::FirstFirst, [Some(a), Some(b), ..]) if a != b => {
                "operators that start with the same token must have the same level"
            }
            (ConflictKind::FirstFirst, _) => {
                "the next token alone must decide: make them start differently,\nor accept both with one alternative and tell them apart in its action"
            }
            (ConflictKind::FirstFollow, _) => {
                "the next token alone must decide: put a token between the two, such as a separator or a closing word"
            }
            (ConflictKind::BothEmpty, _) => "let only one of them be empty",
        }
    }
}
