//! Which types there are, and what each alternative makes.

use ll1_core::base::{IndexVec, Map, index};
use ll1_core::data::written::{Alternative, Item, ItemKind, KindId, RuleId, TypeId};

use super::fields::{Gathered, Slot};
use crate::diagnostics::catalogue as say;
use crate::resolve::{Cause, Resolver};
use crate::rust::{derived_name, pascal_case};

index! {
    /// A type of the module `ast`.
    NodeId;
}

#[derive(Default)]
pub struct Plan {
    pub nodes: IndexVec<NodeId, Node>,
    /// The type of each rule that gets one.
    pub of_rules: IndexVec<RuleId, Option<NodeId>>,
    pub makers: Vec<Maker>,
    structs: Map<(KindId, Option<RuleId>), NodeId>,
}

pub struct Node {
    pub kind: KindId,
    /// The instance of a template that it is for.
    pub instance: Option<RuleId>,
    pub shape: Shape,
}

pub enum Shape {
    Struct(Vec<Slot>),
    Enum(Vec<Case>),
    /// A rule whose alternatives all have one `#[node]`.
    Alias(NodeId),
}

/// A variant.
pub struct Case {
    pub name: String,
    pub holds: Holds,
    /// Its first alternative.
    pub alternative: (RuleId, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Nothing,
    Struct(NodeId),
    /// The value of the alternative's one token or rule.
    Value(TypeId, Option<RuleId>),
}

/// An alternative that makes a value.
pub struct Maker {
    pub rule: RuleId,
    pub index: usize,
    /// Its variant, if the rule is an enum.
    pub case: Option<String>,
    pub holds: Holds,
    pub gathered: Gathered,
}

impl Plan {
    /// The struct or the enum that a rule's values are.
    pub fn node_of(&self, rule: RuleId) -> Option<NodeId> {
        let id = self.of_rules[rule]?;
        Some(if let Shape::Alias(other) = self.nodes[id].shape { other } else { id })
    }

    fn structure(&mut self, kind: KindId, instance: Option<RuleId>) -> NodeId {
        let new = Node { kind, instance, shape: Shape::Struct(Vec::new()) };
        *self.structs.entry((kind, instance)).or_insert_with(|| self.nodes.push(new))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Struct(KindId),
    Keywords,
    /// The item at this index is all its value.
    Wraps(usize),
    /// `"(" rule ")"`, which has the value of what it encloses.
    Parentheses,
    Nameless,
}

impl Resolver<'_> {
    pub(super) fn plan(&mut self) -> Plan {
        let mut plan = Plan { of_rules: self.grammar.rules.map(|_| None), ..Plan::default() };
        let mut is_reached = self.grammar.rules.map(|_| false);
        for rule in self.grammar.reachable() {
            is_reached[rule] = true;
        }
        for rule in self.grammar.rules.ids() {
            if self.gets_type(self.grammar.rules[rule].kind) {
                // A grammar may need only some of what it includes.
                let errors = self.diagnostics.error_count();
                plan.of_rules[rule] = Some(self.plan_rule(rule, &mut plan));
                if !is_reached[rule] {
                    self.diagnostics.keep_errors(errors);
                }
            }
        }
        let mut sources = plan.nodes.map(|_| Vec::new());
        for maker in &plan.makers {
            if let Holds::Struct(id) = maker.holds {
                sources[id].push(&maker.gathered);
            }
        }
        for (id, sources) in sources.entries().filter(|(_, sources)| !sources.is_empty()) {
            plan.nodes[id].shape = Shape::Struct(self.unite(sources));
        }
        plan
    }

    fn plan_rule(&mut self, id: RuleId, plan: &mut Plan) -> NodeId {
        let kind = self.grammar.rules[id].kind;
        let instance = (!self.declared[kind].parameters.is_empty()).then_some(id);
        let mut alternatives = std::mem::take(&mut self.grammar.rules[id].alternatives);
        let roles = self.roles(id, &alternatives);
        let mut others = roles.iter().filter(|role| **role != Role::Parentheses);
        let only = others.next().filter(|first| others.all(|other| other == *first));
        let only = if let Some(&Role::Struct(kind)) = only { Some(kind) } else { None };

        let mut cases = Vec::<Case>::new();
        for (index, (alternative, role)) in alternatives.iter_mut().zip(roles).enumerate() {
            let named = alternative.node.map(|kind| pascal_case(&self.grammar.kinds[kind]));
            let (name, holds, gathered) = match role {
                Role::Struct(kind) => {
                    let holds = Holds::Struct(plan.structure(kind, instance));
                    (String::new(), holds, self.gather(alternative))
                }
                Role::Keywords => (
                    self.keyword_name(alternative),
                    Holds::Nothing,
                    Gathered::only(alternative, None),
                ),
                Role::Wraps(index) => {
                    let item = &alternative.items[index];
                    let (name, holds) =
                        (self.variant_name(item), Holds::Value(item.ty, item.rule()));
                    (name, holds, Gathered::only(alternative, Some(index)))
                }
                Role::Parentheses => {
                    Gathered::only(alternative, Some(1)).carry(alternative);
                    continue;
                }
                Role::Nameless => {
                    self.report_nameless(id, index, alternative, None);
                    continue;
                }
            };
            let (is_named, name) = (named.is_some(), named.unwrap_or(name));
            match cases.iter().find(|case| case.name == name) {
                None => cases.push(Case { name: name.clone(), holds, alternative: (id, index) }),
                Some(case) if is_named && case.holds == holds => {}
                Some(_) => self.report_nameless(id, index, alternative, Some(&name)),
            }
            let case = only.is_none().then_some(name);
            plan.makers.push(Maker { rule: id, index, case, holds, gathered });
        }
        self.grammar.rules[id].alternatives = alternatives;
        let shape = match only {
            Some(only) if only == kind => return plan.structure(kind, instance),
            Some(only) => Shape::Alias(plan.structure(only, instance)),
            None => Shape::Enum(cases),
        };
        plan.nodes.push(Node { kind, instance, shape })
    }

