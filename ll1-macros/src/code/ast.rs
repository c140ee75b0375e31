//! The types of `#[ast]`.

use proc_macro2::{Ident, TokenStream};

#[derive(Default)]
pub struct Ast {
    pub types: Vec<AstType>,
    /// Aliases among the actions, for the user's types that a name in `ast` would hide.
    pub aliases: TokenStream,
}

pub struct AstType {
    pub name: Ident,
    pub docs: TokenStream,
    /// What it stands for in the grammar.
    pub origin: String,
    pub generics: syn::Generics,
    pub definition: Definition,
}

pub enum Definition {
    /// The fields beside `span`.
    Struct(Vec<(Ident, TokenStream)>),
    Enum(Vec<Variant>),
    Alias(TokenStream),
}

pub struct Variant {
    pub name: Ident,
    pub docs: TokenStream,
    /// Its first alternative, as the grammar has it.
    pub origin: String,
    pub holds: Option<TokenStream>,
}
