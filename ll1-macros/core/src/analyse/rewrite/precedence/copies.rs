//! Writing the verdicts into the grammar.
//!
//! Two places share a copy of their nonterminal if their productions are changed alike, and the places
//! within those share their copies too. That is found as for the states of a minimal automaton: all
//! places that are changed alike start in one class, and classes are split until none need be.

use super::places::{Pass, Path, Place, PlaceId, Places};
use super::verdicts::Verdicts;
use crate::base::{Bits, Idx, IndexVec, Interner, Map, index};
use crate::data::bnf::{Bnf, NonterminalId, Production, Role, Symbol};
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, RuleId, TokenId};

index! {
    /// Some places that share a copy.
    Class;
}

type Classes = IndexVec<PlaceId, Class>;

pub fn write_out(
    grammar: &Grammar,
    bnf: &mut Bnf,
    places: &Places,
    verdicts: &Verdicts,
) -> Result<(), TooLarge> {
    let classes = classes(bnf, places, verdicts);
    let mut members = IndexVec::<Class, &Place>::default();
    for (id, place) in places.all.entries() {
        if classes[id].index() == members.len() {
            members.push(place);
        }
    }
    // The copy that has lost the least keeps the number of its nonterminal, and so the name of its rule.
    let losses = members
        .map(|place| place.paths.iter().filter(|it| is_removed(place, it, verdicts)).count());
    let mut fullest = bnf.nonterminals.map(|_| None::<Class>);
    for (class, place) in members.entries() {
        let known = fullest[place.nonterminal].get_or_insert(class);
        *known = if losses[class] < losses[*known] { class } else { *known };
    }
    let written = bnf.nonterminals.clone();
    let copy = |(class, place): (Class, &&Place)| {
        let original = &written[place.nonterminal];
        let is_original = fullest[place.nonterminal] == Some(class);
        if is_original { place.nonterminal } else { bnf.add(original.rule, original.role.clone()) }
    };
    let copies: IndexVec<Class, NonterminalId> = members.entries().map(copy).collect();

    let mut guards = Map::<(RuleId, &Bits<TokenId>), NonterminalId>::default();
    for (class, place) in members.entries() {
        let rule = written[place.nonterminal].rule;
        let mut productions =
            Vec::from_iter(written[place.nonterminal].productions.iter().cloned().map(Some));
        for path in &place.paths {
            let own = &mut productions[path.production];
            let Some(mut production) = own.take().filter(|_| !is_removed(place, path, verdicts))
            else {
                continue;
            };
            let symbols = production.body.iter_mut().filter(|it| it.marker().is_none());
            for (symbol, &pass) in symbols.zip(place.passes(path)) {
                if let Pass::Call(inner) = pass {
                    symbol.symbol = Symbol::Nonterminal(copies[classes[inner]]);
                }
            }
            if let Some(tokens) = verdicts.guard(place, path) {
                let guard = *guards
                    .entry((rule, tokens))
                    .or_insert_with(|| guard(grammar, bnf, rule, tokens));
                let site = bnf.branches[production.branch()].site;
                production = production.followed_by(guard, site);
            }
            *own = Some(production);
        }
        bnf.nonterminals[copies[class]].productions = productions.into_iter().flatten().collect();
        if class.index() % 256 == 0 {
            bnf.check_size()?;
        }
    }
    bnf.entries = places.entries.iter().map(|&place| copies[classes[place]]).collect();
    bnf.check_size()
}

fn guard(grammar: &Grammar, bnf: &mut Bnf, rule: RuleId, tokens: &Bits<TokenId>) -> NonterminalId {
    let id = bnf.add(rule, Role::Guard(tokens.clone()));
    let empty: Production = bnf.ending(rule, grammar.rules[rule].site);
    bnf.nonterminals[id].productions.push(empty);
    id
}

fn is_removed(place: &Place, path: &Path, verdicts: &Verdicts) -> bool {
    place.passes(path).iter().any(|&pass| verdicts.is_lost(pass))
}

/// The classes are numbered in the order of their first places.
fn classes(bnf: &Bnf, places: &Places, verdicts: &Verdicts) -> Classes {
    let (mut changes, mut within) =
        (Interner::<Class, _>::default(), IndexVec::<PlaceId, _>::default());
    let mut classes = places.all.map(|place| {
        let (mut own, mut inner) = (Vec::new(), Vec::new());
        for path in &place.paths {
            if is_removed(place, path, verdicts) {
                own.push((path.production, None));
                continue;
            }
            own.extend(verdicts.guard(place, path).map(|tokens| (path.production, Some(tokens))));
            for pass in place.passes(path) {
                if let Pass::Call(id) = *pass {
                    inner.push(id);
                }
            }
        }
        within.push(inner);
        changes.intern((place.nonterminal, own))
    });
    let mut count = changes.len();
    loop {
        // Only the nonterminals with several classes can tell two places apart.
        let (mut firsts, mut is_split) =
            (bnf.nonterminals.map(|_| None), bnf.nonterminals.map(|_| false));
        for (id, place) in places.all.entries() {
            is_split[place.nonterminal] |=
                *firsts[place.nonterminal].get_or_insert(classes[id]) != classes[id];
        }
        let tells = places.all.map(|place| is_split[place.nonterminal]);
        let mut finer = Interner::<Class, Vec<usize>>::default();
        let split = |(id, inner): (PlaceId, &Vec<PlaceId>)| {
            let mut key = vec![classes[id].index()];
            for &place in inner {
                if tells[place] {
                    key.push(classes[place].index());
                }
            }
            finer.intern(key)
        };
        classes = within.entries().map(split).collect();
        if std::mem::replace(&mut count, finer.len()) == finer.len() {
            return classes;
        }
    }
}
