//! The message for a conflict: the choices, an input that meets them, and how it could go on.

use super::example::{self, Example, Reading};
use super::excerpt::Mark;
use super::report::{brief, underline};
use super::{Explainer, Report, edits};
use crate::data::bnf::{Branch, NonterminalId, Role, Use, Way};
use crate::data::problem::{Choice, Conflict, ConflictKind, Problem};
use crate::data::sentences::{self, Step};
use crate::data::site::Site;
use crate::data::written::{Item, Quantifier, RuleId, TokenId};

const MAX_CHOICES: usize = 5;

/// The rules that are named on the way to a token.
const MAX_ROUTE: usize = 3;

/// The copies of a conflict that are searched for the shortest example.
const MAX_COPIES: usize = 8;

/// A conflict, and what is known of the inputs that meet it.
pub struct Case<'a> {
    pub problem: &'a Problem,
    pub conflict: Conflict,
    pub branches: Vec<Branch>,
    pub example: Option<Example>,
    /// One for each choice that is shown, or none at all.
    pub readings: Vec<Reading>,
    /// The item that lets the token follow.
    pub source: Option<Reader>,
    /// Whether factoring has let the choices read some tokens together before they meet here.
    pub is_put_off: bool,
}

/// The item of the user's that reads a token.
pub struct Reader {
    pub rule: RuleId,
    pub site: Site,
    /// The rules through which it reaches the token, in words; or nothing.
    route: String,
}

impl Case<'_> {
    pub fn is_ambiguous(&self) -> bool {
        let [a, b, ..] = &self.readings[..] else { return false };
        a.tokens == b.tokens && !a.tokens.contains(&None)
    }
}

