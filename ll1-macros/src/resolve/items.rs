//! Resolving the body of a rule, and working out the type of each item.

use ll1_core::base::{Idx, list};
use ll1_core::data::site::Site;
use ll1_core::data::written::{
    ActionId, Alternative, Builtin, Item, ItemKind, KindId, Matcher, Quantifier, Repeat, RuleId,
    Spelling, TokenId, TypeId, Value, escaped, spelled,
};
use ll1_core::limits;
use proc_macro2::{Ident, Span};

use super::{Cause, Meaning, Resolver, Scope, has_value, instance_key};
use crate::code::{Action, ActionParameter, Body};
use crate::diagnostics::{catalogue as say, nearest};
use crate::syntax::ast::{self, unraw};

/// The templates that every grammar has.
pub const BUILTINS: [&str; 3] = ["text", "spanned", "commented"];

/// An item's kind, its type, and whether it carries a value.
type Resolved = (ItemKind, TypeId, bool);

impl Resolver<'_> {
    /// An alternative of the rule itself.
    pub(super) fn alternative(&mut self, written: &ast::Alternative, scope: &Scope) -> Alternative {
        let mut alternative = self.sequence(written, scope);
        self.check_bindings(written, &mut alternative.items);
        alternative.node = written.attributes.node.as_ref().map(|name| self.nodes[&unraw(name)]);
        let ty = self.grammar.rules[scope.rule].ty;
        alternative.operator = written.attributes.operator.map(|(operator, _)| operator);
        alternative.prec =
            written.attributes.prec.as_ref().and_then(|it| self.prec(it, written.site));
        alternative.value = match &written.action {
            Some(action) => self.bind(action, written, &alternative.items, scope),
            None if self.gets_type(scope.kind) => {
                // `_:x` keeps an item out of the AST.
                for (written, item) in written.items.iter().zip(&mut alternative.items) {
                    item.carries &= written.binding.as_ref().is_none_or(|it| it.name != "_");
                }
                Value::None
            }
            None if has_value(ty) => {
                let carried = self.carried(&alternative.items);
                Value::Carried {
                    ty: carried,
                    convert: self.convert(carried, ty, written.site, scope),
                }
            }
            None => Value::None,
        };
        if written.attributes.is_broken { self.stand_in(scope.rule) } else { alternative }
    }

    /// What takes the place of an alternative that was reported.
    pub(super) fn stand_in(&self, rule: RuleId) -> Alternative {
        let rule = &self.grammar.rules[rule];
        let (site, (kind, ty, carries)) = (rule.site, self.unknown(rule.name.clone()));
        Alternative::plain(site, vec![Item { site, kind, above: None, field: None, ty, carries }])
    }

    fn sequence(&mut self, written: &ast::Alternative, scope: &Scope) -> Alternative {
        let mut items: Vec<Item> = Vec::new();
        for item in &written.items {
            let mut resolved = self.item(item, scope);
            if let Some(name) =
                item.binding.as_ref().map(|binding| &binding.name).filter(|name| *name != "_")
            {
                resolved.field = Some(self.fields.intern(unraw(name)));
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
        let mut code = Action {
            parameters: parameters.collect(),
            span_name: action.span_name.clone(),
            scope: action.scope.clone(),
            ..self.action(scope, body)
        };
        self.check_inner_bindings(written, &mut code);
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
        let name = Ident::new("__value", Span::call_site());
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
            ast::ItemKind::Literal(literal) => self.literal(literal, site),
            ast::ItemKind::Name { name, arguments } => self.name(name, arguments, site, scope),
            ast::ItemKind::Group(alternatives) => self.group(alternatives, site, scope),
            ast::ItemKind::Repeat(repeat) => self.repeat(repeat, site, scope),
        };
        let mut item = Item {
            site,
            kind,
            above: self.inherited_level(written, scope),
            field: None,
            ty,
            carries,
        };
        if let Some((level, extent)) = written.above {
            self.restrict(&mut item, level, extent);
        }
        item
    }

    /// A parameter of a template has the `#[above]` of its argument.
    fn inherited_level(&self, written: &ast::Item, scope: &Scope) -> Option<i32> {
        let ast::ItemKind::Name { name, .. } = &written.kind else { return None };
        let index = self.declared[scope.kind].parameters.iter().position(|it| it == name)?;
        scope.arguments[index].above
    }

    fn literal(&mut self, literal: &ast::Literal, site: Site) -> Resolved {
        let mut tokens = self.tokens_of(literal);
        // Trivia come last, and no rule can mean them if there is a choice.
        tokens.truncate(tokens.partition_point(|&id| id < self.grammar.end).max(1));
        match tokens[..] {
            // It is the text of trivia whose declaration was reported.
            [] => return self.unknown(spelled(&literal.bytes)),
            [only] => return self.token(only, Spelling::Literal, site),
            _ => {}
        }
        let text = self.grammar.tokens[tokens[0]].quoted();
        let names = tokens.iter().map(|&id| format!("`{}`", self.grammar.tokens[id].name()));
        let message = say::shared_literal(&text, list(names, "or"));
        self.report_once(Cause::At(site), literal.span, message);
        self.unknown(spelled(&literal.bytes))
    }

    fn token(&mut self, id: TokenId, spelling: Spelling, site: Site) -> Resolved {
        let token = &self.grammar.tokens[id];
        if id.index() >= self.grammar.terminals() {
            let name = token
                .name
                .clone()
                .unwrap_or_else(|| escaped(token.literal.as_deref().unwrap_or_default()));
            let extent = self.diagnostics.extent(site);
            self.report_once(Cause::Name(name.clone()), extent, say::trivia_in_rule(&name));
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

    fn repeat(&mut self, written: &ast::Repeat, site: Site, scope: &Scope) -> Resolved {
        let item = self.item(&written.item, scope);
        if copies(written.quantifier).saturating_mul(most_copies(&item)) > limits::COUNT {
            let message = say::count_too_large(limits::COUNT);
            self.report_once(Cause::At(site), self.diagnostics.extent(site), message);
            return self.unknown(self.grammar.show(&item).to_string());
        }
        let ty = match written.quantifier {
            Quantifier::Optional => self.code.types.option(item.ty),
            _ => self.code.types.list(item.ty),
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
        let is_builtin = BUILTINS.contains(&&*name);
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
            _ if is_builtin && (meaning.is_none() || !arguments.is_empty()) => 1,
            Some(_) => 0,
            None => {
                self.undefined(ident, scope.kind);
                return self.unknown(name);
            }
        };
        if arguments.len() != wanted {
            let parameters = match meaning {
                Some(Meaning::Rule(kind)) => &self.declared[kind].parameters[..],
                _ => &[],
            };
            let message = wrong_arguments(&name, parameters, wanted, arguments.len());
            let cause = Cause::Arguments(name.clone(), arguments.len());
            self.report_once(cause, self.diagnostics.extent(site), message);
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
            _ if name == "commented" => {
                let ty = self.code.types.tuple(&[arguments[0].ty, Builtin::Comments.id()]);
                (ItemKind::Commented(Box::new(arguments.remove(0))), ty, true)
            }
            _ => {
                let ty = self.code.types.tuple(&[arguments[0].ty, Builtin::Span.id()]);
                (ItemKind::Spanned(Box::new(arguments.remove(0))), ty, true)
            }
        }
    }

    fn rule(&mut self, kind: KindId, arguments: Vec<Item>, site: Site, scope: &Scope) -> Resolved {
        let template = self.grammar.kinds[kind].clone();
        let (mut name, mut outer) = (template.clone(), Vec::new());
        if !arguments.is_empty() {
            let shown: Vec<_> =
                arguments.iter().map(|argument| self.grammar.show(argument).to_string()).collect();
            name = format!("{template}<{}>", shown.join(", "));
            outer = [&scope.outer[..], &[kind]].concat();
            let is_known = self.instances.contains_key(&instance_key(&name, &arguments));
            if !is_known && !self.has_room(&name, &outer, site) {
                return self.unknown(template);
            }
        }
        let rule = self.instance(kind, name, arguments, outer);
        let ty = self.grammar.rules[rule].ty;
        (ItemKind::Rule(rule), ty, has_value(ty))
    }

    /// Whether there may be one more instance, of the last of these `templates`.
    fn has_room(&mut self, name: &str, templates: &[KindId], site: Site) -> bool {
        let (depth, length) = (limits::TEMPLATE_DEPTH, limits::TEMPLATE_LENGTH);
        let is_too_large = templates.len() > depth || name.len() > length;
        // The analysis reports too many rules, unless they have a cause that is known here.
        let is_full = self.grammar.rules.len() > limits::RULES;
        let recurring = |kind: &&KindId| templates.iter().filter(|other| other == kind).count() > 2;
        let name_of = |kind: &KindId| &self.grammar.kinds[*kind];
        let message = match (templates.iter().rfind(recurring), templates.last()) {
            (Some(kind), _) if is_too_large || is_full => say::endless_template(name_of(kind)),
            (_, Some(kind)) if is_too_large => {
                say::template_too_large(name_of(kind), depth, length)
            }
            _ => return !is_full && !self.reported.contains_key(&Cause::TooManyInstances),
        };
        self.report_once(Cause::TooManyInstances, self.diagnostics.extent(site), message);
        false
    }

    /// Reports a name in the rule `kind` that means nothing.
    pub(super) fn undefined(&mut self, ident: &Ident, kind: KindId) {
        let name = unraw(ident);
        if self.reported.contains_key(&Cause::Name(name.clone())) {
            return;
        }
        let parameters: Vec<_> = self.declared[kind].parameters.iter().map(unraw).collect();
        let tokens = self.grammar.tokens.iter().filter_map(|token| token.name.as_ref());
        let rules = self.grammar.kinds.iter().take(self.declared.len());
        let known = rules.chain(tokens).chain(&parameters).map(String::as_str);
        let message = match nearest(&name, known.filter(|&known| known != "EOF").chain(BUILTINS)) {
            _ if matches!(&*name, "EOF" | "EOI" | "SOI") => say::undefined_end(&name),
            Some(near) => say::misspelt(&name, near),
            None if matches!(&*name, "epsilon" | "empty") => say::undefined_epsilon(&name),
            None => say::undefined(&name),
        };
        self.report_once(Cause::Name(name), ident.span(), message);
    }

    fn unknown(&self, name: String) -> Resolved {
        (ItemKind::Unknown(name), self.code.types.unknown, true)
    }
}

/// How often lowering writes the item out for a count.
fn copies(quantifier: Quantifier) -> usize {
    match quantifier {
        Quantifier::Counted { least, most } => most.unwrap_or(least).max(1),
        _ => 1,
    }
}

/// The same for any part of the item, through all the counts around that part.
fn most_copies(item: &Item) -> usize {
    match &item.kind {
        ItemKind::Group(inner) => {
            inner.iter().flat_map(|one| &one.items).map(most_copies).max().unwrap_or(1)
        }
        ItemKind::Repeat(repeat) => copies(repeat.quantifier) * most_copies(&repeat.item),
        ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
            most_copies(inner)
        }
        ItemKind::Token(..) | ItemKind::Rule(_) | ItemKind::Unknown(_) => 1,
    }
}

/// A built-in template has no declared `parameters`.
fn wrong_arguments(name: &str, parameters: &[Ident], wanted: usize, given: usize) -> String {
    let parameters: Vec<_> = parameters.iter().map(unraw).collect();
    let parameters = if parameters.is_empty() { "item".into() } else { parameters.join(", ") };
    let given = if given == 0 { "none".into() } else { given.to_string() };
    match wanted {
        0 => say::not_a_template(name),
        1 => say::wrong_arguments(name, "1 argument", given, parameters),
        _ => say::wrong_arguments(name, format!("{wanted} arguments"), given, parameters),
    }
}
