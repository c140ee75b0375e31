//! The levels that lines such as `left "+" "-";` declare.

use std::fmt;

use super::ids::TokenId;
use super::rule::{Alternative, Item, ItemKind};
use crate::data::site::Site;

/// One line. A later one binds tighter.
#[derive(Clone)]
pub struct Level {
    pub associativity: Associativity,
    pub tokens: Vec<TokenId>,
    pub site: Site,
}

/// What happens where an alternative could end before a token of its own level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    /// It ends.
    Left,
    /// The token is taken first.
    Right,
    /// The token is an error.
    Nonassoc,
    /// The level does not say.
    Unsaid,
}

impl Associativity {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Nonassoc, Self::Unsaid];

    /// The word that starts its line.
    pub fn keyword(self) -> &'static str {
        ["left", "right", "nonassoc", "precedence"][self as usize]
    }
}

impl fmt::Display for Associativity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.keyword())
    }
}

impl Alternative {
    /// Its last token outside options and lists. If that is in a group, one for each alternative there.
    pub fn last_tokens(&self) -> Vec<TokenId> {
        self.items.iter().rev().map(Item::last_tokens).find(|it| !it.is_empty()).unwrap_or_default()
    }
}

impl Item {
    fn last_tokens(&self) -> Vec<TokenId> {
        match &self.kind {
            ItemKind::Token(token, _) => vec![*token],
            ItemKind::Group(inner) => inner.iter().flat_map(Alternative::last_tokens).collect(),
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                inner.last_tokens()
            }
            ItemKind::Rule(_) | ItemKind::Repeat(_) | ItemKind::Unknown(_) => Vec::new(),
        }
    }
}
