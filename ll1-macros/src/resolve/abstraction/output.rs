//! The definitions of the types, and the actions that make their values.

use ll1_core::base::Idx;
use ll1_core::data::written::TypeId;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::fields::{Count, Slot};
use super::plan::{Case, Holds, Maker, NodeId, Plan, Shape};
use super::recursion::Recursion;
use super::spelling::Spelling;
use crate::code::{Ast, AstType, Code, Definition, Form, Variant};
use crate::resolve::Resolver;
use crate::rust::{self, Names};

impl Resolver<'_> {
    pub(super) fn output(
        &mut self,
        plan: &Plan,
        recursion: &Recursion<'_>,
        spelling: &Spelling<'_>,
    ) {
        let runtime = rust::runtime_path();
        let private = quote!(#runtime::__private);
        let mut writer =
            Writer { plan, recursion, spelling, code: &self.code, private, aliased: Vec::new() };
        let made =
            Vec::from_iter(plan.makers.iter().map(|it| (writer.value(it), writer.weight(it))));
        let types = Vec::from_iter(plan.nodes.ids().map(|id| self.definition(&mut writer, id)));
        let aliases = writer.aliased.iter().map(|&ty| writer.alias(ty).1).collect();
        self.code.ast = Ast { types, aliases };

        for (maker, (value, weight)) in plan.makers.iter().zip(made) {
            let spanned = weight.is_some() || matches!(maker.holds, Holds::Struct(_));
            let ty = self.grammar.rules[maker.rule].ty;
            let value = self.build(&maker.gathered, (value, ty), spanned, weight);
            self.grammar.rules[maker.rule].alternatives[maker.index].value = value;
        }
        self.code.types.respell(&|ty| spelling.finished(ty));
        for action in self.code.actions.iter_mut() {
            action.written_result = spelling.finished(&action.written_result);
        }
    }

    fn definition(&self, writer: &mut Writer<'_>, id: NodeId) -> AstType {
        let (node, spelling) = (&writer.plan.nodes[id], writer.spelling);
        let variant = |writer: &mut Writer<'_>, case: &Case| {
            let (rule, index) = (&self.grammar.rules[case.alternative.0], case.alternative.1);
            Variant {
                name: variant_name(&case.name),
                docs: self.declared[rule.kind].alternatives[index].attributes.docs.clone(),
                origin: self.grammar.show(&rule.alternatives[index]).to_string(),
                holds: writer.held(id, case.holds),
            }
        };
        let definition = match &node.shape {
            Shape::Struct(slots) => {
                let types = slots.iter().map(|slot| writer.field_type(id, slot));
                Definition::Struct(field_names(slots).into_iter().zip(types).collect())
            }
            Shape::Enum(cases) => {
                Definition::Enum(cases.iter().map(|it| variant(writer, it)).collect())
            }
            Shape::Alias(other) => Definition::Alias(spelling.ty(*other)),
        };
        AstType {
            name: spelling.names[id].clone(),
            docs: self.code.kinds[node.kind].docs.clone(),
            origin: self.grammar.kinds[node.kind].clone(),
            generics: spelling.generics[id].clone(),
            definition,
        }
    }
}

pub(super) struct Writer<'a> {
    pub plan: &'a Plan,
    pub recursion: &'a Recursion<'a>,
    pub spelling: &'a Spelling<'a>,
    pub code: &'a Code,
    pub private: TokenStream,
    aliased: Vec<TypeId>,
}

