//! What can be checked once all names are known: entry points, the error type and unused names.

use ll1_core::explain::Reporter;

use super::Resolver;
use super::items::BUILTINS;
use crate::diagnostics::catalogue as say;
use crate::rust;
use crate::syntax::ast::{self, Declaration, unraw};

/// The types in a generated module, which share a namespace with the modules of the entry points.
const GENERATED: [&str; 5] = ["Error", "Language", "Rule", "Token", "Tree"];

impl Resolver<'_> {
    pub(super) fn can_be_entry(&mut self, rule: &ast::Rule) -> bool {
        let name = unraw(&rule.name);
        let message = match &*name {
            "view" if self.code.header.attributes.views => {
                say::entry_called_module("view", "views")
            }
            "ast" if self.code.header.attributes.ast.is_some() => {
                say::entry_called_module("ast", "ast")
            }
            _ if GENERATED.contains(&&*name) => say::entry_name_taken(name),
            _ => return true,
        };
        self.diagnostics.error(rule.name.span(), message);
        false
    }

    pub(super) fn check(&mut self, declarations: &[Declaration]) {
        for rule in self.grammar.rules.ids() {
            self.check_operators(rule);
            self.check_one_kind_of_precedence(rule);
        }
        self.check_unused_templates();
        self.check_modes();
        self.check_error_type();
        if self.grammar.entries.is_empty() && !self.diagnostics.has_errors() {
            let first = self.declared.iter().find(|rule| rule.parameters.is_empty());
            let message = first.map_or_else(say::no_rules, |first| say::no_entry(&first.name));
            self.diagnostics.error_at(self.grammar.site, message);
        }
        self.warn_of_unused_rules();
        self.warn_of_unused_tokens(declarations);
    }

    /// The body of a template is resolved for each instance, and there may be none.
    fn check_unused_templates(&mut self) {
        for kind in self.declared.ids() {
            let rule = self.declared[kind];
            for item in rule.items().into_iter().filter(|_| !rule.parameters.is_empty()) {
                if let ast::ItemKind::Name { name, .. } = &item.kind
                    && !rule.parameters.contains(name)
                    && !BUILTINS.contains(&&*unraw(name))
                    && !self.names.contains_key(&unraw(name))
                {
                    self.undefined(name, kind);
                }
            }
        }
    }

    /// `Error` is one type for the whole module, so it has no parameters.
    fn check_error_type(&mut self) {
        let header = &mut self.code.header;
        let Some(error) = &header.attributes.error else { return };
        if let Some((span, parameter)) = rust::generic_in(error, &header.generics) {
            self.diagnostics.error(span, say::generic_error_type(parameter));
            (header.attributes.error, header.attributes.is_broken) = (None, true);
        }
    }

    fn warn_of_unused_rules(&mut self) {
        let grammar = &self.grammar;
        let mut is_reached = self.declared.map(|_| false);
        for rule in grammar.reachable() {
            is_reached[grammar.rules[rule].kind] = true;
        }
        for (kind, rule) in self.declared.entries() {
            if !is_reached[kind] && !rule.attributes.allows_unused {
                self.diagnostics.warn(
                    rule.site,
                    "unused_rule",
                    say::unused_rule(&grammar.kinds[kind]),
                );
            }
        }
    }
}
