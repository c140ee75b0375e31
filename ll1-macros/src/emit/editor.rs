//! What only rust-analyzer compiles: each use of a name in a grammar, as a Rust path at the same place.
//!
//! The variants of `Rule` and `Token` stand at the declarations and have their documentation. So the
//! editor's own definitions, references, renaming and hovering then work inside the macro.

use ll1_core::base::Map;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::diagnostics::{Extent, compile_error};
use crate::rust::{ident, is_punct, words};
use crate::syntax::ast::{
    Declaration, File, ItemKind, Matcher, Role, Rule, RuleType, Token, TokenName, unraw,
};

pub fn module(file: &File) -> TokenStream {
    let mut names = Names::default();
    for declaration in &file.declarations {
        match declaration {
            Declaration::Rule(rule) => {
                _ = names.0.insert(unraw(&rule.name), Meaning::Rule { is_entry: rule.is_public })
            }
            Declaration::Token(Token { name: TokenName::Ident(name), role, .. })
                if *role != Role::Fragment =>
            {
                names.0.insert(unraw(name), Meaning::Token);
            }
            Declaration::Token(_) | Declaration::Level(_) => {}
        }
    }
    let bodies = file.declarations.iter().map(|declaration| match declaration {
        Declaration::Rule(rule) => names.in_rule(rule),
        Declaration::Level(level) => {
            level.names.iter().filter_map(|it| names.of_token(it)).collect()
        }
        Declaration::Token(token) => {
            names.in_tokens(token.attributes.after.as_ref().map(Group::stream))
        }
    });
    let brackets = names.in_tokens(file.header.attributes.join_lines.as_ref().map(Group::stream));
    let checks = file.declarations.iter().flat_map(blocks).map(check_syntax);
    quote! {
        #(#[allow(warnings)] const _: () = { #bodies };)*
        const _: () = { #brackets };
        macro_rules! __statement {
            ($sound:block $($error:tt)*) => {};
            ($broken:tt $($error:tt)*) => { $($error)* };
        }
        #(#checks)*
    }
}

enum Meaning {
    Token,
    Rule { is_entry: bool },
}

#[derive(Default)]
struct Names(Map<String, Meaning>);

impl Names {
    /// The parameters of a template are local variables.
    fn in_rule(&self, rule: &Rule) -> TokenStream {
        let mut uses = TokenStream::new();
        let mut local =
            |name: &Ident| uses.extend(Some(spelled(name)).map(|name| quote!(let _ = #name;)));
        if let RuleType::Written(ty) = &rule.ty {
            words(ty.clone())
                .iter()
                .filter(|word| rule.parameters.contains(word))
                .for_each(&mut local);
        }
        let names = rule.items().into_iter().filter_map(|item| match &item.kind {
            ItemKind::Name { name, .. } => Some(name),
            _ => None,
        });
        let (locals, others): (Vec<_>, Vec<_>) =
            names.partition(|name| rule.parameters.contains(name));
        locals.into_iter().for_each(local);
        uses.extend(
            others.into_iter().chain(&rule.other_names).filter_map(|name| self.mention(name)),
        );

        let precs = rule.alternatives.iter().filter_map(|one| one.attributes.prec.as_ref());
        uses.extend(precs.filter_map(|name| self.of_token(name)));

        let nodes = rule.alternatives.iter().filter_map(|one| one.attributes.node.as_ref());
        let (nodes, parameters) = (nodes.map(spelled), rule.parameters.iter().map(spelled));
        quote!(#(let #parameters = ();)* #(let _ = super::Rule::#nodes;)* #uses)
    }

    fn of_token(&self, name: &TokenName) -> Option<TokenStream> {
        if let TokenName::Ident(name) = name { self.mention(name) } else { None }
    }

    fn in_tokens(&self, tokens: Option<TokenStream>) -> TokenStream {
        words(tokens.unwrap_or_default()).iter().filter_map(|name| self.mention(name)).collect()
    }

    fn mention(&self, name: &Ident) -> Option<TokenStream> {
        let word = spelled(name);
        Some(match self.0.get(&unraw(name))? {
            Meaning::Token => quote!(let _ = super::Token::#word;),
            Meaning::Rule { is_entry: false } => quote!(let _ = super::Rule::#word;),
            // It names a module too, and both must be renamed.
            Meaning::Rule { is_entry: true } => {
                quote!(let _ = super::Rule::#word; use super::#word as _;)
            }
        })
    }
}

fn spelled(name: &Ident) -> Ident {
    ident(&unraw(name), name.span())
}

fn blocks(declaration: &Declaration) -> Vec<&Group> {
    match declaration {
        Declaration::Rule(rule) => {
            let actions =
                rule.alternatives.iter().map(|one| &one.action).chain([&rule.attributes.recover]);
            actions.flatten().map(|action| &action.block).collect()
        }
        Declaration::Token(Token { matcher: Some(Matcher::Matches { action, .. }), .. }) => {
            Vec::from_iter(action)
        }
        Declaration::Token(_) | Declaration::Level(_) => Vec::new(),
    }
}

/// rust-analyzer does not show a syntax error in what a macro expands to, and this macro has no parser
/// for Rust. So the editor's own tries each statement, and a `macro_rules!` turns a refusal into an error.
fn check_syntax(block: &Group) -> TokenStream {
    let tokens = Vec::from_iter(block.stream());
    let check = |statement: &[TokenTree]| {
        let extent =
            Extent { first: statement[0].span(), last: statement[statement.len() - 1].span() };
        let error = compile_error(extent, "syntax error in the statement that starts here");
        quote!(__statement! { { #(#statement)* } #error })
    };
    tokens.split_inclusive(|token| is_punct(token, ';')).map(check).collect()
}
