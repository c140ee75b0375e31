//! The module `view`: a struct for each kind of node, and an enum for each hidden choice of nodes.

use ll1_core::base::{Idx, IndexVec};
use ll1_core::data::written::{Contents, KindId, Run, Yields};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Emitter;
use super::docs::after_comments;
use crate::rust::{Names, pascal_case};
use crate::syntax::ast::unraw;

enum View {
    /// The kind is no node, and no choice of nodes.
    None,
    /// Its children.
    Struct(Contents),
    /// The kinds of its variants, in order.
    Enum(Vec<KindId>),
}

struct Views<'a> {
    emitter: &'a Emitter<'a>,
    views: IndexVec<KindId, View>,
    names: IndexVec<KindId, Ident>,
    node: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn views(&self) -> TokenStream {
        let (runtime, views) = (&self.runtime, self.classify());
        let node = quote!(#runtime::Node<'tree, 'input, super::Language>);
        let names = self.view_names(&views);
        let views = Views { emitter: self, views, names, node };
        let items = self.grammar.kinds.ids().filter_map(|kind| views.view(kind));
        quote! {
            /// Typed views of the nodes of a tree.
            #[allow(non_camel_case_types, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery)]
            pub mod view {
                use super::#runtime;
                #(#items)*
            }
        }
    }

    fn classify(&self) -> IndexVec<KindId, View> {
        let (grammar, yields) = (self.grammar, Yields::new(self.grammar));
        let mut children: IndexVec<KindId, Option<Contents>> = grammar.kinds.map(|_| None);
        for (id, rule) in grammar.rules.entries() {
            // A tree has a root, whatever its entry point is.
            let is_root = grammar.entries.contains(&id) && !yields.rules[id].all.is_one_node();
            for alternative in &rule.alternatives {
                let Some(kind) = rule.node_of(alternative).or(is_root.then_some(rule.kind)) else {
                    continue;
                };
                let known = children[kind].take().unwrap_or_default();
                children[kind] = Some(known.or(&yields.inside(alternative)));
            }
        }
        let view = |kind| {
            let instances = self.instances[kind].iter().map(|&id| &yields.rules[id]);
            let mut all = instances.fold(Contents::default(), Contents::or).all;
            all.nodes.retain(|kind| kind.index() < grammar.kinds.len());
            match children[kind].take() {
                Some(children) => View::Struct(children),
                None if all.is_one_node() && !all.nodes.is_empty() => View::Enum(all.nodes),
                None => View::None,
            }
        };
        grammar.kinds.ids().map(view).collect()
    }

    /// Where two names meet, the one that is written in Pascal case keeps it.
    fn view_names(&self, views: &IndexVec<KindId, View>) -> IndexVec<KindId, Ident> {
        let kinds = &self.grammar.kinds;
        let is_kept = |name: &String| *name == pascal_case(name) && name != "Self";
        let is_shown = |kind: KindId| !matches!(views[kind], View::None);
        let kept = kinds.entries().filter(|&(kind, name)| is_shown(kind) && is_kept(name));
        let mut taken = Names::new(kept.map(|(_, name)| name).chain([&"Self".into()]));
        let name = |(kind, name): (KindId, &String)| {
            let span = self.code.kinds[kind].span;
            match is_kept(name) || !is_shown(kind) {
                true => Ident::new(name, span),
                false => taken.fresh(pascal_case(name), span),
            }
        };
        kinds.entries().map(name).collect()
    }
}

