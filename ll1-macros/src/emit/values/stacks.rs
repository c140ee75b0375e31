//! The fields of `__Values`: a stack for each type of value.

use ll1_core::base::{Idx, Interner};
use ll1_core::data::written::TypeId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::Emitter;

#[derive(Default)]
pub struct Stacks {
    types: Interner<usize, TypeId>,
    has_flags: bool,
}

impl Stacks {
    /// A type's stack, which is thereby declared.
    pub fn field(&mut self, ty: TypeId) -> TokenStream {
        self.types.intern(ty);
        let name = name(ty);
        quote!(self.#name)
    }

    /// Likewise the stack that says which options are `Some`.
    pub fn flags(&mut self) -> TokenStream {
        self.has_flags = true;
        quote!(self.__flags)
    }

    pub fn declaration(&self, emitter: &Emitter<'_>, generics: &syn::Generics) -> TokenStream {
        let private = &emitter.private;
        let fields = self.types.iter().map(|&ty| {
            let (name, ty) = (name(ty), type_of(emitter, ty));
            quote!(#name: #ty,)
        });
        let flags =
            self.has_flags.then(|| quote!(__flags: #private::Vec<::core::primitive::bool>,));
        let (notes, note_types) = notes(emitter);
        let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
        let types = generics.type_params().map(|parameter| &parameter.ident);
        let (generics, _, bounds) = generics.split_for_impl();
        quote! {
            #[allow(single_use_lifetimes, clippy::all, clippy::pedantic, clippy::nursery)]
            pub(super) struct __Values #generics #bounds {
                #(#fields)*
                #flags
                #(#notes: #private::#note_types,)*
                /// Where the rule that finished last started.
                __start: ::core::primitive::usize,
                /// Where the text starts in the whole input.
                __base: ::core::primitive::usize,
                __generics: ::core::marker::PhantomData<(#(&#lifetimes (),)* #(*const #types,)*)>,
            }
        }
    }

    pub fn empty(&self, emitter: &Emitter<'_>) -> TokenStream {
        let (private, names) = (&emitter.private, self.names());
        let (notes, note_types) = notes(emitter);
        quote! {
            Self { #(#names: #private::Vec::new(),)* #(#notes: #private::#note_types::NEW,)* __start: 0, __base: 0, __generics: ::core::marker::PhantomData }
        }
    }

    /// A list of references to all the stacks.
    pub fn all(&self) -> TokenStream {
        let names = self.names();
        quote!(#(&mut __values.#names),*)
    }

    fn names(&self) -> Vec<Ident> {
        let mut names = self.types.map(|&ty| name(ty)).to_vec();
        names.extend(self.has_flags.then(|| format_ident!("__flags")));
        names
    }
}

/// The fields that only some grammars need beside their stacks, and the types of those.
fn notes(emitter: &Emitter<'_>) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let comments = emitter.reads_comments().then(|| (quote!(__comments), quote!(Comments)));
    let depths = emitter.depth_limit.as_ref().map(|_| (quote!(__depths), quote!(Depths)));
    comments.into_iter().chain(depths).unzip()
}

pub fn name(ty: TypeId) -> Ident {
    format_ident!("__stack_{}", ty.index())
}

/// A lifetime that is hidden in a path, as in `Cow<str>`, becomes the input's.
pub fn type_of(emitter: &Emitter<'_>, ty: TypeId) -> TokenStream {
    let (private, ty) = (&emitter.private, emitter.code.types.tokens(ty));
    quote!(#private::Vec<<fn(&'input ()) -> #ty as #private::Returns>::Output>)
}
