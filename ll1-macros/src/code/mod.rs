//! The Rust in a grammar: types, actions and doc comments. It passes from `resolve` to `emit`, and
//! the passes in between know it only by number.

mod ast;
mod token;
mod types;

use ll1_core::base::IndexVec;
use ll1_core::data::written::{ActionId, KindId, TokenId, TypeId};
use proc_macro2::{Group, Ident, TokenStream};

pub use self::ast::*;
pub use self::token::*;
pub use self::types::*;
use crate::diagnostics::Extent;
use crate::syntax::ast::{Header, Use};

pub struct Code {
    pub header: Header,
    pub uses: Vec<Use>,
    /// The items through which included code sees the names of its own files.
    pub scopes: TokenStream,
    pub types: Types,
    pub ast: Ast,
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
    /// Code that makes a part of the AST. If that is a level of depth, it has this `weight`.
    Built {
        code: TokenStream,
        weight: Option<TokenStream>,
    },
}
