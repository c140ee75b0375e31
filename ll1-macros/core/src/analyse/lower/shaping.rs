//! The markers by which a tree differs from the rules: `#[hidden]`, `#[collapse]` and `#[node]`.
//!
//! Every rule still opens and closes, for recovery and completion, and all open alike, so that shaping
//! gives factoring nothing to defer. `encode::shapes` then cancels what a tree need not do.

use crate::base::IndexVec;
use crate::base::graph::{self, Graph};
use crate::data::markers::{Marker, NodeShape};
use crate::data::written::{
    Alternative, FieldId, Grammar, Item, ItemKind, Quantifier, Rule, RuleId, Yields,
};

pub struct Shaping<'a> {
    grammar: &'a Grammar,
    yields: Yields<'a>,
    /// The rules that factoring may inline.
    is_factored: IndexVec<RuleId, bool>,
    /// The rules whose start the tree asks for: to name their children, or to open what they start.
    is_located: IndexVec<RuleId, bool>,
}

impl<'a> Shaping<'a> {
    /// `None` if the nodes are the rules.
    pub fn new(grammar: &'a Grammar) -> Option<Self> {
        if !grammar.rules.iter().any(Rule::is_shaped) {
            return None;
        }
        let factored = grammar.rules.ids().filter(|&id| {
            let rule = &grammar.rules[id];
            rule.rewrite || rule.alternatives.iter().any(|one| one.operator.is_some())
        });
        let is_factored = reached(&grammar.rules.map(Rule::uses), factored.collect());
        let yields = Yields::new(grammar);

        let (mut located, mut starts_with) = (Vec::new(), grammar.rules.map(|_| Vec::new()));
        for (id, rule) in grammar.rules.entries() {
            for alternative in &rule.alternatives {
                let always_opens = is_factored[id] || rule.node_of(alternative).is_some();
                leading(
                    alternative,
                    if always_opens { &mut located } else { &mut starts_with[id] },
                );
            }
            for item in rule.items().into_iter().filter(|item| item.field.is_some()) {
                let inner = item.all_items().into_iter().filter_map(Item::rule);
                located.extend(inner.filter(|&id| !yields.rules[id].all.is_one_node()));
            }
        }
        Some(Self { grammar, yields, is_factored, is_located: reached(&starts_with, located) })
    }

    /// What becomes of a match of the alternative, unless its rule is a plain one.
    pub fn shape(&self, id: RuleId, alternative: &Alternative) -> Option<NodeShape> {
        let rule = Some(&self.grammar.rules[id]).filter(|rule| rule.is_shaped())?;
        let Some(kind) = rule.node_of(alternative) else {
            return Some(NodeShape::Dissolve { is_located: self.is_located[id] });
        };
        if !rule.collapses || self.yields.inside(alternative).all.lone_nodes.is_empty() {
            return Some(NodeShape::Node(kind));
        }
        let mut first = Vec::new();
        leading(alternative, &mut first);
        let starts_plainly = first.iter().all(|&id| {
            let first = &self.yields.rules[id];
            first.all.is_one_node() && first.fields.is_empty()
        });
        Some(NodeShape::Collapse { kind, starts_plainly })
    }

    /// Whether the shape can stand right after the opening, where the two cancel.
    pub fn is_foregone(&self, id: RuleId, shape: NodeShape) -> bool {
        shape == NodeShape::Dissolve { is_located: false } && !self.is_factored[id]
    }

    /// The marker that gives a match of the rule its field.
    pub fn name(&self, id: RuleId, field: FieldId) -> Marker {
        let is_one_node = self.yields.rules[id].all.is_one_node();
        if is_one_node { Marker::NameNode(field) } else { Marker::NameChildren(field) }
    }
}

fn reached(graph: &Graph<RuleId>, roots: Vec<RuleId>) -> IndexVec<RuleId, bool> {
    let mut is_reached = graph.map(|_| false);
    for id in graph::reachable(graph, roots) {
        is_reached[id] = true;
    }
    is_reached
}

/// Adds the rules at whose start the alternative can open.
fn leading(alternative: &Alternative, rules: &mut Vec<RuleId>) {
    let mut waiting = Vec::from_iter(alternative.items.first());
    while let Some(item) = waiting.pop() {
        match &item.kind {
            ItemKind::Rule(id) => rules.push(*id),
            ItemKind::Group(inner) => {
                waiting.extend(inner.iter().flat_map(|one| one.items.first()))
            }
            ItemKind::Repeat(repeat)
                if repeat.quantifier == Quantifier::Optional || repeat.quantifier.least() > 0 =>
            {
                waiting.push(&repeat.item)
            }
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                waiting.push(inner)
            }
            ItemKind::Token(..) | ItemKind::Repeat(_) | ItemKind::Unknown(_) => {}
        }
    }
}
