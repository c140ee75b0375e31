//! The user's code, each piece in a function of its own. There `return` and `?` mean what they
//! should, and rustc and the editor see every binding with its type.

use ll1_core::base::Idx;
use ll1_core::data::markers::{Computation, Marker, Operation};
use ll1_core::data::written::{ActionId, TypeId};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Emitter;
use super::names::action_name;
use crate::code::{Action, ActionParameter, Body};
use crate::rust::{self, as_generated, from_depth};
use crate::syntax::ast::{Use, unraw};

impl Emitter<'_> {
    pub(super) fn actions(&self) -> TokenStream {
        // A `use` line is written as if it stood in the generated module, one level out from here.
        // Imports are `pub(super)` so that the entry points, beside this module, see the same names.
        let uses = self.code.uses.iter().map(|Use { attributes, keyword, tree }| {
            let tree = from_depth(tree.clone(), 1);
            // The glob below may bring the same names.
            let may_be_idle = tree.to_string().starts_with("super");
            let tree = if may_be_idle { as_generated(tree) } else { tree };
            // A broken grammar loses some of its code.
            let allow = self.compiled.is_none().then(|| quote!(#[allow(unused_imports)]));
            quote!(#attributes #allow pub(super) #keyword #tree;)
        });
        let (scopes, failure) = (&self.code.scopes, self.failure_items());
        let (options, aliases) = (&self.code.header.attributes.ast, &self.code.ast.aliases);
        let ast = options.as_ref().map(|_| quote!(pub(super) use super::ast; #aliases));
        let is_needed = self.needed_actions();

        let actions = self.code.actions.entries().filter(|(id, _)| is_needed[id.index()]);
        let actions = actions.map(|(id, action)| self.action(id, action));
        let lexing = self.lexer_functions();
        let run = self.run().map(|run| quote!(#[allow(single_use_lifetimes)] #run));
        quote! {
            pub(super) use super::super::*;
            #(#uses)*
            #scopes
            #ast
            #failure
            type __Same<__T> = __T;
            #(#actions)*
            #lexing
            #run
        }
    }

    /// The user's blocks, and the conversions of the values that are used.
    fn needed_actions(&self) -> Vec<bool> {
        let is_users = |action: &Action| matches!(action.body, Body::Block(_) | Body::Fallible(_));
        let mut needed: Vec<_> = self.code.actions.iter().map(is_users).collect();
        let programs = self.compiled.iter().flat_map(|compiled| &compiled.tables.programs.programs);
        for marker in programs.flatten() {
            if let Marker::Value(Computation { operation: Operation::Action(id), .. }) = marker {
                needed[id.index()] = true;
            }
        }
        needed
    }

    fn action(&self, id: ActionId, action: &Action) -> TokenStream {
        let runtime = &self.runtime;
        let bound: Vec<_> =
            action.parameters.iter().map(|p| &p.name).chain(&action.span_name).map(unraw).collect();
        let mut parameters = self.shared_parameters(&bound);
        let is_unknown = |ty: TypeId| ty == self.code.types.unknown;
        let or_inferred = |ty, written: &TokenStream| {
            if is_unknown(ty) { quote!(_) } else { rust::with_hidden_lifetimes(written) }
        };
        for ActionParameter { mutability, name, ty } in &action.parameters {
            let (name, ty) = (binding(name), or_inferred(*ty, self.code.types.tokens(*ty)));
            let mutability = mutability.as_ref().filter(|_| action.scope.is_none());
            parameters.push(quote!(#mutability #name: #ty));
        }
        parameters
            .extend(action.span_name.iter().map(binding).map(|name| quote!(#name: #runtime::Span)));
        let result = or_inferred(action.result, &action.written_result);
        let (result, body, place) = match &action.body {
            Body::Block(block) => (result, self.in_scope(action, block, &bound), block.span()),
            Body::Fallible(block) => {
                let span = rust::generated_at(result.span());
                let result = quote_spanned!(span=> ::core::result::Result<#result, __Failure>);
                (result, self.in_scope(action, block, &bound), block.span())
            }
            // It stands in its piece, which spares rustc a function.
            Body::Built { .. } => return TokenStream::new(),
            Body::Identity(extent) => {
                // rustc blames the type that it infers. This one reaches across the alternative.
                let [first, last] = [extent.first, extent.last].map(rust::generated_at);
                let inferred = [quote_spanned!(first=> self::), quote_spanned!(last=> __Same<_>)];
                let (private, inferred) = (&self.private, TokenStream::from_iter(inferred));
                let body = quote!({ <#inferred as #private::Gives<#result>>::give(__value) });
                (result, body, extent.first)
            }
        };
        let function = self.function(&action_name(id), &parameters, &result, &body, place);
        // Without all its types, rustc could only report echoes. The editor still completes in it.
        let types = action.parameters.iter().map(|parameter| parameter.ty).chain([action.result]);
        let lacks_error_type =
            matches!(action.body, Body::Fallible(_)) && self.code.header.attributes.is_broken;
        let only_in_editor = (lacks_error_type || types.into_iter().any(is_unknown))
            .then(|| quote!(#[cfg(rust_analyzer)]));
        let allows = &action.allows;
        quote!(#only_in_editor #allows #function)
    }

    /// The block of an included action sees the names of its own file first. Those would hide the
    /// parameters too, which are therefore bound again.
    fn in_scope(&self, action: &Action, block: &Group, bound: &[String]) -> TokenStream {
        let Some(scope) = &action.scope else { return block.to_token_stream() };
        let shared = self.code.header.parameters.iter().map(|parameter| &parameter.name);
        let shared: Vec<_> = shared.filter(|name| !bound.contains(&unraw(name))).collect();
        let own =
            action.parameters.iter().map(|parameter| (&parameter.mutability, &parameter.name));
        let own = own
            .chain(action.span_name.iter().filter(|name| *name != "_").map(|name| (&None, name)));
        let (mutabilities, own): (Vec<_>, Vec<_>) =
            own.map(|(it, name)| (it, binding(name))).unzip();
        quote!({
            let __shared = (#(#shared,)*);
            let __own = (#(#own,)*);
            {
                use #scope::*;
                #[allow(unused_variables)]
                let (#(#shared,)*) = __shared;
                match __own { (#(#mutabilities #own,)*) => #block }
            }
        })
    }

    /// When rustc speaks of the function as a whole, it points at `place`.
    pub(super) fn function(
        &self,
        name: &Ident,
        parameters: &[TokenStream],
        result: &TokenStream,
        body: &TokenStream,
        place: Span,
    ) -> TokenStream {
        let generics = self.generics();
        let (generics, _, bounds) = generics.split_for_impl();
        let keyword = Ident::new("fn", rust::generated_at(place));
        quote! {
            #[inline]
            #[allow(unused_lifetimes, single_use_lifetimes, clippy::needless_pass_by_value)]
            #[allow(clippy::ptr_arg, clippy::too_many_arguments, clippy::type_complexity)]
            #[allow(clippy::unnecessary_wraps, clippy::unused_unit, clippy::boxed_local)]
            #[allow(clippy::multiple_bound_locations)]
            #keyword #name #generics(#(#parameters),*) -> #result #bounds #body
        }
    }
}

/// A keyword of any edition can name a field, and an action then sees it as a raw identifier.
fn binding(name: &Ident) -> Ident {
    if name == "_" { name.clone() } else { rust::ident(&unraw(name), name.span()) }
}
