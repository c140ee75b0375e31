//! Settling each conflict between the end of an alternative and a shift, by Bison's rules.

use std::cmp::Ordering;

use super::endings::Endings;
use super::places::{Pass, Path, Place, Places};
use super::states::LrState;
use crate::base::{Bits, Idx, IndexVec, Interner, Map};
use crate::data::bnf::NonterminalId;
use crate::data::sets::Sets;
use crate::data::written::{Associativity, Grammar, LevelId, TokenId};

type Tokens = Bits<TokenId>;

/// A production, in a state in which it ends.
type End = (LrState, NonterminalId, usize);

pub struct Verdicts {
    /// For each state, the tokens that it may no longer shift, if there are any.
    lost_shifts: IndexVec<LrState, Option<Tokens>>,
    /// The tokens before which a production may no longer end, if there are any.
    lost_ends: Map<End, Tokens>,
    /// Whether each level has settled something, and whether `#[shift]` has.
    pub is_used: IndexVec<LevelId, bool>,
    pub has_defaulted: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Winner {
    End,
    Shift,
    Neither,
}

impl Verdicts {
    pub fn new(grammar: &Grammar, sets: &Sets, endings: &Endings, places: &Places) -> Self {
        let mut verdicts = Self {
            lost_shifts: (0..places.states).map(|_| None).collect(),
            lost_ends: Map::default(),
            is_used: grammar.levels.map(|_| false),
            has_defaulted: false,
        };
        let mut unsettled = Vec::new();
        for (end @ (state, id, production), tokens) in conflicts(sets, endings, places) {
            let own = endings[id][production].as_ref().and_then(|it| it.level);
            for token in tokens.iter() {
                let levels = own.zip(grammar.level_of_token(token));
                let Some((levels, winner)) = levels.and_then(|it| Some((it, winner(grammar, it)?)))
                else {
                    unsettled.push((end, token));
                    continue;
                };
                (verdicts.is_used[levels.0], verdicts.is_used[levels.1]) = (true, true);
                if winner != Winner::Shift {
                    verdicts.lost_shifts[state]
                        .get_or_insert_with(|| sets.no_tokens())
                        .insert(token);
                }
                if winner != Winner::End {
                    verdicts.lost_ends.entry(end).or_insert_with(|| sets.no_tokens()).insert(token);
                }
            }
        }
        // A shift that has lost to one end is in no conflict with another.
        for (end, token) in unsettled.into_iter().filter(|_| grammar.shift.is_some()) {
            if !verdicts.is_lost(Pass::Shift(end.0, token)) {
                verdicts.lost_ends.entry(end).or_insert_with(|| sets.no_tokens()).insert(token);
                verdicts.has_defaulted = true;
            }
        }
        verdicts
    }

    pub fn is_lost(&self, pass: Pass) -> bool {
        let Pass::Shift(state, token) = pass else { return false };
        self.lost_shifts[state].as_ref().is_some_and(|lost| lost.contains(token))
    }

    /// The tokens before which a path may not end, if there are any.
    pub fn guard(&self, place: &Place, path: &Path) -> Option<&Tokens> {
        self.lost_ends.get(&(path.end, place.nonterminal, path.production))
    }
}

/// Each end, with the tokens that can follow it and that its state could also shift.
fn conflicts(sets: &Sets, endings: &Endings, places: &Places) -> Vec<(End, Tokens)> {
    let mut shifts: IndexVec<LrState, Option<Tokens>> = (0..places.states).map(|_| None).collect();
    for place in places.all.iter() {
        for &pass in place.paths.iter().flat_map(|path| place.passes(path)) {
            if let Pass::Shift(state, token) = pass {
                shifts[state].get_or_insert_with(|| sets.no_tokens()).insert(token);
            }
        }
    }
    let (mut ends, mut conflicts) = (Interner::<usize, End>::default(), Vec::new());
    for (id, place) in places.all.entries() {
        for &Path { production, end: state, .. } in &place.paths {
            if let (Some(ending), Some(shifts)) =
                (&endings[place.nonterminal][production], &shifts[state])
            {
                let end = (state, place.nonterminal, production);
                let index = ends.intern(end).index();
                conflicts.resize_with(ends.len(), || (end, sets.no_tokens()));
                conflicts[index].1.add(&places.follow[id].and(shifts).without(&ending.exempt));
            }
        }
    }
    conflicts
}

/// Given the levels of an alternative and of a token.
fn winner(grammar: &Grammar, (end, token): (LevelId, LevelId)) -> Option<Winner> {
    match (end.cmp(&token), grammar.levels[token].associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::End),
        (Ordering::Less, _) | (_, Associativity::Right) => Some(Winner::Shift),
        (_, Associativity::Nonassoc) => Some(Winner::Neither),
        (_, Associativity::Unsaid) => None,
    }
}
