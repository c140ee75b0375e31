//! What the attributes of a declaration say.

use ll1_core::data::site::Site;
use ll1_core::data::written::Operator;
use proc_macro2::{Group, Ident, TokenStream};

use super::name::TokenName;
use crate::diagnostics::Extent;

#[derive(Clone, Default)]
pub struct Attributes {
    pub docs: TokenStream,
    pub allows: TokenStream,
    /// Whether `#[allow]` names a lint that covers all the macro's warnings.
    pub allows_warnings: bool,
    pub allows_unused: bool,
    /// Whether `#[allow]` silences the warning about a `#[prefer]` that loses sentences.
    pub allows_lost_sentences: bool,
    /// Whether a `#[cfg]` leaves it out.
    pub is_off: bool,
    pub replace: bool,
    pub rewrite: bool,
    pub defer: bool,
    pub shift: Option<Site>,
    pub prec: Option<TokenName>,
    pub effort: Option<usize>,
    pub error: Option<TokenStream>,
    pub max_depth: Option<usize>,
    pub ignore_case: bool,
    pub bytes: bool,
    pub views: bool,
    pub ast: Option<AstOptions>,
    pub tokens: Option<TokenStream>,
    /// The second type in `#[tokens]`.
    pub lexer_error: Option<TokenStream>,
    pub join_lines: Option<Group>,
    pub runtime: Option<TokenStream>,
    pub label: Option<String>,
    pub priority: i32,
    pub contextual: bool,
    pub modes: Vec<Ident>,
    pub push: Option<Ident>,
    pub pop: bool,
    pub scan: Option<TokenStream>,
    pub before: Option<syn::LitStr>,
    pub not_before: Option<syn::LitStr>,
    pub after: Option<Group>,
    pub adjacent: bool,
    pub when: Option<TokenStream>,
    pub recover: Option<Action>,
    pub hidden: bool,
    pub collapse: bool,
    pub node: Option<Ident>,
    pub operator: Option<(Operator, Extent)>,
    pub above: Option<(i32, Extent)>,
    pub prefer: Option<Site>,
    pub trailing: Option<Site>,
    /// Those that are in their place.
    pub names: Vec<Ident>,
    /// Those that steer the generated lexer.
    pub lexical: Vec<Ident>,
    /// Whether one was malformed. What it stands on would then fail further checks for lack of it.
    pub is_broken: bool,
}

/// What stands in `#[ast(…)]`.
#[derive(Clone, Default)]
pub struct AstOptions {
    pub derives: Vec<syn::Path>,
    pub max_depth: Option<usize>,
}

#[derive(Clone)]
pub struct Action {
    pub is_fallible: bool,
    pub span_name: Option<Ident>,
    pub block: Group,
    /// If it is included, the module of the names that it sees first.
    pub scope: Option<Ident>,
}
