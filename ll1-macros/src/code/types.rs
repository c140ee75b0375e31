//! The types of values.

use ll1_core::base::{IndexVec, Map};
use ll1_core::data::written::{Builtin, RuleId, TypeId};
use proc_macro2::TokenStream;
use quote::quote;

/// Types are the same if they are spelled the same. Two spellings of one type cost only a stack.
pub struct Types {
    tokens: IndexVec<TypeId, TokenStream>,
    ids: Map<String, TypeId>,
    forms: Map<TypeId, Form>,
    runtime: TokenStream,
    /// The type of whatever was reported as wrong, and of all that holds it.
    pub unknown: TypeId,
}

/// What the macro knows of a type.
#[derive(Clone)]
pub enum Form {
    /// The user wrote it, or it is built in.
    Opaque,
    /// The user wrote it as a `Vec`.
    WrittenList,
    /// The type that `#[ast]` gives a rule.
    Generated(RuleId),
    Option(TypeId),
    List(TypeId),
    Tuple(Vec<TypeId>),
}

impl Types {
    pub fn new(text: &TokenStream, runtime: &TokenStream) -> Self {
        let (tokens, ids, unknown) = (IndexVec::default(), Map::default(), Builtin::Unit.id());
        let mut types =
            Self { tokens, ids, forms: Map::default(), runtime: runtime.clone(), unknown };
        types.written(quote!(()));
        types.written(quote!(&'input #text));
        types.written(quote!(#runtime::Span));
        types.list(Builtin::Text.id());
        // Offsets are pushed out of order with other values, so they share their stack with none.
        types.tokens.push(quote!(::core::primitive::usize));
        types.unknown = types.tokens.push(quote!(()));
        types
    }

    pub fn written(&mut self, tokens: TokenStream) -> TypeId {
        *self.ids.entry(tokens.to_string()).or_insert_with(|| self.tokens.push(tokens))
    }

    pub fn option(&mut self, of: TypeId) -> TypeId {
        self.compose(Form::Option(of), &[of], |parts| quote!(::core::option::Option<#(#parts)*>))
    }

    pub fn list(&mut self, of: TypeId) -> TypeId {
        let runtime = self.runtime.clone();
        self.compose(Form::List(of), &[of], |parts| quote!(#runtime::__private::Vec<#(#parts)*>))
    }

    pub fn tuple(&mut self, of: &[TypeId]) -> TypeId {
        self.compose(Form::Tuple(of.to_vec()), of, |parts| quote!((#(#parts),*)))
    }

    fn compose(
        &mut self,
        form: Form,
        of: &[TypeId],
        spell: impl Fn(Vec<&TokenStream>) -> TokenStream,
    ) -> TypeId {
        if of.contains(&self.unknown) {
            return self.unknown;
        }
        self.formed(spell(of.iter().map(|&id| &self.tokens[id]).collect()), form)
    }

    pub fn formed(&mut self, tokens: TokenStream, form: Form) -> TypeId {
        let id = self.written(tokens);
        self.forms.insert(id, form);
        id
    }

    pub fn form(&self, id: TypeId) -> &Form {
        self.forms.get(&id).unwrap_or(&Form::Opaque)
    }

    /// Changes how each type is spelled. They keep their numbers.
    pub fn respell(&mut self, change: &dyn Fn(&TokenStream) -> TokenStream) {
        self.tokens = self.tokens.map(change);
    }

    pub fn tokens(&self, id: TypeId) -> &TokenStream {
        &self.tokens[id]
    }
}
