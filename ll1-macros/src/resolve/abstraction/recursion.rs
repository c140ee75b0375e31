//! Which types can hold themselves. That decides the boxes, and what counts as a level of depth.

use ll1_core::base::graph::{self, Graph};
use ll1_core::base::{Idx, IndexVec};
use ll1_core::data::written::{Grammar, RuleId, TypeId};

use super::fields::{Count, Slot};
use super::placeholders;
use super::plan::{Holds, NodeId, Plan, Shape};
use crate::code::{Form, Types};
use crate::resolve::has_value;
use crate::rust;

/// The cycle that each vertex is in, if any. The types come first, and then the rules.
type Cycles = IndexVec<usize, Option<usize>>;

pub struct Recursion<'a> {
    plan: &'a Plan,
    /// Through any container, and through the user's rules, whose values may hold all that they match.
    holding: Cycles,
    /// Through the fields of structs alone, without a pointer. Such a type would have no size.
    embedding: Cycles,
}

impl<'a> Recursion<'a> {
    pub fn new(plan: &'a Plan, grammar: &Grammar, types: &Types) -> Self {
        let vertices = |rules: &[RuleId]| Vec::from_iter(rules.iter().map(|&it| vertex(plan, it)));
        let (mut holding, mut embedding) = (Graph::default(), Graph::default());
        for node in plan.nodes.iter() {
            let (mut held, mut embedded) = (Vec::new(), Vec::new());
            match &node.shape {
                Shape::Struct(slots) => {
                    for slot in slots {
                        held.extend(vertices(&slot.rules));
                        embedded.extend(vertices(&in_slot(types, slot)));
                    }
                }
                Shape::Enum(cases) => {
                    held.extend(cases.iter().filter_map(|it| target(plan, it.holds)))
                }
                Shape::Alias(_) => {}
            }
            holding.push(held);
            embedding.push(embedded);
        }
        for rule in grammar.rules.iter() {
            holding.push(if has_value(rule.ty) { vertices(&rule.uses()) } else { Vec::new() });
        }
        Self { plan, holding: cycles(&holding), embedding: cycles(&embedding) }
    }

    pub fn holds_itself(&self, id: NodeId) -> bool {
        self.holding[id.index()].is_some()
    }

    pub fn embeds_itself(&self, id: NodeId) -> bool {
        self.embedding[id.index()].is_some()
    }

    /// Whether what a variant holds can hold its enum.
    pub fn leads_back(&self, owner: NodeId, holds: Holds) -> bool {
        target(self.plan, holds).is_some_and(|it| meet(&self.holding, owner.index(), it))
    }

    /// The user's own types get no box, unless the macro has put one of its own into them.
    pub fn boxes_variant(&self, types: &Types, owner: NodeId, holds: Holds) -> bool {
        self.leads_back(owner, holds)
            && !matches!(holds, Holds::Value(ty, _) if embedded(types, ty).is_empty())
    }

    pub fn boxes_field(&self, types: &Types, owner: NodeId, slot: &Slot) -> bool {
        let leads_back =
            |&rule: &RuleId| meet(&self.embedding, owner.index(), vertex(self.plan, rule));
        in_slot(types, slot).iter().any(leads_back)
    }
}

fn vertex(plan: &Plan, rule: RuleId) -> usize {
    plan.node_of(rule).map_or(plan.nodes.len() + rule.index(), Idx::index)
}

fn target(plan: &Plan, holds: Holds) -> Option<usize> {
    match holds {
        Holds::Nothing => None,
        Holds::Struct(id) => Some(id.index()),
        Holds::Value(_, rule) => rule.map(|rule| vertex(plan, rule)),
    }
}

fn cycles(graph: &Graph<usize>) -> Cycles {
    let mut cycles = graph.map(|_| None);
    for (index, members) in graph::cycles(graph).into_iter().enumerate() {
        for member in members {
            cycles[member] = Some(index);
        }
    }
    cycles
}

fn meet(cycles: &Cycles, first: usize, second: usize) -> bool {
    cycles[first].is_some() && cycles[first] == cycles[second]
}

fn in_slot(types: &Types, slot: &Slot) -> Vec<RuleId> {
    if slot.count == Count::Many { Vec::new() } else { embedded(types, slot.of) }
}

/// The rules whose values may lie within one of this type, rather than behind a pointer.
fn embedded(types: &Types, ty: TypeId) -> Vec<RuleId> {
    match types.form(ty) {
        Form::Generated(rule) => vec![*rule],
        Form::Option(of) => embedded(types, *of),
        Form::Tuple(parts) => parts.iter().flat_map(|&part| embedded(types, part)).collect(),
        Form::Opaque if !rust::is_path_to(types.tokens(ty), "Box") => {
            placeholders(types.tokens(ty))
        }
        Form::Opaque | Form::WrittenList | Form::List(_) => Vec::new(),
    }
}
