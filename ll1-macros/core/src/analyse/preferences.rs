//! Checking that every `#[prefer]` settles something, and leaves a sentence for every branch.
//!
//! The table does not show the second. In `s = x "a" x; x = #[prefer] "a"*;` every production keeps
//! a cell, and yet the first `x` never leaves an `a` for `s`. So this works out between which
//! lookaheads each nonterminal can still be parsed, and then which productions a whole parse can use.

use std::collections::VecDeque;

use crate::base::graph::Graph;
use crate::base::{Bits, Idx, IndexVec, Interner, Map, index};
use crate::data::analysis::{Analysis, Loss, Place};
use crate::data::bnf::{Branch, BranchId, NonterminalId, Role, Symbol};
use crate::data::problem::Problem;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, TokenId};
use crate::limits;

/// A `#[prefer]` can only be judged in a grammar that is otherwise right.
pub fn check(grammar: &Grammar, analysis: &mut Analysis) {
    let is_known = |&id: &_| !matches!(analysis.bnf.nonterminals[id].role, Role::Unknown);
    if analysis.problems.is_empty() && analysis.reachable.iter().all(is_known) {
        let mut problems = problems(analysis, &analysis.losses);
        problems.retain(|problem| match *problem {
            Problem::IdlePrefer(id) => {
                !extends_grouped_operator(grammar, analysis.bnf.branches[id])
            }
            _ => true,
        });
        analysis.problems = problems;
    }
}

/// Whether the branch is an operator that starts with all of another, which has a group, an option
/// or a list. Version 0.1 demanded a `#[prefer]` there, so an idle one must still compile.
fn extends_grouped_operator(grammar: &Grammar, Branch { rule, site, .. }: Branch) -> bool {
    let operators = || grammar.rules[rule].alternatives.iter().filter(|it| it.operator.is_some());
    let Some(long) = operators().find(|it| it.site == site) else { return false };
    operators().any(|short| {
        short.all_items().len() > short.items.len()
            && grammar.show(long).to_string().starts_with(&format!("{} ", grammar.show(short)))
    })
}

fn problems(analysis: &Analysis, losses: &[Loss]) -> Vec<Problem> {
    let Analysis { bnf, reachable, .. } = analysis;
    let mut is_present = bnf.branches.map(|_| false);
    for production in reachable.iter().flat_map(|&id| &bnf.nonterminals[id].productions) {
        for &branch in production.trails.iter().flatten() {
            is_present[branch] = true;
        }
    }
    // The instances of a template share their attribute.
    let mut judged = Interner::<usize, _>::default();
    let ranked = analysis.ranked.iter().map(|it| it.branch);
    let cells = losses.iter().chain(&analysis.runners_up.cells);
    for winner in cells.map(|loss| loss.winner).chain(ranked) {
        judged.intern(bnf.branches[winner].prefer);
    }
    let mut problems = Vec::new();
    for (id, branch) in bnf.branches.entries().filter(|&(id, _)| is_present[id]) {
        if branch.prefer.is_some() && judged.len() == judged.intern(branch.prefer) {
            problems.push(Problem::IdlePrefer(id));
        }
    }
    if !losses.is_empty() {
        match shadowed(analysis, losses, &is_present) {
            Ok(shadowed) => problems.extend(shadowed),
            Err(error) => problems.push(Problem::TooLarge(error)),
        }
    }
    problems
}

