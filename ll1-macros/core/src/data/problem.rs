//! What the passes on plain data find wrong. `explain` puts it into words.

use crate::data::bnf::{BranchId, NonterminalId, Use};
use crate::data::deferral::{Deferral, Failure};
use crate::data::size::TooLarge;
use crate::data::written::{RuleId, TokenId};

pub enum Problem {
    /// These rules need one another, and none can finish.
    NoSentence(Vec<RuleId>),
    /// Precedence leaves this entry point no sentence.
    Outranked(RuleId),
    /// The list at this branch could repeat without reading anything.
    EmptyLoop(BranchId),
    /// Each link derives the next and nothing else.
    Cycle(Vec<Link>),
    /// Each link can start with the next.
    LeftRecursion(Vec<Link>),
    Conflict(Conflict),
    /// Following all readings does not settle a choice.
    Deferral(Deferral),
    /// The `#[prefer]` of this branch settles nothing.
    IdlePrefer(BranchId),
    /// The parser never takes `loser`, because `winner` is preferred.
    Shadowed {
        loser: BranchId,
        winner: BranchId,
    },
    TooLarge(TooLarge),
}

impl Problem {
    /// Whether `#[defer]` has found an input with two parses.
    pub fn is_ambiguity(&self) -> bool {
        matches!(self, Self::Deferral(Deferral { failure: Failure::Ambiguous { .. }, .. }))
    }
}

/// One nonterminal of a cycle.
#[derive(Clone)]
pub struct Link {
    pub nonterminal: NonterminalId,
    pub branch: BranchId,
    /// What stands before the next link and can be empty.
    pub hidden_by: Option<Use>,
}

pub struct Conflict {
    pub kind: ConflictKind,
    pub nonterminal: NonterminalId,
    pub token: TokenId,
    /// Two or more. In a FIRST/FOLLOW conflict, the one that takes the token comes first.
    pub choices: Vec<Choice>,
}

#[derive(Clone, Copy)]
pub struct Choice {
    /// Its index in the nonterminal.
    pub production: usize,
    /// Where it parts from the others, in the written grammar.
    pub branch: BranchId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    FirstFirst,
    FirstFollow,
    BothEmpty,
}
