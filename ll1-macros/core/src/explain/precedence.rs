//! The messages about lines of precedence, and the advice to write some.

use super::Explainer;
use super::advice::Fix;
use super::excerpt::Mark;
use super::report::{Report, brief};
use crate::data::bnf::{Branch, BranchId};
use crate::data::deferral::Reach;
use crate::data::problem::Problem;
use crate::data::site::Site;
use crate::data::written::{
    Alternative, Associativity, Item, ItemKind, Level, LevelId, Rule, RuleId, TokenId,
};

pub(super) fn idle_shift(site: Site) -> Report {
    Report::new(site, "this `#[shift]` settles nothing: no conflict is left for it")
        .help("remove it")
}

impl Explainer<'_> {
    pub(super) fn idle_level(&self, level: LevelId) -> Report {
        let headline = "this level settles nothing: no conflict has it on either side";
        Report::new(self.grammar.levels[level].site, headline).help("remove it")
    }

    pub(super) fn outranked(&self, branch: BranchId) -> Report {
        let Branch { rule, site, .. } = self.branch(branch);
        Report::new(site, "this alternative can never match")
            .show(self.excerpt([Mark::new(rule, site, "precedence keeps the parser from here")]))
            .help("remove it, or give its tokens a tighter level")
    }

    pub(super) fn outranked_entry(&self, rule: RuleId) -> Report {
        let headline =
            format!("precedence leaves `{}` no input that it can match", self.name(rule));
        Report::new(self.grammar.rules[rule].site, headline).help(
            "an alternative always ends before a token that is needed: give that a tighter level",
        )
    }

    /// The advice to give levels to the operators of the rules that two parses differ in.
    pub(super) fn lines(&self, problem: &Problem, parses: &[Vec<Reach>; 2]) -> Option<String> {
        let grammar = self.grammar;
        grammar.rules.iter().all(|rule| rule.defer).then_some(())?;
        let rules = Vec::from_iter(self.differences(parses).map(|branch| branch.rule));
        let (mut lines, mut fixes, mut declared) = (String::new(), Vec::new(), Vec::new());
        for (_, rule) in
            grammar.rules.entries().filter(|it| rules.contains(&it.0) && !it.1.has_operators())
        {
            for mut tokens in rule.alternatives.iter().map(operators) {
                tokens
                    .retain(|&it| !declared.contains(&it) && grammar.level_of_token(it).is_none());
                tokens.dedup();
                if tokens.is_empty() {
                    continue;
                }
                let names = Vec::from_iter(tokens.iter().map(|&it| self.spelling(rule, it)));
                lines += &format!("\n  left {};", names.join(" "));
                declared.extend(&tokens);
                fixes.push(Fix::Declare(Level {
                    associativity: Associativity::Left,
                    tokens,
                    site: rule.site,
                }));
            }
        }
        (!fixes.is_empty()).then(|| self.trial(problem, &fixes))??;
        let order = if grammar.levels.is_empty() {
            "give the operators levels, a line for each and the tightest last;"
        } else {
            "give these tokens levels too: above your lines to bind looser than those, or below for tighter;"
        };
        Some(format!("{order}\nwrite `right` for those that group to the right:{lines}"))
    }

    /// Why the lines that a grammar has do not choose between two parses, where no further line would.
    pub(super) fn gap_in_levels(&self, parses: &[Vec<Reach>; 2]) -> Option<String> {
        let grammar = self.grammar;
        let mut alternatives =
            self.differences(parses).filter_map(|it| self.alternative(it.rule, it.site));
        alternatives.find_map(|alternative| {
            let [first, .., last] = &alternative.items[..] else { return None };
            last.rule()?;
            let shown = brief(grammar.show(alternative));
            let Some(level) = grammar.level_of(alternative) else {
                return Some(format!(
                    "`{shown}` has no level: write an alternative for each level of its operators,\n\
                     or put #[prec(NAME)] on it, with the name in a line of precedence"
                ));
            };
            first.rule()?;
            if alternative.items[1].rule().is_some() {
                Some(format!("give a level to each token that can start the second item of `{shown}`"))
            } else {
                (grammar.levels[level].associativity == Associativity::Unsaid).then(|| {
                    format!("`precedence` does not say how `{shown}` groups: write `left` or `right`")
                })
            }
        })
    }

    /// The branches that only one of two parses takes.
    fn differences(&self, [a, b]: &[Vec<Reach>; 2]) -> impl Iterator<Item = Branch> {
        let own =
            a.iter().filter(|it| !b.contains(it)).chain(b.iter().filter(|it| !a.contains(it)));
        own.map(|reach| self.branch(reach.branch))
    }

    /// A token as a rule spells it.
    fn spelling(&self, rule: &Rule, token: TokenId) -> String {
        let is_it = |item: &&Item| matches!(item.kind, ItemKind::Token(id, _) if id == token);
        let item = rule.items().into_iter().find(is_it);
        self.grammar.show(item.expect("the token is from this rule")).to_string()
    }
}

/// The tokens whose levels decide about an alternative: the one that follows a rule at its start, and
/// its last one if it ends with a rule.
fn operators(alternative: &Alternative) -> Vec<TokenId> {
    let mut tokens = Vec::new();
    if let [first, second, ..] = &alternative.items[..]
        && first.rule().is_some()
    {
        tokens = Alternative::plain(alternative.site, vec![second.clone()]).last_tokens();
    }
    if alternative.items.last().is_some_and(|last| last.rule().is_some())
        && alternative.prec.is_none()
    {
        let last = alternative.last_tokens();
        tokens.retain(|token| !last.contains(token));
        tokens.extend(last);
    }
    tokens
}
