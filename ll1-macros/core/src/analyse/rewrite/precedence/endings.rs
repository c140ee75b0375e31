//! The ends of productions at which an alternative of a rule can end.
//!
//! In yacc those are the same. Here a group, an option or a list is a nonterminal too, and its end is
//! the alternative's only if nothing need follow it there.

use crate::base::{Bits, IndexVec};
use crate::data::bnf::{self, Bnf, NonterminalId, Role, Use};
use crate::data::sets::Sets;
use crate::data::written::{Grammar, LevelId, TokenId};

#[derive(Clone)]
pub struct Ending {
    /// That of the alternative. Without one, only `#[shift]` settles anything here.
    pub level: Option<LevelId>,
    /// The tokens with which the alternative itself can go on, so that it does not end before them.
    pub exempt: Bits<TokenId>,
}

/// For each production, its ending if something can be settled there.
pub type Endings = IndexVec<NonterminalId, Vec<Option<Ending>>>;

pub fn endings(grammar: &Grammar, bnf: &Bnf, sets: &Sets) -> Endings {
    let mut endings: Endings = bnf.nonterminals.map(|it| vec![None; it.productions.len()]);
    let mut waiting: Vec<(&[Use], Ending)> = Vec::new();
    for (rule, written) in grammar.rules.entries().filter(|it| !it.1.has_operators()) {
        let id = bnf::nonterminal(rule);
        for (index, alternative) in written.alternatives.iter().enumerate() {
            let level = grammar.level_of(alternative);
            if level.is_some() || grammar.shift.is_some() {
                let ending = Ending { level, exempt: sets.no_tokens() };
                endings[id][index] = Some(ending.clone());
                waiting.push((&bnf.nonterminals[id].productions[index].body, ending));
            }
        }
    }
    while let Some((body, mut ending)) = waiting.pop() {
        for symbol in body.iter().rev().filter(|it| it.marker().is_none()) {
            let is_helper = |&id: &NonterminalId| matches!(bnf.nonterminals[id].role, Role::Helper);
            let Some(id) = symbol.nonterminal().filter(is_helper) else { break };
            for (own, production) in endings[id].iter_mut().zip(&bnf.nonterminals[id].productions) {
                if own.as_ref().is_none_or(|own| !ending.exempt.without(&own.exempt).is_empty()) {
                    let own = own.get_or_insert_with(|| ending.clone());
                    own.exempt.add(&ending.exempt);
                    waiting.push((&production.body, own.clone()));
                }
            }
            if !sets.is_nullable(id) {
                break;
            }
            ending.exempt.add(&sets.first[id]);
        }
    }
    endings
}
