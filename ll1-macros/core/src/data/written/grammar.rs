//! A whole grammar.

use super::ids::{FieldId, KindId, LevelId, ModeId, RuleId, TokenId};
use super::precedence::Level;
use super::rule::{Alternative, ItemKind, Rule};
use super::token::{Fragment, Layout, Token};
use crate::base::graph::{self, Graph};
use crate::base::{Idx, IndexVec};
use crate::data::site::Site;

#[derive(Clone, Default)]
pub struct Grammar {
    pub tokens: IndexVec<TokenId, Token>,
    pub end: TokenId,
    pub fragments: Vec<Fragment>,
    pub layout: Option<Layout>,
    pub rules: IndexVec<RuleId, Rule>,
    pub kinds: IndexVec<KindId, String>,
    pub entries: Vec<RuleId>,
    pub fields: IndexVec<FieldId, String>,
    pub modes: IndexVec<ModeId, String>,
    pub levels: IndexVec<LevelId, Level>,
    /// Where `#[shift]` stands.
    pub shift: Option<Site>,
    pub input: Input,
    pub max_depth: usize,
    /// The `n` of `#[defer(effort = n)]`.
    pub effort: Option<usize>,
    /// The module's name, for errors about the grammar as a whole.
    pub site: Site,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Input {
    #[default]
    Text,
    Bytes,
}

impl Grammar {
    /// Whether conflicts are to be settled as in yacc.
    pub fn has_precedence(&self) -> bool {
        !self.levels.is_empty() || self.shift.is_some()
    }

    pub fn level_of_token(&self, token: TokenId) -> Option<LevelId> {
        self.levels.ids().find(|&id| self.levels[id].tokens.contains(&token))
    }

    /// That of its `#[prec]`, or else the one that all its last tokens have.
    pub fn level_of(&self, alternative: &Alternative) -> Option<LevelId> {
        alternative.prec.or_else(|| {
            let tokens = alternative.last_tokens();
            let level = self.level_of_token(*tokens.first()?);
            level.filter(|_| tokens.iter().all(|&token| self.level_of_token(token) == level))
        })
    }

    pub fn terminals(&self) -> usize {
        self.end.index() + 1
    }

    /// What the limits of deferring are multiplied by.
    pub fn effort(&self) -> usize {
        self.effort.unwrap_or(1)
    }

    /// The number of its alternatives and items.
    pub fn size(&self) -> usize {
        self.rules.iter().map(|rule| rule.alternatives.len() + rule.items().len()).sum()
    }

    /// The rules that the entry points reach.
    pub fn reachable(&self) -> Vec<RuleId> {
        let uses: Graph<RuleId> = self.rules.map(|rule| {
            let items = rule.items().into_iter();
            items
                .filter_map(|item| if let ItemKind::Rule(id) = item.kind { Some(id) } else { None })
                .collect()
        });
        graph::reachable(&uses, self.entries.iter().copied())
    }
}
