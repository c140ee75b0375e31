//! The numbers of the things in a grammar.

use crate::base::{Idx, index};

index! {
    /// The terminals come first and end with the end of input; trivia follow.
    TokenId;
    /// A rule, or one instance of a template.
    RuleId;
    /// A variant of the `Rule` enum: a rule or a template as declared, or else a name in `#[node]`.
    KindId;
    /// A type of value. Each has its own stack.
    TypeId;
    ActionId;
    FieldId;
    ModeId;
    /// A line of precedence. A greater one binds tighter.
    LevelId;
}

/// The types that lowering needs by name. They are the first to be numbered, in this order.
#[derive(Clone, Copy)]
pub enum Builtin {
    Unit,
    Text,
    Span,
    /// A list of texts.
    Comments,
    /// Where a span starts, while its end is still to come.
    Offset,
}

impl Builtin {
    pub fn id(self) -> TypeId {
        TypeId::new(self as usize)
    }
}
