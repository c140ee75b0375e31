//! What a value adds to the depth of those within it: 1 under `max_depth`, or else the stack that it needs.

use ll1_core::data::written::TypeId;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::fields::{Count, Slot};
use super::output::Writer;
use super::placeholders;
use super::plan::{Holds, Maker, NodeId, Shape};
use crate::rust::is_punct;

impl Writer<'_> {
    /// `None` unless the value can hold another of its type. A struct and its variant are one level.
    pub fn weight(&self, maker: &Maker) -> Option<TokenStream> {
        let (Self { plan, recursion, private, .. }, owner) = (self, self.plan.node_of(maker.rule)?);
        let (ty, enums, fields, inner) = match maker.holds {
            Holds::Struct(id) if recursion.holds_itself(id) => {
                let Shape::Struct(slots) = &plan.nodes[id].shape else { return None };
                let has_it = |&other: &NodeId| {
                    matches!(&plan.nodes[other].shape, Shape::Enum(cases)
                        if cases.iter().any(|case| self.struct_in(case.holds) == Some(id)))
                };
                let leads_back = |slot: &&Slot| {
                    slot.rules
                        .iter()
                        .any(|&it| recursion.leads_back(id, Holds::Value(slot.of, Some(it))))
                };
                let inner = slots.iter().filter(leads_back).map(|slot| (slot.count, slot.of));
                let enums = plan.nodes.ids().filter(has_it).collect();
                (self.spelling.ty(id), enums, slots.len(), inner.collect())
            }
            holds @ Holds::Value(ty, _)
                if self.struct_in(holds).is_none() && recursion.leads_back(owner, holds) =>
            {
                (self.spelled(ty), vec![owner], 0, vec![(Count::One, ty)])
            }
            _ => return None,
        };
        if self.code.header.attributes.ast.as_ref()?.max_depth.is_some() {
            return Some(quote!(1));
        }
        let layers =
            |&(count, ty): &(Count, TypeId)| usize::from(count != Count::One) + self.layers(ty);
        let items = inner.iter().filter(|it| layers(it) > 0).map(|&(_, ty)| self.spelled(ty));
        let layers = inner.iter().map(layers).max().unwrap_or(0);
        let is_boxed = !enums.is_empty() || recursion.embeds_itself(owner);
        let (copies, size_of) = (1 + usize::from(is_boxed), quote!(::core::mem::size_of));
        let enums = enums.into_iter().map(|id| self.spelling.ty(id));
        Some(quote!(const {
            #private::Level::stack(#private::Level {
                size: #copies * #size_of::<#ty>(),
                frames: 0 #(+ <#enums as #private::Variants>::FRAME)*,
                fields: #fields,
                layers: #layers,
                items: &[#(#size_of::<#items>()),*],
            })
        }))
    }

    fn spelled(&self, ty: TypeId) -> TokenStream {
        self.spelling.finished(self.code.types.tokens(ty))
    }

    fn struct_in(&self, holds: Holds) -> Option<NodeId> {
        let is_struct = |id: &NodeId| matches!(self.plan.nodes[*id].shape, Shape::Struct(_));
        match holds {
            Holds::Nothing => None,
            Holds::Struct(id) => Some(id),
            Holds::Value(_, rule) => self.plan.node_of(rule?).filter(is_struct),
        }
    }

    /// The containers in a type, by its brackets. One of the user's may hide another.
    fn layers(&self, ty: TypeId) -> usize {
        let tokens = self.code.types.tokens(ty);
        let layers = brackets(tokens.clone());
        if placeholders(tokens).is_empty() { layers.max(2) } else { layers }
    }
}

/// The deepest nesting of brackets. Those that start with a lifetime do not count.
fn brackets(ty: TokenStream) -> usize {
    let (tokens, mut open, mut deepest) = (Vec::from_iter(ty), vec![0], 0);
    for (index, token) in tokens.iter().enumerate() {
        let depth = open.last().copied().unwrap_or(0);
        let mut inside = 0;
        match token {
            TokenTree::Group(group) => inside = 1 + brackets(group.stream()),
            _ if is_punct(token, '<') => {
                let is_lifetime = tokens.get(index + 1).is_some_and(|next| is_punct(next, '\''));
                open.push(depth + usize::from(!is_lifetime));
            }
            _ if is_punct(token, '>') => _ = open.pop(),
            _ => {}
        }
        deepest = deepest.max(depth + inside);
    }
    deepest
}
