//! `#[ast]`: a type for each rule that has none, and the actions that fill it.
//!
//! The result is what a user could have written, so the later passes know nothing of it. From
//!
//! ```text
//! expr = #[node(Call)] name:NAME ("(" arguments:expr* ")")? | "nil";
//! ```
//!
//! | Step | Finds |
//! |---|---|
//! | `plan` | `expr` is an enum, of a struct `Call` and a keyword `Nil` |
//! | `fields` | `Call` has one `name` and many `arguments`, and the code that takes them from the items |
//! | `recursion` | `Call` can hold an `Expr`, so it is boxed and counts as a level of depth |
//! | `spelling` | The names, and that both types need `'input` |
//! | `output` | The definitions and the actions, each with its `weight` in the depth |
//!
//! Until `spelling` is known, the type of a rule is a placeholder like `__ast_3`.

mod fields;
mod output;
mod plan;
mod recursion;
mod spelling;
mod weight;

use ll1_core::base::Idx;
use ll1_core::data::written::{KindId, RuleId, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};

use self::recursion::Recursion;
use self::spelling::Spelling;
use super::Resolver;
use crate::code::Form;
use crate::rust;
use crate::syntax::ast::RuleType;

const PLACEHOLDER: &str = "__ast_";

impl Resolver<'_> {
    pub(super) fn gets_type(&self, kind: KindId) -> bool {
        let rule = self.declared[kind];
        self.code.header.attributes.ast.is_some()
            && matches!(rule.ty, RuleType::Unit)
            && rule.alternatives.iter().all(|one| one.action.is_none())
    }

    pub(super) fn generated_type(&mut self, rule: RuleId) -> TypeId {
        let name = format_ident!("{PLACEHOLDER}{}", rule.index());
        self.code.types.formed(name.into_token_stream(), Form::Generated(rule))
    }

    pub(super) fn build_ast(&mut self) {
        let plan = self.plan();
        let recursion = Recursion::new(&plan, &self.grammar, &self.code.types);
        let spelling = Spelling::new(&plan, &self.grammar, &self.code);
        self.output(&plan, &recursion, &spelling);
    }
}

/// The rule whose type this word stands for.
fn placeholder(word: &Ident) -> Option<RuleId> {
    word.to_string().strip_prefix(PLACEHOLDER)?.parse().ok().map(RuleId::new)
}

/// The rules whose types a type mentions.
fn placeholders(ty: &TokenStream) -> Vec<RuleId> {
    rust::words(ty.clone()).iter().filter_map(placeholder).collect()
}
