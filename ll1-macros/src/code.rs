//! The Rust in a grammar: types, actions and doc comments. It passes from `resolve` to `emit`, and
//! the passes in between know it only by number.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::base::{IndexVec, Map};
use crate::diagnostics::Extent;
use crate::syntax::ast::{Header, Use};
use crate::syntax::is_punct;
use crate::written::{ActionId, Builtin, KindId, TokenId, TypeId};

pub struct Code {
    pub header: Header,
    pub uses: Vec<Use>,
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

/// A span that errors show at the user's `span`, but that lints still know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Generated tokens, all with this span.
pub fn placed(tokens: &TokenStream, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        token.set_span(span);
        token
    };
    tokens.clone().into_iter().map(place).collect()
}

/// A type with `'input` for each lifetime that it leaves out, as in `&str` or `Expr<'_>`. Elision
/// would tie it to whatever an action happens to take. A function type has lifetimes of its own.
pub fn borrowing_input(ty: &TokenStream) -> TokenStream {
    if mentions(ty, &|word| ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| word == name)) {
        return ty.clone();
    }
    let is = |token: Option<&TokenTree>, sign| token.is_some_and(|token| is_punct(token, sign));
    let mut result = Vec::<TokenTree>::new();
    let mut tokens = ty.clone().into_iter().peekable();
    while let Some(token) = tokens.next() {
        match &token {
            // What follows is the length of an array.
            _ if is(Some(&token), ';') => result.extend([token].into_iter().chain(&mut tokens)),
            _ if is(Some(&token), '&') && !is(tokens.peek(), '\'') => {
                result.extend(quote_spanned!(generated_at(token.span())=> #token 'input));
            }
            TokenTree::Ident(name) if name == "_" && is(result.last(), '\'') => {
                result.push(Ident::new("input", name.span()).into());
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                result.push(regrouped(group, borrowing_input(&group.stream())));
            }
            _ => result.push(token),
        }
    }
    result.into_iter().collect()
}

/// Whether an identifier at any depth satisfies `is_wanted`.
pub fn mentions(tokens: &TokenStream, is_wanted: &impl Fn(&Ident) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(ident) => is_wanted(&ident),
        TokenTree::Group(group) => mentions(&group.stream(), is_wanted),
        _ => false,
    })
}

/// The first of the header's `generics` that a type uses. `'input` is always among them.
pub fn generic_in(ty: &TokenStream, generics: &syn::Generics) -> Option<(Span, String)> {
    let is_declared = |word: &Ident, is_lifetime| {
        let declares = |parameter: &syn::GenericParam| {
            generic_name(parameter) == word
                && matches!(parameter, syn::GenericParam::Lifetime(_)) == is_lifetime
        };
        is_lifetime && word == "input" || generics.params.iter().any(declares)
    };
    let tokens = Vec::from_iter(ty.clone());
    tokens.iter().enumerate().find_map(|(index, token)| match token {
        TokenTree::Group(group) => generic_in(&group.stream(), generics),
        TokenTree::Ident(word) if ends_with(&tokens[..index], "'") => {
            is_declared(word, true).then(|| (word.span(), format!("'{word}")))
        }
        TokenTree::Ident(word) if !ends_with(&tokens[..index], "::") => {
            is_declared(word, false).then(|| (word.span(), word.to_string()))
        }
        _ => None,
    })
}

pub fn generic_name(parameter: &syn::GenericParam) -> &Ident {
    match parameter {
        syn::GenericParam::Type(parameter) => &parameter.ident,
        syn::GenericParam::Const(parameter) => &parameter.ident,
        syn::GenericParam::Lifetime(parameter) => &parameter.lifetime.ident,
    }
}

/// Whether the last tokens are these signs.
fn ends_with(tokens: &[TokenTree], signs: &str) -> bool {
    let mut last = tokens.iter().rev();
    signs.chars().rev().all(|sign| last.next().is_some_and(|token| is_punct(token, sign)))
}

fn regrouped(group: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), stream);
    new.set_span(group.span());
    new.into()
}

/// Replaces the identifiers for which `replacement` has something, other than lifetimes and the later
/// segments of a path.
pub fn substitute(
    tokens: TokenStream,
    replacement: &impl Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mut result = Vec::<TokenTree>::new();
    for token in tokens {
        let is_qualified = ends_with(&result, "::") || ends_with(&result, "'");
        match &token {
            TokenTree::Ident(ident) if !is_qualified => {
                result.extend(replacement(ident).unwrap_or(token.clone().into()))
            }
            TokenTree::Group(group) => {
                result.push(regrouped(group, substitute(group.stream(), replacement)));
            }
            _ => result.push(token),
        }
    }
    result.into_iter().collect()
}
