//! The lines of precedence, `#[prec]` and `#[shift]`.

use ll1_core::data::site::Site;
use ll1_core::data::written::{Alternative, Level, LevelId, RuleId, TokenId};
use ll1_core::explain::Reporter;

use super::{Cause, Meaning, Resolver};
use crate::diagnostics::{catalogue as say, nearest};
use crate::syntax::ast::{Declaration, TokenName, unraw};

impl Resolver<'_> {
    pub(super) fn declare_levels(&mut self, declarations: &[Declaration]) {
        for declaration in declarations {
            let Declaration::Level(line) = declaration else { continue };
            let (associativity, site) = (line.associativity, line.site);
            let level = self.grammar.levels.push(Level { associativity, tokens: Vec::new(), site });
            line.names.iter().for_each(|name| self.give_level(name, level));
        }
        let settings = &mut self.code.header.attributes;
        self.grammar.shift = settings.shift;
        let line = self.grammar.levels.first().map(|it| (it.site, it.associativity.to_string()));
        if let Some((site, what)) = line.or(settings.shift.map(|site| (site, "#[shift]".into())))
            && !settings.defer
        {
            self.diagnostics.error_at(site, say::precedence_without_defer(what));
            // The conflicts that it settles would only be echoes.
            settings.defer = true;
        }
    }

    fn give_level(&mut self, name: &TokenName, level: LevelId) {
        let tokens = self.tokens_called(name);
        if matches!(name, TokenName::Ident(it) if matches!(self.names.get(&unraw(it)), Some(Meaning::Rule(_))))
        {
            self.diagnostics.error(name.span(), say::level_of_rule(name));
        } else if self.level_of(name).is_some() {
            self.diagnostics.error(name.span(), say::level_twice(name));
        } else if tokens.is_empty() {
            self.levels.insert(name.to_string(), level);
            self.warn_if_unused(name);
        }
        self.grammar.levels[level].tokens.extend(tokens);
    }

    /// A name that is no token and stands in no `#[prec]` is most likely misspelt.
    fn warn_if_unused(&mut self, name: &TokenName) {
        let alternatives = self.declared.iter().flat_map(|rule| &rule.alternatives);
        let mut precs = alternatives.filter_map(|one| one.attributes.prec.as_ref());
        if !precs.any(|used| used.to_string() == name.to_string()) {
            let site = self.diagnostics.site(name.span());
            self.diagnostics.warn(site, "unused_precedence", say::unused_level_name(name));
        }
    }

    /// The terminals that a name or a literal stands for. A literal is several if they differ in their modes.
    fn tokens_called(&self, name: &TokenName) -> Vec<TokenId> {
        let mut tokens = match name {
            TokenName::Literal(literal) => self.tokens_of(literal),
            TokenName::Ident(name) => match self.names.get(&unraw(name)) {
                Some(&Meaning::Token(token)) => vec![token],
                _ => Vec::new(),
            },
        };
        tokens.retain(|&token| token < self.grammar.end);
        tokens
    }

    fn level_of(&self, name: &TokenName) -> Option<LevelId> {
        match self.tokens_called(name).first() {
            Some(&token) => self.grammar.level_of_token(token),
            None => self.levels.get(&name.to_string()).copied(),
        }
    }

    /// The level in the `#[prec]` of the alternative at `site`.
    pub(super) fn prec(&mut self, name: &TokenName, site: Site) -> Option<LevelId> {
        let level = self.level_of(name);
        if level.is_none() {
            let message = match nearest(&name.to_string(), self.levels.keys().map(String::as_str)) {
                Some(near) => say::misspelt_level(name, near),
                None => say::no_level(name),
            };
            self.report_once(Cause::At(site), name.span(), message);
        }
        level
    }

    /// The levels in `#[left(1)]` and those of lines cannot be compared.
    pub(super) fn check_one_kind_of_precedence(&mut self, id: RuleId) {
        let (grammar, rule) = (&self.grammar, &self.grammar.rules[id]);
        let uses_line = |one: &&Alternative| {
            let is_operator = one.operator.is_none() && one.operands(id) != (false, false);
            one.prec.is_some() || is_operator && grammar.level_of(one).is_some()
        };
        if let Some(alternative) =
            rule.alternatives.iter().find(uses_line).filter(|_| rule.has_operators())
        {
            let (site, message) =
                (alternative.site, say::two_kinds_of_precedence(&grammar.kinds[rule.kind]));
            self.report_once(Cause::At(site), self.diagnostics.extent(site), message);
            let stand_in = self.stand_in(id);
            self.grammar.rules[id].alternatives.push(stand_in);
        }
    }
}
