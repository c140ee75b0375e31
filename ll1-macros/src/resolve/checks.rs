//! What can be checked once all names are known: entry points, operators, modes and unused names.

use super::{Meaning, Resolver};
use crate::base::{Idx, IndexVec};
use crate::syntax::ast::{self, Declaration, unraw};
use crate::written::{Fixity, ItemKind, Matcher, ModeId, Operator, Rule, RuleId, TokenId};

/// The types in a generated module, which share a namespace with the modules of the entry points.
const GENERATED: [&str; 5] = ["Error", "Language", "Rule", "Token", "Tree"];

impl Resolver<'_> {
    pub(super) fn can_be_entry(&mut self, rule: &ast::Rule) -> bool {
        let name = unraw(&rule.name);
        let is_taken = GENERATED.contains(&&*name);
        if is_taken {
            let message = format!(
                "an entry point cannot be called `{name}`, which is a type of the generated module\nhelp: rename it, or add an entry point for it: `pub start = {name};`"
            );
            self.diagnostics.error(rule.name.span(), message);
        }
        !is_taken
    }

    pub(super) fn check(&mut self, declarations: &[Declaration]) {
        for rule in self.grammar.rules.ids() {
            self.check_operators(rule);
        }
        self.check_modes();
        if self.grammar.entries.is_empty() && !self.diagnostics.has_errors() {
            let help = match self.declared.iter().find(|rule| rule.parameters.is_empty()) {
                Some(first) => format!("put `pub` before a rule: `pub {} = …;`", first.name),
                None => "add a rule, like `pub greeting = \"hello\";`".into(),
            };
            self.diagnostics.error_at(
                self.grammar.site,
                format!("this grammar has no entry point\nhelp: {help}"),
            );
        }
        if !self.code.header.attributes.allows_unused {
            self.warn_of_unused(declarations);
        }
    }

    /// Replaces the alternatives that it reports, so that they cause no second error.
    fn check_operators(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        let name = &rule.name;
        let mut mistakes = Vec::new();
        let mut earlier: Vec<Operator> = Vec::new();
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let Some(operator @ Operator { fixity, level }) = alternative.operator else {
                continue;
            };
            let operands = alternative.operands(id);
            let attribute = format!("`#[{}({level})]`", fixity.name());
            let same_level =
                || earlier.iter().filter(|other| other.level == level).map(|other| other.fixity);
            let all = rule.alternatives.iter().filter_map(|alternative| alternative.operator);
            let has_infix =
                all.into_iter().any(|other| other.level == level && other.fixity.is_infix());
            let clashes = |other: &Fixity| {
                *other != fixity && (!has_infix || other.is_infix() && fixity.is_infix())
            };

            if operands != (fixity.has_left_operand(), fixity.has_right_operand()) {
                let needs = match fixity {
                    Fixity::Prefix => format!("ends with `{name}` and does not start with it"),
                    Fixity::Postfix => format!("starts with `{name}` and does not end with it"),
                    _ => format!("starts and ends with `{name}`"),
                };
                let help = match operands {
                    (true, true) => format!(
                        "write `#[left({level})]`, `#[right({level})]` or `#[nonassoc({level})]`"
                    ),
                    (false, true) => format!("write `#[prefix({level})]`"),
                    (true, false) => format!("write `#[postfix({level})]`"),
                    (false, false) => "remove the attribute: this alternative is an operand".into(),
                };
                mistakes.push((
                    index,
                    format!("{attribute} needs an alternative that {needs}\nhelp: {help}"),
                ));
            } else if let Some(other) = same_level().find(clashes) {
                let message = format!(
                    "{attribute} and `#[{}({level})]` share a level, so nothing says which binds tighter",
                    other.name()
                );
                mistakes.push((index, format!("{message}\nhelp: give them different levels")));
            } else {
                earlier.push(operator);
            }
        }
        for (index, message) in mistakes {
            let site = self.grammar.rules[id].alternatives[index].site;
            if self.is_first_report(&format!("operator {site:?}")) {
                self.diagnostics.error_at(site, message);
            }
            self.grammar.rules[id].alternatives[index] = self.stand_in(id);
        }
    }

    fn check_modes(&mut self) {
        if self.diagnostics.has_errors() {
            return;
        }
        let tokens = &self.grammar.tokens;
        for (mode, name) in self.grammar.modes.entries().skip(1) {
            let member = tokens.iter().find(|token| token.modes.contains(&mode));
            if let Some(member) =
                member.filter(|_| tokens.iter().all(|token| token.push != Some(mode)))
            {
                let message = format!(
                    "no token enters the mode `{name}`\nhelp: put `#[push({name})]` on the token that starts it"
                );
                self.diagnostics.error_at(member.site, message);
            }
        }
        let is_main_pushed = tokens.iter().any(|token| token.push == Some(ModeId::new(0)));
        for token in tokens.iter().filter(|token| token.pop && token.push.is_none()) {
            if token.modes == [ModeId::new(0)] && !is_main_pushed {
                let message = format!(
                    "{} has no mode to pop: it belongs to `main`, which nothing pushes\nhelp: put `#[mode(…)]` on it, with the mode that it ends",
                    token.quoted()
                );
                self.diagnostics.error_at(token.site, message);
            }
        }
    }

    fn warn_of_unused(&mut self, declarations: &[Declaration]) {
        const HELP: &str = "or put #[allow(unused)] on it";
        let grammar = &self.grammar;
        let mut is_reached = self.declared.map(|_| false);
        grammar
            .reachable()
            .into_iter()
            .for_each(|rule| is_reached[grammar.rules[rule].kind] = true);
        for (kind, rule) in self.declared.entries() {
            if !is_reached[kind] && !rule.attributes.allows_unused {
                let message = format!(
                    "no entry point reaches the rule `{}`; use it, make it `pub`, {HELP}",
                    grammar.kinds[kind]
                );
                self.diagnostics.warn(rule.site, "unused_rule", message);
            }
        }

        let mut is_used: IndexVec<TokenId, _> =
            grammar.tokens.ids().map(|id| id >= grammar.end).collect();
        for item in grammar.rules.iter().flat_map(Rule::items) {
            if let ItemKind::Token(id, _) = item.kind {
                is_used[id] = true;
            }
        }
        for declaration in declarations {
            let Declaration::Token(declared) = declaration else { continue };
            let id = match &declared.name {
                ast::TokenName::Literal(literal) => self.literals.get(&literal.bytes).copied(),
                ast::TokenName::Ident(name) => match self.names.get(&unraw(name)) {
                    Some(&Meaning::Token(id)) => Some(id),
                    _ => None,
                },
            };
            let Some(token) = id.filter(|&id| !is_used[id]).map(|id| &grammar.tokens[id]) else {
                continue;
            };
            if !declared.attributes.allows_unused && token.matcher != Matcher::Unknown {
                let message =
                    format!("no rule uses the token `{}`; remove it, {HELP}", token.name());
                self.diagnostics.warn(token.site, "unused_token", message);
            }
        }
    }
}
