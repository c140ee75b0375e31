//! The declarations of a grammar, as they were typed.

mod attributes;
mod name;
mod token;

use ll1_core::data::site::Site;
use ll1_core::data::written::{Associativity, Quantifier};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub use self::attributes::*;
pub use self::name::*;
pub use self::token::*;
use crate::diagnostics::Extent;

pub struct File {
    pub header: Header,
    pub uses: Vec<Use>,
    pub includes: Vec<Include>,
    /// What `include` adds beside the `uses`.
    pub scopes: TokenStream,
    pub declarations: Vec<Declaration>,
}

pub struct Include {
    pub path: TokenStream,
    pub extent: Extent,
    /// The number of declarations before it.
    pub position: usize,
}

pub struct Header {
    pub attributes: Attributes,
    pub visibility: TokenStream,
    pub name: Ident,
    pub generics: syn::Generics,
    pub parameters: Vec<Parameter>,
}

impl Header {
    /// Its generics, with `'input`.
    pub fn generics_with_input(&self) -> syn::Generics {
        let mut generics = self.generics.clone();
        if !generics.lifetimes().any(|parameter| parameter.lifetime.ident == "input") {
            let input = syn::Lifetime::new("'input", Span::call_site());
            generics.params.insert(0, syn::GenericParam::Lifetime(syn::LifetimeParam::new(input)));
        }
        generics
    }

    /// The path of `ll1-runtime`, as it is written beside the macro call.
    pub fn runtime(&self) -> TokenStream {
        self.attributes.runtime.clone().unwrap_or(quote!(::ll1_runtime))
    }
}

pub struct Parameter {
    pub name: Ident,
    pub ty: syn::Type,
}

pub struct Use {
    pub attributes: TokenStream,
    pub keyword: Ident,
    pub tree: TokenStream,
}

pub enum Declaration {
    Token(Token),
    Rule(Rule),
    Level(Level),
}

/// A line such as `left "+" "-";`.
pub struct Level {
    pub associativity: Associativity,
    pub names: Vec<TokenName>,
    pub site: Site,
}

pub struct Rule {
    pub attributes: Attributes,
    pub is_public: bool,
    pub name: Ident,
    pub site: Site,
    pub parameters: Vec<Ident>,
    pub ty: RuleType,
    /// Whether that is written as a `Vec`.
    pub gives_list: bool,
    pub alternatives: Vec<Alternative>,
    /// Whether a syntax error cost it any alternatives.
    pub is_broken: bool,
    pub effect: Effect,
    /// Its name in the declarations that were merged into it.
    pub other_names: Vec<Ident>,
}

/// What a declaration does to the rule of its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Defines,
    /// `#[replace]`
    Replaces,
    /// `|=`
    Extends,
}

pub enum RuleType {
    Unit,
    Written(TokenStream),
    /// Lost to a syntax error.
    Unknown,
}

pub struct Alternative {
    pub attributes: Attributes,
    pub items: Vec<Item>,
    pub action: Option<Action>,
    pub site: Site,
}

pub struct Item {
    /// The level in `#[above]`, and where that stands.
    pub above: Option<(i32, Extent)>,
    pub binding: Option<Binding>,
    pub kind: ItemKind,
    pub site: Site,
}

pub struct Binding {
    pub mutability: Option<Ident>,
    pub name: Ident,
}

pub enum ItemKind {
    Literal(Literal),
    Name { name: Ident, arguments: Vec<Item> },
    Group(Vec<Alternative>),
    Repeat(Box<Repeat>),
}

pub struct Repeat {
    pub item: Item,
    pub quantifier: Quantifier,
    pub separator: Option<Item>,
    pub attributes: Attributes,
}

impl Rule {
    /// Every item, at any depth, in the order of the source.
    pub fn items(&self) -> Vec<&Item> {
        self.alternatives.iter().flat_map(|one| &one.items).flat_map(Item::all_items).collect()
    }
}

impl Item {
    /// It, and every item within it, in the order of the source.
    pub fn all_items(&self) -> Vec<&Item> {
        let (mut items, mut waiting) = (Vec::new(), vec![self]);
        while let Some(item) = waiting.pop() {
            items.push(item);
            match &item.kind {
                ItemKind::Literal(_) => {}
                ItemKind::Name { arguments, .. } => waiting.extend(arguments.iter().rev()),
                ItemKind::Group(inner) => {
                    waiting.extend(inner.iter().flat_map(|one| &one.items).rev())
                }
                ItemKind::Repeat(repeat) => {
                    waiting.extend(repeat.separator.iter().chain([&repeat.item]))
                }
            }
        }
        items
    }
}

/// The name without its `r#`.
pub fn unraw(ident: &Ident) -> String {
    ident.to_string().trim_start_matches("r#").into()
}