impl Explainer<'_> {
    pub(super) fn conflict(&self, problem: &Problem, conflict: &Conflict) -> Report {
        let case = self.case(problem, conflict);
        let conflict = &case.conflict;
        let (site, headline) = self.headline(&case);
        let rule = self.name(case.branches[0].rule);
        let marks = match conflict.kind {
            _ if self.undecided_repeat(&case).is_some() => {
                let Branch { rule, site, .. } = case.branches[0];
                vec![Mark::new(rule, site, "what this matches can also start what follows it")]
            }
            ConflictKind::FirstFirst => self.same_start(&case),
            ConflictKind::FirstFollow => self.start_or_follower(&case),
            ConflictKind::BothEmpty => self.both_empty(&case),
        };
        // Where the quoted choices start with the token itself, they show how the input goes on.
        let is_evident = marks.iter().all(|mark| mark.label.is_empty());
        let mut report = Report::new(site, format!("LL(1) conflict in `{rule}`: {headline}"))
            .show(self.excerpt(marks));
        if let Some(example) = &case.example {
            let at = example.prefix.len();
            let input = self.input(&[&example.prefix[..], &[Some(conflict.token)]].concat(), at);
            let carets = underline(input.columns(at..at + 1), "^", "");
            report = report.say("the parser cannot choose here:").show([input.text, carets]);
            if case.is_ambiguous() && (case.is_put_off || conflict.kind != ConflictKind::BothEmpty)
            {
                report = self.ambiguity(report, example, &case.readings);
            } else if !is_evident && !case.is_ambiguous() && case.readings.len() > 1 {
                let inputs = case.readings.iter().map(|one| self.input(&one.tokens, at).text);
                let any = if case.readings.len() == 2 { "either" } else { "any" };
                report = report
                    .say(format!("because the whole input could be {any} of these:"))
                    .show(inputs);
            }
        }
        report.help(self.remedies(&case).join("\nor "))
    }

    fn case<'a>(&self, problem: &'a Problem, conflict: &Conflict) -> Case<'a> {
        let analysis = self.analysis;
        // Where both choices are empty, it is the token that is incidental.
        let row = &analysis.table[conflict.nonterminal];
        let can_end = conflict.kind == ConflictKind::BothEmpty
            && conflict.choices.iter().all(|it| row[it.production].contains(self.grammar.end));
        let token = if can_end { self.grammar.end } else { conflict.token };
        let conflict = &Conflict { token, choices: conflict.choices.clone(), ..*conflict };
        let found = self.copies(conflict).take(MAX_COPIES).map(|copy| {
            let example = example::find(analysis, &copy);
            (copy, example)
        });
        let (mut conflict, example) = found
            .min_by_key(|(_, example)| example.as_ref().map_or(usize::MAX, |it| it.prefix.len()))
            .expect("a conflict is the first of its copies");
        let shown = conflict.choices.iter().take(MAX_CHOICES);
        let reading = |choice| example::reading(analysis, &conflict, example.as_ref()?, choice);
        let readings = shown.map(reading).collect::<Option<_>>().unwrap_or_default();
        let mut source = example.as_ref().and_then(|example| {
            let (head, symbol) = example.source?;
            self.reader(head, &[symbol], conflict.token)
        });
        let branches: Vec<_> = conflict.choices.iter().map(|it| self.branch(it.branch)).collect();
        let is_put_off = match &analysis.bnf.nonterminals[conflict.nonterminal].role {
            Role::Factored(open) => conflict.choices.iter().all(|it| open.contains(&it.branch)),
            _ => false,
        };
        // Inlining has joined what follows an option or a list to the way that leaves it.
        if let [Branch { way: Way::Enter, .. }, Branch { way: Way::Leave, .. }] = branches[..]
            && conflict.kind == ConflictKind::FirstFirst
            && !is_put_off
        {
            (conflict.kind, source) = (ConflictKind::FirstFollow, self.chosen_reader(&conflict, 1));
        }
        Case { problem, conflict, branches, example, readings, source, is_put_off }
    }

    /// Lowering and rewriting can put one written choice into several nonterminals.
    fn copies(&self, conflict: &Conflict) -> impl Iterator<Item = Conflict> {
        let Conflict { kind, nonterminal, token, ref choices } = *conflict;
        let productions = |id| &self.analysis.bnf.nonterminals[id].productions;
        let copy = move |id: NonterminalId| {
            let same = |choice: &Choice| {
                let trails = &productions(nonterminal)[choice.production].trails;
                let production =
                    productions(id).iter().position(|other| other.trails == *trails)?;
                let claims = self.analysis.table[id][production].contains(token);
                claims.then_some(Choice { production, ..*choice })
            };
            let choices = choices.iter().map(same).collect::<Option<_>>()?;
            Some(Conflict { kind, nonterminal: id, token, choices })
        };
        let others = self.analysis.reachable.iter().copied().filter(move |&id| id != nonterminal);
        let original = Conflict { kind, nonterminal, token, choices: choices.clone() };
        [original].into_iter().chain(others.filter_map(copy))
    }

    fn headline(&self, case @ Case { conflict, branches, .. }: &Case) -> (Site, String) {
        let (first, last) = (branches[0], branches[branches.len() - 1]);
        let token = self.token(conflict.token);
        let count = ["two", "three", "four"].get(branches.len() - 2).unwrap_or(&"several");
        let are_alternatives = branches.iter().all(|branch| branch.way == Way::Alternative);
        let what = if are_alternatives { "alternatives" } else { "choices" };
        if let Some(item) = self.undecided_repeat(case) {
            let item = brief(self.grammar.show(item));
            return (first.site, format!("reading on does not decide how much `{item}` matches"));
        }
        match (conflict.kind, self.repeat(first.rule, first.site)) {
            (ConflictKind::FirstFirst, _) if case.is_put_off => (
                last.site,
                format!("{count} {what} can start alike and go on with {token} (FIRST/FIRST)"),
            ),
            (ConflictKind::FirstFirst, _) => {
                (last.site, format!("{count} {what} can start with {token} (FIRST/FIRST)"))
            }
            (ConflictKind::FirstFollow, repeat) => {
                let (takes, after) = match repeat {
                    Some((item, repeat)) => {
                        let is_list = repeat.quantifier != Quantifier::Optional;
                        let verb = if is_list { "continue" } else { "start" };
                        (format!("{verb} `{}`", brief(self.grammar.show(item))), "it")
                    }
                    None if self.is_midway(case) => {
                        (format!("continue `{}`", self.name(first.rule)), "it")
                    }
                    None => ("start one alternative".into(), "an empty one"),
                };
                let both = format!("{token} can {takes}, and can also come after {after}");
                // After inlining, the first choice may be any of those that lead to the reader.
                let is_inlined = self
                    .chosen_reader(&case.conflict, 0)
                    .is_some_and(|reader| reader.rule != first.rule);
                (if is_inlined { last.site } else { first.site }, format!("{both} (FIRST/FOLLOW)"))
            }
            (ConflictKind::BothEmpty, Some((item, repeat))) if first.site == last.site => {
                let whole = brief(self.grammar.show(item));
                let inner = brief(self.grammar.show(edits::core(&repeat.item)));
                (
                    first.site,
                    format!("`{whole}` can be empty in two ways, as `{inner}` can be empty"),
                )
            }
            (ConflictKind::BothEmpty, _) if self.is_midway(case) => {
                (last.site, format!("{count} {what} can match the same input"))
            }
            (ConflictKind::BothEmpty, _) => (last.site, format!("{count} {what} can be empty")),
        }
    }

    /// The option or list, if the choice that was put off is whether to go into it.
    fn undecided_repeat(&self, case: &Case) -> Option<&Item> {
        let Branch { rule, site, .. } = case.branches[0];
        let is_own = case.is_put_off && case.branches.iter().all(|branch| branch.site == site);
        self.repeat(rule, site).filter(|_| is_own).map(|(item, _)| item)
    }

    /// Whether rewriting has left the choice in the middle of its rule, rather than at the start.
    fn is_midway(&self, case: &Case) -> bool {
        let role = &self.analysis.bnf.nonterminals[case.conflict.nonterminal].role;
        matches!(
            role,
            Role::Prime | Role::Factored(_) | Role::Operators | Role::TighterOperators { .. }
        )
    }

    fn same_start(&self, case: &Case) -> Vec<Mark> {
        let token = self.token(case.conflict.token);
        let mark = |(index, branch): (usize, &Branch)| {
            let route = self.chosen_reader(&case.conflict, index).map(|reader| reader.route);
            let label = match route.unwrap_or_default() {
                route if branch.way == Way::Leave => format!("{token} can come after this{route}"),
                route if route.is_empty() => route,
                route => format!("this reaches {token}{route}"),
            };
            Mark::new(branch.rule, branch.site, label)
        };
        case.branches.iter().enumerate().take(MAX_CHOICES).map(mark).collect()
    }

    fn start_or_follower(&self, case: &Case) -> Vec<Mark> {
        let (token, taker, other) =
            (self.token(case.conflict.token), case.branches[0], case.branches[1]);
        let whole = || Reader { rule: taker.rule, site: taker.site, route: String::new() };
        let reader = self.chosen_reader(&case.conflict, 0).unwrap_or_else(whole);
        let label = format!("{token} can be read here{}", reader.route);
        let mut marks = vec![Mark::new(reader.rule, reader.site, label)];

        let passed = match other.way {
            Way::Alternative if self.is_midway(case) => Some("or this is complete,"),
            Way::Alternative => Some("or this matches nothing,"),
            Way::Leave if other.site != taker.site => Some("or this is over,"),
            Way::Enter | Way::Leave | Way::End => None,
        };
        marks.extend(passed.map(|label| Mark::new(other.rule, other.site, label)));
        marks.extend(case.source.as_ref().map(|Reader { rule, site, route }| {
            let item = self.item(other.rule, other.site).map(|item| self.grammar.show(item));
            let ended = item.map_or(self.name(other.rule).into(), brief);
            let is_outer = *site == reader.site && self.is_outside(case);
            let label = match (passed, is_outer) {
                (Some(_), true) => {
                    format!("and {token} is read here by an outer `{}`", self.name(*rule))
                }
                (Some(_), false) => format!("and {token} is read here{route}"),
                (None, true) => format!("or here too, but by an outer `{}`", self.name(*rule)),
                (None, false) => format!("or here{route}, after `{ended}`"),
            };
            Mark::new(*rule, *site, label)
        }));
        marks
    }

    /// Whether the second choice ends the open rule before the token.
    fn is_outside(&self, case: &Case) -> bool {
        let example = case.example.as_ref().filter(|example| example.open.is_some());
        example
            .zip(case.readings.get(1))
            .is_some_and(|(it, reading)| reading.end == it.prefix.len())
    }

    fn both_empty(&self, case: &Case) -> Vec<Mark> {
        let first = case.branches[0];
        let repeat = self.repeat(first.rule, first.site);
        if let Some((_, repeat)) = repeat.filter(|_| case.branches[1].site == first.site) {
            let list = Mark::new(first.rule, first.site, "");
            return [list].into_iter().chain(self.emptiness(&repeat.item)).collect();
        }
        let shown = case.branches.iter().take(MAX_CHOICES);
        let mut marks: Vec<_> = shown.clone().map(|it| Mark::new(it.rule, it.site, "")).collect();
        let alternatives = shown.filter_map(|branch| self.alternative(branch.rule, branch.site));
        let items =
            alternatives.filter_map(|one| one.items.first().filter(|_| !self.is_midway(case)));
        marks.extend(items.filter_map(|item| self.emptiness(item)));
        marks
    }

    fn chosen_reader(&self, conflict: &Conflict, choice: usize) -> Option<Reader> {
        let productions = &self.analysis.bnf.nonterminals[conflict.nonterminal].productions;
        let body = &productions[conflict.choices[choice].production].body;
        self.reader(conflict.nonterminal, body, conflict.token)
    }

    /// The item by which `symbols`, which stand in `head`, start with the token.
    fn reader(&self, head: NonterminalId, symbols: &[Use], token: TokenId) -> Option<Reader> {
        let rule_of = |id| self.analysis.bnf.nonterminals[id].rule;
        let mut steps = sentences::chain(self.analysis, head, symbols, token);
        steps.retain(|step| {
            step.symbol.nonterminal().is_none_or(|id| example::is_written(self.analysis, id))
        });
        let names = steps.iter().filter_map(|step| step.symbol.nonterminal());
        let mut names: Vec<_> = names.map(|id| format!("`{}`", self.name(rule_of(id)))).collect();
        if names.len() > MAX_ROUTE {
            names.splice(1..names.len() - 1, ["…".into()]);
        }
        let route = if names.is_empty() {
            String::new()
        } else {
            format!(" through {}", names.join(" → "))
        };

        let &Step { head, symbol: Use { site, .. }, .. } = steps.first()?;
        // Rewriting may have moved it out of another rule.
        let mut rules = [rule_of(head)].into_iter().chain(self.grammar.rules.ids());
        Some(Reader { rule: rules.find(|&rule| self.item(rule, site).is_some())?, site, route })
    }

    /// Shows the input with two parses and, if they differ in that, how far the open rule reaches.
    fn ambiguity(&self, report: Report, example: &Example, readings: &[Reading]) -> Report {
        let input = self.input(&readings[0].tokens, example.prefix.len());
        let (a, b) = (readings[0].end, readings[1].end);
        let reaches = example.open.filter(|_| a != b).map(|open| {
            let reach = |end, label: &str| underline(input.columns(open.start..end), "-", label);
            let longer = reach(a.max(b), &format!("this is one `{}`", self.name(open.rule)));
            [longer, reach(a.min(b), "or only this is")]
        });
        report
            .say("the grammar is ambiguous, since this input has two parses:")
            .show([input.text])
            .show(reaches.into_iter().flatten())
    }

    pub(super) fn token(&self, id: TokenId) -> String {
        match &self.grammar.tokens[id] {
            _ if id == self.grammar.end => "the end of input".into(),
            token if token.literal.is_some() => token.quoted(),
            token => format!("`{}`", token.name()),
        }
    }
}
