//! One attempt to factor productions that start alike.
//!
//! In come the productions of one nonterminal that can start with the same token. Out come productions
//! that start differently, with new nonterminals for their rests, or nothing if the budget runs out.
//! The invariant is that each derivation keeps its tokens, and its markers in their order. A
//! [`Marker`] is a symbol that reads nothing, and stands for an action or the like.
//!
//! Take `s = b "x" "y" | c "x" "z"; b = "n"; c = "n"`, where `B` and `C` are the markers that end `b`
//! and `c`. The *head* of a production is its first symbol that is no marker.
//!
//! 1. The heads `b` and `c` differ, yet both start with `"n"`. So they *hide* a common start, and are
//!    *inlined*: replaced by their productions. That gives `"n" B "x" "y"` and `"n" C "x" "z"`.
//! 2. Productions with one head are *merged*. The head `"n"` moves to their common start.
//! 3. The next head is `"x"` in both, but the markers before it differ. The common start gets a
//!    `Defer` of `B` or `C`, which leaves a hole at run time, and each rest a `Decide` that fills it.
//!    These two markers need no `#[defer]`.
//! 4. Now the heads differ, so the set of the rests becomes a new nonterminal, which is factored in its
//!    turn: `s = "n" Defer "x" s'; s' = Decide(B) "y" | Decide(C) "z"`.
//!
//! A set that was met before gets the nonterminal that it had then. That turns a common repetition
//! into a loop, as the subset construction does for a regular expression. Sets that nest ever deeper
//! never come again, which is what the budget is for.
//!
//! A head is also inlined if it *runs on*, that is, if it could go on with a token that stands after it.
//! In `("a" "=")? "a"`, that puts off the choice until the token after the `"a"`.

use std::cell::Cell;

use super::before::{Before, trailing};
use crate::base::Map;
use crate::data::bnf::{Bnf, NonterminalId, Production, Role, Symbol, Use, shared_choices};
use crate::data::markers::{Marker, MarkerId};
use crate::data::written::RuleId;

/// The symbols that one attempt may copy by inlining.
const BUDGET: usize = 20_000;

/// The fuel that all the work on a copied symbol takes.
const SYMBOL_WORK: usize = 4;

/// How often a shallow attempt lets a rule stand open within itself.
const MAX_NESTING: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inlining {
    /// Also where a nonterminal could go on with a token that stands after it: `("a" "=")? "a"`.
    Everywhere,
    /// Where two productions start with one token through different symbols.
    AtStarts,
    /// Everywhere, but productions that nest ever deeper side by side are left in conflict. So only
    /// they are blamed, and not all that start as they do.
    Shallow,
    Never,
}

impl Inlining {
    /// The part of the budget that it goes without. A better message is worth less waiting than a
    /// grammar that compiles.
    fn handicap(self) -> usize {
        if self == Self::Shallow { BUDGET * 3 / 4 } else { 0 }
    }
}

pub struct Attempt<'a> {
    bnf: &'a mut Bnf,
    before: &'a Before<'a>,
    rule: RuleId,
    inlining: Inlining,
    /// The nonterminal of each set, by the symbols of its productions and whether they are preferred.
    known: Map<Vec<(Vec<Symbol>, bool)>, NonterminalId>,
    waiting: Vec<(NonterminalId, Vec<Production>)>,
    ran_on: Cell<bool>,
    spent: usize,
    /// Whether a shallow attempt has parted productions that start with the same token.
    left_conflict: bool,
}

impl<'a> Attempt<'a> {
    pub fn new(
        bnf: &'a mut Bnf,
        before: &'a Before<'a>,
        id: NonterminalId,
        inlining: Inlining,
    ) -> Self {
        let (rule, (known, waiting, ran_on)) = (bnf.nonterminals[id].rule, Default::default());
        let spent = inlining.handicap();
        Self { bnf, before, rule, inlining, known, waiting, ran_on, spent, left_conflict: false }
    }

