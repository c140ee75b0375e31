//! Resolving the body of a rule, and working out the type of each item.

use proc_macro2::Ident;

use super::{Meaning, Resolver, Scope, has_value};
use crate::base::Idx;
use crate::code::{Action, ActionParameter, Body};
use crate::diagnostics::{Site, nearest};
use crate::limits;
use crate::syntax::ast::{self, unraw};
use crate::written::{
    ActionId, Alternative, Builtin, Item, ItemKind, KindId, Matcher, Quantifier, Repeat, RuleId,
    Spelling, TokenId, TypeId, Value, escaped,
};

/// An item's kind, its type, and whether it carries a value.
type Resolved = (ItemKind, TypeId, bool);

impl Resolver<'_> {
    /// An alternative of the rule itself.
    pub(super) fn alternative(&mut self, written: &ast::Alternative, scope: &Scope) -> Alternative {
        let mut alternative = self.sequence(written, scope);
        let ty = self.grammar.rules[scope.rule].ty;
        alternative.operator = written.attributes.operator.map(|(operator, _)| operator);
        alternative.value = match &written.action {
            Some(action) => self.bind(action, written, &alternative.items, scope),
            None if has_value(ty) => {
                let carried = self.carried(&alternative.items);
                Value::Carried {
                    ty: carried,
                    convert: self.convert(carried, ty, written.site, scope),
                }
            }
            None => Value::None,
        };
        alternative
    }

    /// What takes the place of an alternative that was reported.
    pub(super) fn stand_in(&self, rule: RuleId) -> Alternative {
        let rule = &self.grammar.rules[rule];
        let (site, (kind, ty, carries)) = (rule.site, self.unknown(rule.name.clone()));
        Alternative::plain(site, vec![Item { site, kind, field: None, ty, carries }])
    }

    fn sequence(&mut self, written: &ast::Alternative, scope: &Scope) -> Alternative {
        let mut items: Vec<Item> = Vec::new();
        for item in &written.items {
            let mut resolved = self.item(item, scope);
            if let Some(name) =
                item.binding.as_ref().map(|binding| &binding.name).filter(|name| *name != "_")
            {
                let field = Some(self.fields.intern(unraw(name)));
                if items.iter().any(|earlier| earlier.field == field) {
                    if self.is_first_report(&format!("binding {:?}", item.site)) {
                        self.diagnostics.error(
                            name.span(),
                            format!("`{name}` is bound twice in this alternative"),
                        );
                    }
                } else {
                    resolved.field = field;
                }
            }
            items.push(resolved);
        }
        Alternative { prefer: written.attributes.prefer, ..Alternative::plain(written.site, items) }
    }

    fn bind(
        &mut self,
        action: &ast::Action,
        written: &ast::Alternative,
        items: &[Item],
        scope: &Scope,
    ) -> Value {
        let bound = written.items.iter().zip(items).filter(|(_, item)| item.field.is_some());
        let parameters = bound.filter_map(|(written, item)| {
            let ast::Binding { mutability, name } = written.binding.as_ref()?;
            Some(ActionParameter {
                mutability: mutability.clone(),
                name: name.clone(),
                ty: item.ty,
            })
        });
        let block = action.block.clone();
        let body = if action.is_fallible { Body::Fallible(block) } else { Body::Block(block) };
        let code = Action {
            parameters: parameters.collect(),
            span_name: action.span_name.clone(),
            ..self.action(scope, body)
        };
        let spanned = action.is_fallible || action.span_name.is_some();
        Value::Action { action: self.code.actions.push(code), spanned }
    }

    /// The type of the value that a sequence has without an action.
    fn carried(&mut self, items: &[Item]) -> TypeId {
        let types: Vec<_> = items.iter().filter(|item| item.carries).map(|item| item.ty).collect();
        match types[..] {
            [] => Builtin::Text.id(),
            [only] => only,
            _ => self.code.types.tuple(&types),
        }
    }

    fn convert(
        &mut self,
        from: TypeId,
        to: TypeId,
        site: Site,
        scope: &Scope,
    ) -> Option<(ActionId, TypeId)> {
        if from == to {
            return None;
        }
        let extent = self.diagnostics.extent(site);
        let name = Ident::new("__value", extent.first);
        let mut action = self.action(scope, Body::Identity(extent));
        action.parameters.push(ActionParameter { mutability: None, name, ty: from });
        if action.result != to {
            (action.result, action.written_result) = (to, self.code.types.tokens(to).clone());
        }
        Some((self.code.actions.push(action), to))
    }

    fn item(&mut self, written: &ast::Item, scope: &Scope) -> Item {
        let site = written.site;
        let (kind, ty, carries) = match &written.kind {
            ast::ItemKind::Literal(literal) => {
                self.token(self.literals[&literal.bytes], Spelling::Literal, site)
            }
            ast::ItemKind::Name { name, arguments } => self.name(name, arguments, site, scope),
            ast::ItemKind::Group(alternatives) => self.group(alternatives, site, scope),
            ast::ItemKind::Repeat(repeat) => self.repeat(repeat, scope),
        };
        Item { site, kind, field: None, ty, carries }
    }

    fn token(&mut self, id: TokenId, spelling: Spelling, site: Site) -> Resolved {
        let token = &self.grammar.tokens[id];
        if id.index() >= self.grammar.terminals() {
            let name = token
                .name
                .clone()
                .unwrap_or_else(|| escaped(token.literal.as_deref().unwrap_or_default()));
            if self.is_first_report(&name) {
                let message = format!(
                    "`{name}` is trivia, which rules never see\nhelp: remove it here, or declare it with `token` instead of `skip`"
                );
                self.diagnostics.error_at(site, message);
            }
            return self.unknown(name);
        }
        let known = token.payload.unwrap_or(Builtin::Text.id());
        let ty = if token.matcher == Matcher::Unknown { self.code.types.unknown } else { known };
        (ItemKind::Token(id, spelling), ty, spelling == Spelling::Name || token.payload.is_some())
    }

    fn group(&mut self, written: &[ast::Alternative], site: Site, scope: &Scope) -> Resolved {
        let mut alternatives: Vec<_> =
            written.iter().map(|one| self.sequence(one, scope)).collect();
        if alternatives.is_empty() {
            alternatives.push(Alternative::plain(site, Vec::new()));
        }
        let ty = self.carried(&alternatives[0].items);
        for alternative in &mut alternatives {
            let carried = self.carried(&alternative.items);
            alternative.value = Value::Carried {
                ty: carried,
                convert: self.convert(carried, ty, alternative.site, scope),
            };
        }
        let carries = alternatives.iter().flat_map(|one| &one.items).any(|item| item.carries);
        (ItemKind::Group(alternatives), ty, carries)
    }

    fn repeat(&mut self, written: &ast::Repeat, scope: &Scope) -> Resolved {
        let item = self.item(&written.item, scope);
        let ty = match written.quantifier {
            Quantifier::Optional => self.code.types.option(item.ty),
            Quantifier::Any | Quantifier::Some => self.code.types.list(item.ty),
        };
        let carries = item.carries;
        let repeat = Repeat {
            item,
            quantifier: written.quantifier,
            separator: written.separator.as_ref().map(|separator| self.item(separator, scope)),
            trailing: written.attributes.trailing.is_some() && written.separator.is_some(),
            prefer: written.attributes.prefer,
        };
        (ItemKind::Repeat(Box::new(repeat)), ty, carries)
    }

    fn name(
        &mut self,
        ident: &Ident,
        arguments: &[ast::Item],
        site: Site,
        scope: &Scope,
    ) -> Resolved {
        let name = unraw(ident);
        let mut arguments: Vec<_> =
            arguments.iter().map(|argument| self.item(argument, scope)).collect();
        let parameter =
            self.declared[scope.kind].parameters.iter().position(|parameter| parameter == ident);
        let meaning = self.names.get(&name).copied();
        let is_builtin = matches!(&*name, "text" | "spanned");
        let wanted = match meaning {
            _ if parameter.is_some() => 0,
            Some(Meaning::Rule(kind))
                if matches!(self.declared[kind].ty, ast::RuleType::Unknown) =>
            {
                return self.unknown(name);
            }
            Some(Meaning::Rule(kind)) if !self.declared[kind].parameters.is_empty() => {
                self.declared[kind].parameters.len()
            }
            _ if is_builtin && !arguments.is_empty() => 1,
            Some(_) => 0,
            None => return self.undefined(name, ident, scope),
        };
        if arguments.len() != wanted {
            let takes = match wanted {
                0 => "is not a template and takes no arguments".into(),
                1 => format!("takes one argument: write `{name}<…>`"),
                _ => format!("takes {wanted} arguments, not {}", arguments.len()),
            };
            if self.is_first_report(&format!("{name}/{}", arguments.len())) {
                self.diagnostics.error_at(site, format!("`{name}` {takes}"));
            }
            return self.unknown(name);
        }
        match (parameter, meaning) {
            (Some(index), _) => {
                (scope.arguments[index].kind.clone(), scope.arguments[index].ty, true)
            }
            (_, Some(Meaning::Rule(kind))) if self.declared[kind].parameters.len() == wanted => {
                self.rule(kind, arguments, site, scope)
            }
            (_, Some(Meaning::Token(id))) if wanted == 0 => self.token(id, Spelling::Name, site),
            _ if name == "text" => {
                (ItemKind::Text(Box::new(arguments.remove(0))), Builtin::Text.id(), true)
            }
            _ => {
                let ty = self.code.types.tuple(&[arguments[0].ty, Builtin::Span.id()]);
                (ItemKind::Spanned(Box::new(arguments.remove(0))), ty, true)
            }
        }
    }

    fn rule(&mut self, kind: KindId, arguments: Vec<Item>, site: Site, scope: &Scope) -> Resolved {
        let template = self.grammar.kinds[kind].clone();
        let (mut name, mut depth) = (template.clone(), 0);
        if !arguments.is_empty() {
            let shown: Vec<_> =
                arguments.iter().map(|argument| self.grammar.show(argument).to_string()).collect();
            (name, depth) = (format!("{template}<{}>", shown.join(", ")), scope.depth + 1);
            let is_endless = depth > limits::TEMPLATE_DEPTH
                || name.len() > limits::TEMPLATE_LENGTH
                || self.grammar.rules.len() > limits::RULES;
            if is_endless && self.is_first_report("<endless>") {
                let message = format!(
                    "the template `{template}` expands without end: each instance needs another with larger arguments\n\
                     help: a template that uses itself must pass its parameters on unchanged"
                );
                self.diagnostics.error_at(site, message);
            }
            if self.reported.iter().any(|reported| reported == "<endless>") {
                return self.unknown(template);
            }
        }
        let rule = self.instance(kind, name, arguments, depth);
        let ty = self.grammar.rules[rule].ty;
        (ItemKind::Rule(rule), ty, has_value(ty))
    }

    fn undefined(&mut self, name: String, ident: &Ident, scope: &Scope) -> Resolved {
        if self.is_first_report(&name) {
            let parameters: Vec<_> =
                self.declared[scope.kind].parameters.iter().map(unraw).collect();
            let tokens = self.grammar.tokens.iter().filter_map(|token| token.name.as_ref());
            let known = self.grammar.kinds.iter().chain(tokens).chain(&parameters);
            let help = match nearest(&name, known.map(String::as_str)) {
                _ if matches!(&*name, "EOF" | "EOI" | "SOI") => {
                    "remove it: an entry point always reads the whole input".into()
                }
                Some(near) => format!("did you mean `{near}`?"),
                None if matches!(&*name, "epsilon" | "empty") => {
                    "write `()` for the empty alternative".into()
                }
                None => format!(
                    "define it as `{name} = …;` or `token {name} = …;`, or write `\"{name}\"` for that text"
                ),
            };
            self.diagnostics
                .error(ident.span(), format!("there is no rule or token `{name}`\nhelp: {help}"));
        }
        self.unknown(name)
    }

    fn unknown(&self, name: String) -> Resolved {
        (ItemKind::Unknown(name), self.code.types.unknown, true)
    }
}
