//! The name and the generics of each type.

use ll1_core::base::IndexVec;
use ll1_core::base::graph::{self, Graph};
use ll1_core::data::written::{Grammar, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::plan::{Holds, Node, NodeId, Plan, Shape};
use super::{placeholder, placeholders};
use crate::code::Code;
use crate::rust::{self, Names, pascal_case};

pub struct Spelling<'a> {
    plan: &'a Plan,
    pub names: IndexVec<NodeId, Ident>,
    pub generics: IndexVec<NodeId, syn::Generics>,
}

impl<'a> Spelling<'a> {
    pub fn new(plan: &'a Plan, grammar: &Grammar, code: &Code) -> Self {
        Self { plan, names: names(plan, grammar, code), generics: generics(plan, code) }
    }

    /// The path of a type, from any module within the generated one.
    pub fn path(&self, id: NodeId) -> TokenStream {
        let name = &self.names[id];
        quote!(super::ast::#name)
    }

    pub fn ty(&self, id: NodeId) -> TokenStream {
        let (path, arguments) = (self.path(id), self.generics[id].split_for_impl().1);
        quote!(#path #arguments)
    }

    /// The tokens of a type, without placeholders.
    pub fn finished(&self, ty: &TokenStream) -> TokenStream {
        rust::substitute(ty.clone(), &|word| Some(self.ty(self.plan.of_rules[placeholder(word)?]?)))
    }
}

/// As with views, of two names that meet, the one that is written in Pascal case keeps it. The types of
/// a template have the words of their arguments after it.
fn names(plan: &Plan, grammar: &Grammar, code: &Code) -> IndexVec<NodeId, Ident> {
    let wanted = plan.nodes.map(|&Node { kind, instance, .. }| {
        let arguments = instance.and_then(|rule| grammar.rules[rule].name.split_once('<'));
        let words = arguments.map_or("", |it| it.1).split(|c: char| !c.is_ascii_alphanumeric());
        let is_capitals = |word: &str| !word.contains(char::is_lowercase);
        let words = words.map(|it| if is_capitals(it) { it.to_lowercase() } else { it.into() });
        pascal_case(&words.fold(grammar.kinds[kind].clone(), |name, word| name + "_" + &word))
    });
    let (mut taken, mut names) = (Names::new([String::from("Self")].iter()), wanted.map(|_| None));
    // A struct that is named after its own enum yields to that.
    let rank = |id: NodeId| {
        let node = &plan.nodes[id];
        (wanted[id] != grammar.kinds[node.kind], matches!(node.shape, Shape::Struct(_)))
    };
    for turn in [(false, false), (false, true), (true, false), (true, true)] {
        for id in plan.nodes.ids().filter(|&id| rank(id) == turn) {
            let span = rust::generated_at(code.kinds[plan.nodes[id].kind].span);
            names[id] = Some(taken.fresh(wanted[id].clone(), span));
        }
    }
    names.map(|name| name.clone().expect("each type has had its turn"))
}

/// A type has those of the header's generics that its parts use, at any depth.
fn generics(plan: &Plan, code: &Code) -> IndexVec<NodeId, syn::Generics> {
    let parts = plan.nodes.map(|node| {
        let (mut types, mut nodes) = (Vec::<TypeId>::new(), Vec::new());
        match &node.shape {
            Shape::Struct(slots) => types.extend(slots.iter().map(|slot| slot.of)),
            Shape::Alias(other) => nodes.push(*other),
            Shape::Enum(cases) => cases.iter().for_each(|case| match case.holds {
                Holds::Nothing => {}
                Holds::Struct(id) => nodes.push(id),
                Holds::Value(ty, _) => types.push(ty),
            }),
        }
        let tokens = TokenStream::from_iter(types.iter().map(|&ty| code.types.tokens(ty).clone()));
        nodes.extend(placeholders(&tokens).into_iter().filter_map(|rule| plan.of_rules[rule]));
        (tokens, nodes)
    });
    let mut holders: Graph<NodeId> = plan.nodes.map(|_| Vec::new());
    for (id, (_, nodes)) in parts.entries() {
        nodes.iter().for_each(|&inner| holders[inner].push(id));
    }
    let all = code.header.generics_with_input();
    let mut used = plan.nodes.map(|_| Vec::new());
    for parameter in &all.params {
        let users = plan.nodes.ids().filter(|&id| rust::uses_generic(&parts[id].0, parameter));
        for id in graph::reachable(&holders, users) {
            used[id].push(rust::generic_name(parameter));
        }
    }
    used.map(|used| rust::narrowed(all.clone(), &|it| used.contains(&rust::generic_name(it))))
}