impl Writer<'_> {
    /// A type as the module `ast` must spell it. There a struct `String` would hide the user's.
    fn ty(&mut self, ty: TypeId) -> TokenStream {
        let tokens = self.code.types.tokens(ty);
        let is_hidden = |word: &Ident, _| self.spelling.names.iter().any(|name| name == word);
        if rust::find_name(tokens, &is_hidden).is_none() {
            return self.spelling.finished(tokens);
        }
        self.aliased.extend((!self.aliased.contains(&ty)).then_some(ty));
        self.alias(ty).0
    }

    /// The alias of a type, and its definition.
    fn alias(&self, ty: TypeId) -> (TokenStream, TokenStream) {
        let name = format_ident!("__Field{}", ty.index());
        let ty = self.spelling.finished(self.code.types.tokens(ty));
        let all = self.code.header.generics_with_input();
        let generics = rust::narrowed(all, &|parameter| rust::uses_generic(&ty, parameter));
        let (generics, arguments, _) = generics.split_for_impl();
        (quote!(#name #arguments), quote!(pub(super) type #name #generics = #ty;))
    }

    fn boxed(&self, is_boxed: bool, ty: TokenStream) -> TokenStream {
        let private = &self.private;
        if is_boxed { quote!(#private::Box<#ty>) } else { ty }
    }

    /// Whether the slot is an option of a list of the user's, which is just that list.
    fn is_optional_list(&self, slot: &Slot) -> bool {
        slot.count == Count::Optional && matches!(self.code.types.form(slot.of), Form::WrittenList)
    }

    fn field_type(&mut self, owner: NodeId, slot: &Slot) -> TokenStream {
        let ty = self.ty(slot.of);
        let ty = self.boxed(self.recursion.boxes_field(&self.code.types, owner, slot), ty);
        let private = &self.private;
        match slot.count {
            Count::Optional if !self.is_optional_list(slot) => quote!(::core::option::Option<#ty>),
            Count::Many => quote!(#private::Vec<#ty>),
            _ => ty,
        }
    }

    fn held(&mut self, owner: NodeId, holds: Holds) -> Option<TokenStream> {
        let ty = match holds {
            Holds::Nothing => return None,
            Holds::Struct(id) => self.spelling.ty(id),
            Holds::Value(ty, _) => self.ty(ty),
        };
        Some(self.boxed(self.recursion.boxes_variant(&self.code.types, owner, holds), ty))
    }

    fn value(&self, maker: &Maker) -> TokenStream {
        let private = &self.private;
        let inner = match maker.holds {
            Holds::Nothing => None,
            Holds::Struct(id) => Some(self.structure(maker, id)),
            Holds::Value(..) => maker.gathered.inputs.first().map(|(name, _)| quote!(#name)),
        };
        let (Some(case), Some(owner)) = (&maker.case, self.plan.node_of(maker.rule)) else {
            return inner.unwrap_or_default();
        };
        let (path, name) = (self.spelling.path(owner), variant_name(case));
        match inner {
            None => quote!(#path::#name),
            Some(inner) if self.recursion.boxes_variant(&self.code.types, owner, maker.holds) => {
                quote!(#path::#name(#private::Box::new(#inner)))
            }
            Some(inner) => quote!(#path::#name(#inner)),
        }
    }

    fn structure(&self, maker: &Maker, id: NodeId) -> TokenStream {
        let Shape::Struct(slots) = &self.plan.nodes[id].shape else { unreachable!("it is one") };
        let (private, option) = (&self.private, quote!(::core::option::Option));
        let values = slots.iter().map(|slot| {
            let value = maker.gathered.fill(slot);
            match (slot.count, self.recursion.boxes_field(&self.code.types, id, slot)) {
                _ if self.is_optional_list(slot) => quote!(#option::unwrap_or_default(#value)),
                (_, false) => value,
                (Count::One, true) => quote!(#private::Box::new(#value)),
                (_, true) => quote!(#option::map(#value, #private::Box::new)),
            }
        });
        let (path, names) = (self.spelling.path(id), field_names(slots));
        quote!(#path { #(#names: #values,)* span: __span })
    }
}

fn variant_name(name: &str) -> Ident {
    rust::ident(name, Span::call_site())
}

/// As with views, a name that is taken gets a `_` at the end.
fn field_names(slots: &[Slot]) -> Vec<Ident> {
    let own = String::from("span");
    let mut taken = Names::new(slots.iter().map(|slot| &slot.name).chain([&own]));
    let name = |slot: &Slot| match slot.name == own {
        true => taken.fresh(own.clone(), Span::call_site()),
        false => taken.declared(&slot.name, Span::call_site()),
    };
    slots.iter().map(name).collect()
}