    /// Whether a nonterminal could go on with a token that stands after it.
    pub fn ran_on(&self) -> bool {
        self.ran_on.get()
    }

    /// Whether the attempt has shown that no amount of inlining leaves the productions without conflict.
    pub fn is_hopeless(&self) -> bool {
        self.left_conflict || self.inlining == Inlining::Shallow && self.spent > BUDGET
    }

    /// What it has cost, as fuel.
    pub fn work(&self) -> usize {
        SYMBOL_WORK * (self.spent - self.inlining.handicap())
    }

    /// `None` if it overruns its budget.
    pub fn run(&mut self, set: Vec<Production>) -> Option<Vec<Production>> {
        let factored = self.factor(set)?;
        while let Some((id, set)) = self.waiting.pop() {
            self.bnf.nonterminals[id].productions = self.factor(set)?;
        }
        Some(factored)
    }

    fn factor(&mut self, mut set: Vec<Production>) -> Option<Vec<Production>> {
        if self.inlining == Inlining::Shallow
            && set.len() > 1
            && set.iter().any(|it| self.is_deep(it))
        {
            let ways = self.ways(&set)?;
            if ways.len() > 1 {
                let mut seen = self.before.sets.no_tokens();
                for way in &ways {
                    let mut first = self.before.sets.no_tokens();
                    way.iter().for_each(|it| first.add(&self.before.sets.first_of(&it.body)));
                    self.left_conflict |= seen.intersects(&first);
                    seen.add(&first);
                }
                return Some(ways.into_iter().map(|way| self.alone(way)).collect());
            }
        }
        while let Some(id) = self.hiding(&set) {
            set = self.inline(id, set)?;
        }
        let (mut groups, mut of_head) = (Vec::<Vec<Production>>::new(), Map::default());
        for production in set {
            let new = groups.len();
            let index = head(&production).map_or(new, |head| *of_head.entry(head).or_insert(new));
            groups.resize_with(new.max(index + 1), Vec::new);
            groups[index].push(production);
        }
        Some(groups.into_iter().map(|group| self.merge(group)).collect())
    }

    fn is_deep(&self, Production { body, .. }: &Production) -> bool {
        let mut ends =
            body.iter().filter(|symbol| symbol.nonterminal().is_some() || self.closes(symbol));
        let others = ends.clone();
        ends.any(|a| {
            others.clone().filter(|b| (a.symbol, a.site) == (b.symbol, b.site)).count()
                > MAX_NESTING
        })
    }

    /// The productions by the way that they take at the outermost choice still open. Ways that go on
    /// alike stay together. `None` if a `#[prefer]` would settle it, and lose only deep inputs.
    fn ways(&self, set: &[Production]) -> Option<Vec<Vec<Production>>> {
        let depth = set.iter().map(|it| shared_choices(&set[0].trails[0], &it.trails[0])).min()?;
        let branch = |production: &Production| production.trails[0].get(depth).copied();
        let heads = |of: &Production| {
            Vec::from_iter(set.iter().filter(|it| branch(it) == branch(of)).map(head))
        };
        let mut ways: Vec<Vec<Production>> = Vec::new();
        for production in set {
            if self.bnf.branches[branch(production)?].prefer.is_some() {
                return None;
            }
            match ways.iter_mut().find(|way| heads(&way[0]) == heads(production)) {
                Some(way) => way.push(production.clone()),
                None => ways.push(vec![production.clone()]),
            }
        }
        Some(ways)
    }

    /// One production for a set that is factored without regard to any other.
    fn alone(&mut self, mut set: Vec<Production>) -> Production {
        let site = set[0].body.first().map(|symbol| symbol.site).unwrap_or_default();
        let after = self.detach_all(&mut set);
        let trails = set.iter().map(|production| production.trails[0].clone()).collect();
        let start = Production { body: Vec::new(), trails, operator: None, label: None };
        let mut production = start.followed_by(self.nonterminal(set), site);
        production.body.extend(after);
        production
    }