/// The branches that lost all their cells; or else one that no sentence takes for another reason.
fn shadowed(
    analysis: &Analysis,
    losses: &[Loss],
    is_present: &IndexVec<BranchId, bool>,
) -> Result<Vec<Problem>, TooLarge> {
    let Analysis { bnf, reachable, table, .. } = analysis;
    let trails = |(id, index): Place| &bnf.nonterminals[id].productions[index].trails;
    let places =
        reachable.iter().flat_map(|&id| (0..table[id].len()).map(move |index| (id, index)));
    // A production that several branches share leaves the choice among them to a later one.
    let taken = |is_used: &dyn Fn(Place) -> bool| {
        let (mut alone, mut shared) = (bnf.branches.map(|_| false), bnf.branches.map(|_| false));
        for place in places.clone().filter(|&place| is_used(place)) {
            let marks = if trails(place).len() == 1 { &mut alone } else { &mut shared };
            for &branch in trails(place).iter().flatten() {
                marks[branch] = true;
            }
        }
        (alone, shared)
    };

    let mut beaten_by = bnf.branches.map(|_| None);
    for loss in losses {
        for &it in trails(loss.loser).iter().flatten() {
            beaten_by[it] = Some(loss.winner);
        }
    }
    let (has_cell, _) = taken(&|(id, index)| !table[id][index].is_empty());
    let without_cell = bnf.branches.ids().filter(|&loser| !has_cell[loser]);
    let problems: Vec<_> = without_cell
        .filter_map(|loser| Some(Problem::Shadowed { loser, winner: beaten_by[loser]? }))
        .collect();
    if !problems.is_empty() {
        return Ok(problems);
    }

    let mut work = 0;
    let mut starved = |losses: &[Loss]| -> Result<Vec<BranchId>, TooLarge> {
        let used = Parses::new(analysis, losses).used(&mut work)?;
        let (alone, shared) = taken(&|(id, index)| used[id][index]);
        let is_taken = |id| alone[id] || shared[id] && beaten_by[id].is_none();
        Ok(bnf.branches.ids().filter(|&id| is_present[id] && !is_taken(id)).collect())
    };
    let Some(&loser) = starved(losses)?.first() else { return Ok(Vec::new()) };
    // To blame is the preference with which, added to those before it, the branch starves.
    let (mut harmless, mut fatal) = (0, losses.len());
    while fatal - harmless > 1 {
        let middle = harmless.midpoint(fatal);
        if starved(&losses[..middle])?.contains(&loser) {
            fatal = middle
        } else {
            harmless = middle
        }
    }
    Ok(vec![Problem::Shadowed { loser, winner: losses[fatal - 1].winner }])
}

index! {
    /// Tokens that the same productions have lost. As lookaheads, they allow the same derivations.
    Class;
}

/// For each lookahead at the end of a nonterminal, some lookaheads at its start.
type Pairs = IndexVec<Class, Bits<Class>>;

struct Parses<'a> {
    analysis: &'a Analysis,
    class_of: IndexVec<TokenId, Class>,
    lost: Map<Place, Bits<Class>>,
    nothing: Pairs,
    /// The pairs between which the table lets each nonterminal derive something.
    possible: IndexVec<NonterminalId, Pairs>,
}

impl<'a> Parses<'a> {
    fn new(analysis: &'a Analysis, losses: &[Loss]) -> Self {
        let mut losers: IndexVec<TokenId, _> =
            (0..=analysis.bnf.end.index()).map(|_| Vec::new()).collect();
        for loss in losses {
            losers[loss.token].push(loss.loser);
        }
        let mut classes = Interner::<Class, _>::default();
        let class_of = losers.map(|places| classes.intern(places.clone()));
        let (none, mut lost) = (Bits::new(classes.len()), Map::default());
        for loss in losses {
            lost.entry(loss.loser).or_insert_with(|| none.clone()).insert(class_of[loss.token]);
        }
        let (nothing, possible) = (classes.map(|_| none.clone()), IndexVec::default());
        Self { analysis, class_of, lost, nothing, possible }
    }

