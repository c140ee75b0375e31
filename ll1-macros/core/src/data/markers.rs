//! All that a parse does beside matching.
//!
//! Markers are postfix: each stands after the symbols that it is about. So a rewrite can move whole
//! stretches of a production about, and values and trees stay those of the written grammar.

use super::written::{ActionId, FieldId, KindId, RuleId, TokenId, TypeId};
use crate::base::index;

index! {
    /// Marker 0 is [`Marker::Shift`].
    MarkerId;
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Marker {
    /// The match of a token, among the markers of a step. No production holds one.
    Shift,
    Open(Anchor),
    Close(RuleId),
    /// Ends a shaped rule for the tree, which then ignores its `Close`.
    Make(NodeShape),
    NameToken(FieldId),
    NameNode(FieldId),
    /// Names all that the hidden rule just finished has left to its parent.
    NameChildren(FieldId),
    Value(Computation),
    /// One of these sequences belongs here; a later `Decide` says which.
    Defer(Vec<Vec<MarkerId>>),
    Decide(usize),
}

/// What a tree makes of a match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum NodeShape {
    Node(KindId),
    /// A node, unless it would hold one node and no token. If it `starts_plainly`, any rule that it
    /// opens at is one node without a field.
    Collapse {
        kind: KindId,
        starts_plainly: bool,
    },
    /// No node. If it `is_located`, the markers after it may ask where it started.
    Dissolve {
        is_located: bool,
    },
}

/// Where something starts, seen from just after its first symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Anchor {
    /// With the token just matched.
    Token,
    /// With the rule just finished.
    Node,
    /// With whatever comes next: it has no first symbol, or none that must match.
    Ahead,
}

/// Pops `inputs` from their stacks, and pushes `output`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Computation {
    pub operation: Operation,
    pub inputs: Vec<TypeId>,
    pub output: Option<TypeId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The text of the token just matched.
    TokenText,
    /// The value that the user's lexer gave it.
    Payload(TokenId),
    Offset(Anchor),
    /// Leaves an offset as the start of the rule just finished, for `Offset(Anchor::Node)`.
    Publish,
    /// From an offset to the token just matched.
    Span,
    Text,
    /// The leading comments of that span.
    Comments,
    Tuple,
    Drop,
    Some,
    None,
    /// The height of the `item` stack below a list, of which `read` items are there already.
    ListStart {
        item: TypeId,
        read: usize,
    },
    /// A list of all that the `item` stack holds above a height. So a list is allocated once.
    List {
        item: TypeId,
    },
    /// The offset, if it needs one, is the last input.
    Action(ActionId),
    /// A `#[recover]` value.
    Fallback(ActionId),
}

impl Marker {
    /// Whether it can only be run once the next token is known.
    pub fn needs_lookahead(&self) -> bool {
        match self {
            Self::Open(anchor)
            | Self::Value(Computation { operation: Operation::Offset(anchor), .. }) => {
                *anchor == Anchor::Ahead
            }
            Self::Defer(_) | Self::Decide(_) => true,
            _ => false,
        }
    }
}
