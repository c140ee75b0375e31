//! The Rust in a grammar: types, actions and doc comments. It passes from `resolve` to `emit`, and
//! the passes in between know it only by number.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::base::{IndexVec, Map};
use crate::diagnostics::Extent;
use crate::syntax::ast::Header;
use crate::written::{ActionId, Builtin, KindId, TokenId, TypeId};

pub struct Code {
    pub header: Header,
    pub uses: Vec<TokenStream>,
    pub types: Types,
    pub actions: IndexVec<ActionId, Action>,
    pub tokens: IndexVec<TokenId, TokenCode>,
    pub kinds: IndexVec<KindId, Declared>,
}

/// A name in the user's source, with its doc comments.
pub struct Declared {
    pub span: Span,
    pub docs: TokenStream,
}

pub struct TokenCode {
    pub declared: Declared,
    pub scan: Option<TokenStream>,
    /// Under `#[tokens]`: the Rust pattern, and the block that makes the token's value.
    pub pattern: Option<Group>,
    pub action: Option<Group>,
}

pub struct Action {
    pub parameters: Vec<ActionParameter>,
    pub span_name: Option<Ident>,
    pub result: TypeId,
    /// The result as this rule spells it, so that an error in it points here.
    pub written_result: TokenStream,
    pub body: Body,
    pub allows: TokenStream,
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

/// Replaces the identifiers for which `replacement` has something, other than lifetimes and the later
/// segments of a path.
pub fn substitute(
    tokens: TokenStream,
    replacement: &impl Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mut result = Vec::<TokenTree>::new();
    for token in tokens {
        let is_qualified = match &result[..] {
            [.., TokenTree::Punct(a), TokenTree::Punct(b)]
                if (a.as_char(), b.as_char()) == (':', ':') =>
            {
                true
            }
            [.., TokenTree::Punct(tick)] => tick.as_char() == '\'',
            _ => false,
        };
        match &token {
            TokenTree::Ident(ident) if !is_qualified => {
                result.extend(replacement(ident).unwrap_or(token.clone().into()))
            }
            TokenTree::Group(group) => {
                let mut new =
                    Group::new(group.delimiter(), substitute(group.stream(), replacement));
                new.set_span(group.span());
                result.push(new.into());
            }
            _ => result.push(token),
        }
    }
    result.into_iter().collect()
}