    fn roles(&self, id: RuleId, alternatives: &[Alternative]) -> Vec<Role> {
        let is_keywords = |one: &Alternative| {
            (one.node.is_some() || !one.items.is_empty())
                && one.items.iter().all(|item| item.field.is_none() && self.is_keyword(item))
        };
        let is_all_keywords = alternatives.iter().all(is_keywords);
        let role = |one: &Alternative| {
            let mut data = (0..one.items.len()).filter(|&index| self.is_data(&one.items[index]));
            let is_bound = one.all_items().iter().any(|item| item.field.is_some());
            match (one.node, data.next().filter(|_| !is_bound && data.next().is_none())) {
                _ if is_all_keywords => Role::Keywords,
                (Some(kind), _) => Role::Struct(kind),
                _ if alternatives.len() == 1 => Role::Struct(self.grammar.rules[id].kind),
                _ if is_keywords(one) => Role::Keywords,
                (_, Some(index)) => match one.items[index].kind {
                    ItemKind::Rule(inner) if inner != id => Role::Wraps(index),
                    ItemKind::Rule(_) if self.is_in_parentheses(one) => Role::Parentheses,
                    ItemKind::Token(..) => Role::Wraps(index),
                    _ => Role::Nameless,
                },
                _ => Role::Nameless,
            }
        };
        alternatives.iter().map(role).collect()
    }

    fn is_in_parentheses(&self, alternative: &Alternative) -> bool {
        let texts = Vec::from_iter(alternative.items.iter().map(|item| self.text_of(item)));
        matches!(texts[..], [Some(b"("), None, Some(b")")])
    }

    fn text_of(&self, item: &Item) -> Option<&[u8]> {
        let ItemKind::Token(id, _) = item.kind else { return None };
        self.grammar.tokens[id].literal.as_deref()
    }

    /// `"not" "in"` is `NotIn`, `"break" ";"` is `Break`, and `"<="` is `LtEq`.
    fn keyword_name(&self, alternative: &Alternative) -> String {
        let is_word = |item: &&Item| {
            self.text_of(item).is_some_and(|text| text.iter().any(u8::is_ascii_alphanumeric))
        };
        let has_word = alternative.items.iter().any(|item| is_word(&item));
        let items = alternative.items.iter().filter(|item| !has_word || is_word(item));
        items.map(|item| self.variant_name(item)).collect()
    }

    fn variant_name(&self, item: &Item) -> String {
        let ItemKind::Token(id, _) = item.kind else {
            let kind = item.rule().map(|rule| self.grammar.rules[rule].kind);
            return kind.map_or_else(String::new, |kind| pascal_case(&self.grammar.kinds[kind]));
        };
        let token = &self.grammar.tokens[id];
        let derived = || derived_name(token.literal.as_deref().unwrap_or_default());
        let name = token.name.clone().unwrap_or_else(derived);
        pascal_case(&if name.contains(char::is_lowercase) { name } else { name.to_lowercase() })
    }

    /// `taken` is the name that it would have had.
    fn report_nameless(
        &mut self,
        id: RuleId,
        index: usize,
        one: &Alternative,
        taken: Option<&str>,
    ) {
        if one.all_items().iter().any(|item| matches!(item.kind, ItemKind::Unknown(_))) {
            return;
        }
        let rule = &self.grammar.kinds[self.grammar.rules[id].kind];
        let keyword = one.items.iter().find(|item| self.is_keyword(item));
        let node = match keyword.map(|item| self.variant_name(item)) {
            Some(name) if Some(&*name) != taken => name,
            _ => format!("{}{}", pascal_case(rule), index + 1),
        };
        let message = match taken {
            Some(name) => say::variant_twice(name, node),
            None => say::nameless_variant(rule, node, self.grammar.show(one)),
        };
        self.report_once(Cause::At(one.site), self.diagnostics.extent(one.site), message);
    }
}