    /// A nonterminal at the start of a production that hides a common prefix. The outermost comes
    /// first, since it may turn out to start with one of the others.
    fn hiding(&self, set: &[Production]) -> Option<NonterminalId> {
        if self.inlining == Inlining::Never {
            return None;
        }
        let firsts: Vec<_> =
            set.iter().map(|production| self.before.sets.first_of(&production.body)).collect();
        let heads: Vec<_> = set.iter().map(head).collect();
        // The tokens that start productions through different heads.
        let (mut seen, mut shared) = (self.before.sets.no_tokens(), self.before.sets.no_tokens());
        let mut of_head = Map::default();
        for (head, first) in heads.iter().zip(&firsts) {
            let own = of_head.entry(head).or_insert_with(|| self.before.sets.no_tokens());
            let mut again = first.clone();
            again.subtract(own);
            again.keep(&seen);
            shared.add(&again);
            own.add(first);
            seen.add(first);
        }
        let candidates = (0..set.len()).filter_map(|index| {
            let Some(Symbol::Nonterminal(id)) = heads[index] else { return None };
            let hides = || self.runs_on(&set[index]) || shared.intersects(&firsts[index]);
            (self.before.height[id] > 0 && hides()).then_some(id)
        });
        candidates.max_by_key(|&id| self.before.height[id])
    }

    /// Whether the head of a production could go on with a token that stands after it.
    fn runs_on(&self, production: &Production) -> bool {
        let Some((head, rest)) = production.body[markers(production).count()..].split_first()
        else {
            return false;
        };
        let continuations = head.nonterminal().map(|id| &self.before.continuations[id]);
        let runs_on = matches!(self.inlining, Inlining::Everywhere | Inlining::Shallow)
            && continuations.is_some_and(|tokens| {
                !tokens.is_empty() && tokens.intersects(&self.before.sets.first_of(rest))
            });
        self.ran_on.set(self.ran_on.get() || runs_on);
        runs_on
    }

    fn inline(&mut self, id: NonterminalId, set: Vec<Production>) -> Option<Vec<Production>> {
        let mut inlined = Vec::new();
        for production in set {
            self.spent += 1;
            if head(&production) != Some(Symbol::Nonterminal(id)) {
                inlined.push(production);
                continue;
            }
            let (before, after) = production.body.split_at(markers(&production).count());
            for inner in &self.before.productions[id] {
                let body = [before, &inner.body, &after[1..]].concat();
                let trail = [&production.trails[0][..], &inner.trails[0]].concat();
                self.spent += body.len() + trail.len();
                let own =
                    self.before.labels[id].filter(|_| !self.before.sets.can_vanish(&inner.body));
                inlined.push(Production {
                    body,
                    trails: vec![trail],
                    label: production.label.or(own),
                    ..production
                });
            }
        }
        (self.spent <= BUDGET).then_some(inlined)
    }

    /// One production for a group with one head: all that they share, then a nonterminal for the rest.
    fn merge(&mut self, mut group: Vec<Production>) -> Production {
        let trails = group.iter().map(|production| production.trails[0].clone()).collect();
        let label = group.iter_mut().filter_map(|production| production.label.take()).last();
        let mut merged =
            Production { body: Vec::new(), trails, operator: group[0].operator, label };
        let mut is_start = true;
        loop {
            let first = head(&group[0]);
            let is_shared = |production| head(production) == first && !self.runs_on(production);
            if first.is_some() && (std::mem::take(&mut is_start) || group.iter().all(is_shared)) {
                self.take_head(&mut group, &mut merged.body);
                continue;
            }
            let (set, after) = match &mut group[..] {
                [only] if first.is_none() => {
                    merged.body.append(&mut only.body);
                    return merged;
                }
                [only] => {
                    let after = self.detach(only, &mut merged.body);
                    (vec![only.clone()], Some(after))
                }
                _ if self.inlining == Inlining::Shallow => {
                    let after = self.detach_all(&mut group);
                    (group.clone(), Some(after))
                }
                _ => (std::mem::take(&mut group), None),
            };
            let site = merged.body[merged.body.len() - 1].site;
            merged = merged.followed_by(self.nonterminal(set), site);
            let Some(after) = after else { return merged };
            group.truncate(1);
            group[0].body = after;
        }
    }