    /// For each production, whether the parse of some sentence takes it.
    fn used(mut self, work: &mut usize) -> Result<IndexVec<NonterminalId, Vec<bool>>, TooLarge> {
        let Analysis { bnf, reachable, .. } = self.analysis;
        let mut spend = |steps: usize| {
            *work += steps;
            TooLarge::check(*work, limits::PREFERENCE_WORK, "steps to check its `#[prefer]` marks")
        };
        let uses = bnf.uses();
        let cost =
            |id| self.nothing.len() * (uses[id].len() + bnf.nonterminals[id].productions.len());
        let costs: IndexVec<NonterminalId, usize> = uses.ids().map(cost).collect();
        spend(costs.iter().sum())?;
        let mut users: Graph<NonterminalId> = uses.map(|_| Vec::new());
        for &id in reachable {
            for &used in &uses[id] {
                users[used].push(id);
            }
        }

        self.possible = uses.map(|_| self.nothing.clone());
        let mut queue = Queue { waiting: VecDeque::new(), is_waiting: uses.map(|_| false) };
        for &id in reachable.iter().rev() {
            queue.add(id);
        }
        while let Some(id) = queue.take() {
            spend(costs[id])?;
            let mut pairs = self.nothing.clone();
            for index in 0..bnf.nonterminals[id].productions.len() {
                for end in pairs.ids() {
                    pairs[end].add(&self.lookaheads((id, index), end)[0]);
                }
            }
            if pairs.as_slice() != self.possible[id].as_slice() {
                self.possible[id] = pairs;
                for &user in &users[id] {
                    queue.add(user);
                }
            }
        }

        let mut needed = uses.map(|_| self.nothing.clone());
        let mut used = bnf.nonterminals.map(|head| vec![false; head.productions.len()]);
        for &entry in &bnf.entries {
            needed[entry][self.class_of[bnf.end]] = Bits::full(self.nothing.len());
            queue.add(entry);
        }
        while let Some(id) = queue.take() {
            spend(costs[id])?;
            for index in 0..used[id].len() {
                for end in self.nothing.ids() {
                    used[id][index] |= self.descend((id, index), end, &mut needed, &mut queue);
                }
            }
        }
        Ok(used)
    }

    fn body(&self, (id, index): Place) -> impl DoubleEndedIterator<Item = Symbol> {
        let body = &self.analysis.bnf.nonterminals[id].productions[index].body;
        body.iter().filter(|symbol| symbol.marker().is_none()).map(|symbol| symbol.symbol)
    }

    /// Before each symbol and after the last, the lookaheads from which a production can reach `end`.
    fn lookaheads(&self, place: Place, end: Class) -> Vec<Bits<Class>> {
        let mut sets = vec![self.nothing[end].clone()];
        sets[0].insert(end);
        for symbol in self.body(place).rev() {
            let (after, mut before) = (&sets[sets.len() - 1], self.nothing[end].clone());
            match symbol {
                Symbol::Terminal(token) if !after.is_empty() => before.insert(self.class_of[token]),
                Symbol::Nonterminal(id) => {
                    for class in after.iter() {
                        before.add(&self.possible[id][class]);
                    }
                }
                _ => {}
            }
            sets.push(before);
        }
        sets.reverse();
        self.lost.get(&place).inspect(|lost| sets[0].subtract(lost));
        sets
    }

    /// Passes what is `needed` of a production on to its symbols. Returns whether anything is.
    fn descend(
        &self,
        place: Place,
        end: Class,
        needed: &mut IndexVec<NonterminalId, Pairs>,
        queue: &mut Queue,
    ) -> bool {
        let mut sets = self.lookaheads(place, end);
        sets[0].keep(&needed[place.0][end]);
        if sets[0].is_empty() {
            return false;
        }
        for (position, symbol) in self.body(place).enumerate() {
            let Symbol::Nonterminal(id) = symbol else { continue };
            for class in sets[position + 1].clone().iter() {
                let mut starts = self.possible[id][class].clone();
                starts.keep(&sets[position]);
                if starts.is_empty() {
                    sets[position + 1].remove(class);
                }
                starts.subtract(&needed[id][class]);
                if !starts.is_empty() {
                    needed[id][class].add(&starts);
                    queue.add(id);
                }
            }
        }
        true
    }
}

/// The nonterminals to look at again, each at most once.
struct Queue {
    waiting: VecDeque<NonterminalId>,
    is_waiting: IndexVec<NonterminalId, bool>,
}

impl Queue {
    fn add(&mut self, id: NonterminalId) {
        if !std::mem::replace(&mut self.is_waiting[id], true) {
            self.waiting.push_back(id);
        }
    }

    fn take(&mut self) -> Option<NonterminalId> {
        self.waiting.pop_front().inspect(|&id| self.is_waiting[id] = false)
    }
}
