//! The names that shared actions see. Those are compiled in each grammar, so the names must get there.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::aliases::Alias;
use crate::rust::{self, as_generated, from_depth};
use crate::syntax::ast::{Action, Attributes, Declaration, File, RuleType, Use};

/// Whether the line imports from its own crate. That may be less visible than the shared rules are, so
/// it cannot be exported with them, and each grammar repeats the line.
fn is_repeated(line: &&Use) -> bool {
    let words = Vec::from_iter(line.tree.clone().into_iter().take(4).map(|it| it.to_string()));
    match words.first().map(String::as_str) {
        Some("crate" | "$crate" | "self") => true,
        Some("super") => words.get(3).is_some_and(|word| word != "super"),
        _ => false,
    }
}

/// The items of `__rules`, two modules further in than the macro call.
pub fn export(file: &File, visibility: &TokenStream) -> TokenStream {
    let line = |Use { attributes, keyword, tree }: &Use, visibility: &TokenStream, depth| {
        let tree = as_generated(from_depth(tree.clone(), depth));
        quote!(#attributes #visibility #keyword #tree;)
    };
    let own = file.uses.iter().map(|it| line(it, &TokenStream::new(), 1));
    let exported = file.uses.iter().filter(|it| !is_repeated(it)).map(|it| line(it, visibility, 2));
    let aliases = file.declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Rule(rule) => {
            Some(Alias::of(rule, &file.header.generics, &file.uses)?.definition())
        }
        Declaration::Token(_) | Declaration::Level(_) => None,
    });
    quote! {
        use super::super::*;
        #(#own)*
        #(#aliases)*
        pub mod scope {
            pub use super::super::super::*;
            #(#exported)*
        }
    }
}

/// Makes the declarations of a file fit for a grammar, which finds its `__rules` at `path`. Returns the
/// items that they need among the grammar's actions.
pub fn import(
    file: &mut File,
    path: &TokenStream,
    number: usize,
    grammar: &Attributes,
) -> TokenStream {
    let (module, scope) = (format_ident!("__rules_{number}"), format_ident!("__scope_{number}"));
    let beside = quote!(#module::scope);
    let rerooted = |tokens| rust::rerooted(tokens, &quote!(#scope), &beside);
    let adjust = |Action { block, scope: own, .. }: &mut Action| {
        if let TokenTree::Group(new) = rust::regrouped(block, rerooted(block.stream())) {
            *block = new;
        }
        *own = Some(scope.clone());
    };
    for declaration in &mut file.declarations {
        match declaration {
            Declaration::Rule(rule) => {
                if let Some(path) = Alias::of(rule, &file.header.generics, &file.uses)
                    .map(|it| if grammar.ast.is_some() { it.owning_unless_shown() } else { it })
                    .map(|it| it.path(&module))
                {
                    rule.ty = RuleType::Written(path);
                }
                let actions = rule.alternatives.iter_mut().map(|one| &mut one.action);
                actions.chain([&mut rule.attributes.recover]).flatten().for_each(adjust);
            }
            Declaration::Level(_) => {}
            Declaration::Token(token) => {
                for path in
                    [&mut token.attributes.scan, &mut token.attributes.when].into_iter().flatten()
                {
                    let function = rerooted(path.clone());
                    *path = quote!({ use #scope::*; #function });
                }
            }
        }
    }
    let repeated = file.uses.iter().filter(is_repeated).map(|Use { attributes, keyword, tree }| {
        let beside = quote!(super::#beside);
        let tree = as_generated(rust::rerooted(tree.clone(), &beside, &beside));
        quote!(#attributes pub(super) #keyword #tree;)
    });
    let path = as_generated(from_depth(path.clone(), 2));
    quote! {
        pub(super) use #path as #module;
        mod #scope {
            pub(super) use super::#module::scope::*;
            #(#repeated)*
        }
    }
}