    /// Cuts a lone production down to the rest of the rule that its head was written in: its first
    /// markers go to `body`, and what follows that rule is returned. A nested rule then comes to the
    /// same set as the outer one did, as in `element = "<" NAME ">" element* "<" "/" NAME ">"`.
    fn detach(&self, production: &mut Production, body: &mut Vec<Use>) -> Vec<Use> {
        body.extend(production.body.drain(..markers(production).count()));
        self.detach_all(std::slice::from_mut(production))
    }

    /// Cuts off what all the productions have after the end of a rule, and returns it.
    fn detach_all(&self, set: &mut [Production]) -> Vec<Use> {
        let Before { sets, continuations, .. } = self.before;
        let first = &set[0].body;
        let can_cut = |&end: &usize| {
            let after = &first[end..];
            let runs_on = |id: NonterminalId| continuations[id].intersects(&sets.first_of(after));
            let ends_so = |Production { body, .. }: &Production| {
                body.len().checked_sub(after.len()).is_some_and(|end| {
                    body[end..].iter().zip(after).all(|(a, b)| a.symbol == b.symbol)
                        && !trailing(sets, &body[..end]).any(runs_on)
                })
            };
            self.closes(&first[end - 1]) && set.iter().all(ends_so)
        };
        let after = first[(1..first.len()).find(can_cut).unwrap_or(first.len())..].to_vec();
        for Production { body, .. } in set {
            body.truncate(body.len() - after.len());
        }
        after
    }

    fn closes(&self, symbol: &Use) -> bool {
        symbol.marker().is_some_and(|id| matches!(self.bnf.markers[id], Marker::Close(_)))
    }

    /// Moves the head of the group, and the markers before it, to `body`.
    fn take_head(&mut self, group: &mut [Production], body: &mut Vec<Use>) {
        let mut choices: Vec<Vec<MarkerId>> = Vec::new();
        for production in group.iter() {
            let markers: Vec<_> = markers(production).collect();
            if !choices.contains(&markers) {
                choices.push(markers);
            }
        }
        let taken = &group[0].body[..=choices[0].len()];
        if choices.len() == 1 {
            body.extend(taken);
            let count = taken.len();
            return group.iter_mut().for_each(|production| _ = production.body.drain(..count));
        }
        let head = taken[taken.len() - 1];
        let mut marker =
            |marker| Use { symbol: Symbol::Marker(self.bnf.markers.intern(marker)), ..head };
        for production in group {
            let own: Vec<_> = markers(production).collect();
            let choice = choices.iter().position(|choice| *choice == own).expect("it was added");
            production.body.splice(..=own.len(), [marker(Marker::Decide(choice))]);
        }
        body.extend([marker(Marker::Defer(choices)), head]);
    }

    fn nonterminal(&mut self, set: Vec<Production>) -> NonterminalId {
        let describe = |production: &Production| {
            let is_preferred = self.bnf.is_preferred(production);
            (production.body.iter().map(|symbol| symbol.symbol).collect(), is_preferred)
        };
        let key: Vec<_> = set.iter().map(describe).collect();
        *self.known.entry(key).or_insert_with(|| {
            let mut undecided = Vec::new();
            for production in &set {
                undecided.extend(&production.trails[0]);
            }
            let id = self.bnf.add(self.rule, Role::Factored(undecided));
            self.waiting.push((id, set));
            id
        })
    }
}

/// The markers at the start of a production.
fn markers(production: &Production) -> impl Iterator<Item = MarkerId> {
    production.body.iter().map_while(Use::marker)
}

/// The first symbol after them.
pub fn head(production: &Production) -> Option<Symbol> {
    production.body.iter().find(|symbol| symbol.marker().is_none()).map(|symbol| symbol.symbol)
}