impl Views<'_> {
    fn view(&self, kind: KindId) -> Option<TokenStream> {
        let Self {
            emitter: Emitter { runtime, private, code, variants: rules, .. },
            node,
            names,
            ..
        } = self;
        let (name, rule, option) = (&names[kind], &rules[kind], quote!(::core::option::Option));
        let link = format!("[`Rule::{0}`](super::Rule::{0})", unraw(rule));
        let (summary, definition, cast, inner, fields) = match &self.views[kind] {
            View::None => return None,
            View::Struct(children) => (
                format!("A node of the kind {link}."),
                quote!(struct #name<'tree, 'input>(#node);),
                quote!((node.rule() == super::Rule::#rule).then_some(Self(node))),
                quote!(self.0),
                self.fields(children),
            ),
            View::Enum(kinds) => {
                let variants: Vec<_> = kinds.iter().map(|&kind| &names[kind]).collect();
                let rules = kinds.iter().map(|&kind| &rules[kind]);
                let docs = variants.iter().map(|name| format!("A [`{name}`]."));
                (
                    format!("One of the nodes that {link} stands for."),
                    quote!(enum #name<'tree, 'input> {
                        #(#[doc = #docs] #variants(#variants<'tree, 'input>),)*
                    }),
                    quote!(match node.rule() {
                        #(super::Rule::#rules => #option::Some(Self::#variants(#variants(node))),)*
                        _ => #option::None,
                    }),
                    quote!(match self { #(Self::#variants(view) => view.0,)* }),
                    TokenStream::new(),
                )
            }
        };
        let docs = after_comments(&code.kinds[kind].docs, &summary);
        Some(quote! {
            #docs
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            pub #definition

            impl<'tree, 'input> #name<'tree, 'input> {
                /// The view of `node`, if it is of this kind.
                #[inline]
                #[must_use]
                pub fn cast(node: #node) -> #option<Self> {
                    #cast
                }

                /// The node that this is a view of.
                #[inline]
                #[must_use]
                pub fn node(self) -> #node {
                    #inner
                }

                #fields
            }

            impl<'tree, 'input> #private::View<'tree, 'input, super::Language> for #name<'tree, 'input> {
                #[inline]
                fn from_element(element: #runtime::Element<'tree, 'input, super::Language>) -> #option<Self> {
                    Self::cast(element.as_node()?)
                }
            }
        })
    }

    fn fields(&self, children: &Contents) -> TokenStream {
        let Emitter { runtime, private, grammar, .. } = self.emitter;
        let own = ["cast", "node"].map(String::from);
        let declared = children.fields.iter().map(|(field, _)| &grammar.fields[*field]);
        let mut taken = Names::new(declared.chain(&own));
        let mut methods = TokenStream::new();
        for (field, run) in &children.fields {
            let (name, number, ty) = (&grammar.fields[*field], field.word(), self.type_of(run));
            let method = match own.contains(name) {
                true => taken.fresh(name.clone(), Span::call_site()),
                false => taken.declared(name, Span::call_site()),
            };
            let (docs, result, function) = match run.several {
                true => (
                    format!("All that is bound to `{name}`."),
                    quote!(#runtime::Fields),
                    quote!(fields),
                ),
                false => (
                    format!("What is bound to `{name}`."),
                    quote!(::core::option::Option),
                    quote!(field),
                ),
            };
            methods.extend(quote! {
                #[doc = #docs]
                #[inline]
                #[must_use]
                pub fn #method(self) -> #result<#ty> {
                    #private::#function(self.0, #number)
                }
            });
        }
        methods
    }

    /// The narrowest type that holds all that a field can be.
    fn type_of(&self, run: &Run) -> TokenStream {
        let runtime = &self.emitter.runtime;
        let untyped = |name| quote!(#runtime::#name<'tree, 'input, super::Language>);
        match (run.has_tokens, run.nodes.is_empty()) {
            (true, true) => return untyped(quote!(Leaf)),
            (true, false) => return untyped(quote!(Element)),
            (false, _) => {}
        }
        let size = |kind: KindId| match &self.views[kind] {
            View::Struct(_) => (run.nodes == [kind]).then_some(1),
            View::Enum(kinds) => {
                let covers = run.nodes.iter().all(|kind| kinds.binary_search(kind).is_ok());
                (covers && !run.nodes.is_empty()).then_some(kinds.len())
            }
            View::None => None,
        };
        let is_enum = |kind| matches!(self.views[kind], View::Enum(_));
        let rank = |kind| Some((run.rules != [kind], size(kind)?, is_enum(kind), kind));
        match self.views.ids().filter_map(rank).min() {
            Some((.., kind)) => {
                let name = &self.names[kind];
                quote!(#name<'tree, 'input>)
            }
            None => self.node.clone(),
        }
    }
}
