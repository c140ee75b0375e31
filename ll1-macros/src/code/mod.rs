//! The Rust in a grammar: types, actions and doc comments. It passes from `resolve` to `emit`, and
//! the passes in between know it only by number.

mod token;

use ll1_core::base::{IndexVec, Map};
use ll1_core::data::written::{ActionId, Builtin, KindId, TokenId, TypeId};
use proc_macro2::{Group, Ident, TokenStream};
use quote::quote;

pub use self::token::*;
use crate::diagnostics::Extent;
use crate::syntax::ast::{Header, Use};

pub struct Code {
    pub header: Header,
    pub uses: Vec<Use>,
    /// The items through which included code sees the names of its own files.
    pub scopes: TokenStream,
    pub types: Types,
    pub actions: IndexVec<ActionId, Action>,
    pub tokens: IndexVec<TokenId, TokenCode>,
    pub kinds: IndexVec<KindId, Declared>,
}

pub struct Action {
    pub parameters: Vec<ActionParameter>,
    pub span_name: Option<Ident>,
    pub result: TypeId,
    /// The result as this rule spells it, so that an error in it points here.
    pub written_result: TokenStream,
    pub body: Body,
    pub allows: TokenStream,
    /// If it is included, the module of the names that it sees first.
    pub scope: Option<Ident>,
}

pub struct ActionParameter {
    pub mutability: Option<Ident>,
    pub name: Ident,
    pub ty: TypeId,
}

pub enum Body {
    Block(Group),
    Fallible(Group),
    /// The one parameter itself. If its type is wrong, rustc says so at this extent.
    Identity(Extent),
}

/// Types are the same if they are spelled the same. Two spellings of one type cost only a stack.
pub struct Types {
    tokens: IndexVec<TypeId, TokenStream>,
    ids: Map<String, TypeId>,
    runtime: TokenStream,
    /// The type of whatever was reported as wrong, and of all that holds it.
    pub unknown: TypeId,
}

impl Types {
    pub fn new(text: &TokenStream, runtime: &TokenStream) -> Self {
        let (tokens, ids, unknown) = (IndexVec::default(), Map::default(), Builtin::Unit.id());
        let mut types = Self { tokens, ids, runtime: runtime.clone(), unknown };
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
        self.compose(&[of], |parts| quote!(::core::option::Option<#(#parts)*>))
    }

    pub fn list(&mut self, of: TypeId) -> TypeId {
        let runtime = self.runtime.clone();
        self.compose(&[of], |parts| quote!(#runtime::__private::Vec<#(#parts)*>))
    }

    pub fn tuple(&mut self, of: &[TypeId]) -> TypeId {
        self.compose(of, |parts| quote!((#(#parts),*)))
    }

    fn compose(
        &mut self,
        of: &[TypeId],
        spell: impl Fn(Vec<&TokenStream>) -> TokenStream,
    ) -> TypeId {
        if of.contains(&self.unknown) {
            return self.unknown;
        }
        self.written(spell(of.iter().map(|&id| &self.tokens[id]).collect()))
    }

    pub fn tokens(&self, id: TypeId) -> &TokenStream {
        &self.tokens[id]
    }
}
