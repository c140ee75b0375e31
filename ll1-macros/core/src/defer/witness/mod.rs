//! The evidence for a verdict.
//!
//! The table says which input leads to a cell. The parses of that input are then derived from the
//! grammar, apart from the table, so that no message shows what is not there.

mod contexts;
mod growth;
mod judge;
mod pairs;
mod parses;
mod prefixes;

use self::contexts::Contexts;
pub use self::judge::Judge;
pub use self::pairs::Pairs;
use self::parses::Parses;
use self::prefixes::prefixes;
use super::close::{Cell, Closed};
use super::variants::Variants;
use crate::base::sort;
use crate::data::analysis::Analysis;
use crate::data::bnf::{BranchId, NonterminalId};
use crate::data::deferral::{Deferral, Failure, Limit};
use crate::data::fuel::Fuel;
use crate::data::site::Site;
use crate::data::written::{Grammar, TokenId};

/// The inputs that are looked at for ambiguities.
const MAX_EXAMINED: usize = 40;

/// The states of [`Pairs`] that each open choice gets in each round.
const ROUNDS: [usize; 3] = [40, 400, 4_000];

/// Whether some input may lead to a cell in which readings meet. A preference can cut off all.
///
/// This decides whether a grammar compiles, so it does not depend on the fuel that is left.
pub fn can_meet(variants: &Variants<'_>, closed: &Closed) -> bool {
    !closed.meetings.is_empty()
        && prefixes(variants, &closed.automaton, &closed.meetings, 1, &Fuel::unlimited()).is_some()
}

/// Looks for the evidence against a table that has failed.
pub struct Witness<'a> {
    variants: &'a Variants<'a>,
    closed: &'a Closed,
    judge: Judge<'a>,
    fuel: &'a Fuel,
}

impl<'a> Witness<'a> {
    pub fn new(
        grammar: &Grammar,
        variants: &'a Variants<'a>,
        closed: &'a Closed,
        fuel: &'a Fuel,
    ) -> Self {
        Self { variants, closed, judge: Judge::new(grammar, variants.analysis), fuel }
    }

    /// A short ambiguous input for each choice that is found to have one.
    pub fn ambiguities(&self) -> Vec<Deferral> {
        let searches = [Self::at_meetings, Self::where_it_stopped, Self::at_any_choice];
        let mut results =
            searches.iter().map(|search| self.with_part(3, |fuel| search(self, fuel)));
        let found = results.find(|found| !found.is_empty()).unwrap_or_default();
        self.with_part(3, |fuel| self.shortened(found, fuel))
    }

    /// The verdict on a table for which no ambiguous input is known.
    pub fn other_failure(&self) -> Deferral {
        let tokens = self.with_part(3, |fuel| self.last_input(fuel));
        let branches = self.with_part(3, |fuel| self.partings(&tokens, fuel));
        let grows = || self.with_part(2, |fuel| growth::grows_apart(self.variants, &tokens, fuel));
        let failure = match (&self.closed.overflow, &self.closed.reached) {
            (None, None) => Failure::Met { tokens },
            (Some(_), _) if !self.closed.is_over_budget() && grows() => {
                Failure::Undecided { tokens }
            }
            (_, Some(reached)) => {
                Failure::TooLarge { limit: reached.limit, rules: reached.rules.clone() }
            }
            (Some(overflow), None) => Failure::TooLarge {
                limit: Limit::Repeats(overflow.repeats),
                rules: overflow.rules.clone(),
            },
        };
        Deferral { branches, failure }
    }

    /// Runs a search on one of so many parts of the fuel that is left.
    fn with_part<T>(&self, parts: usize, search: impl FnOnce(&Fuel) -> T) -> T {
        self.fuel.portion(self.fuel.left() / parts, search)
    }

    fn inputs(&self, cells: &[Cell], count: usize, fuel: &Fuel) -> Vec<(Vec<TokenId>, TokenId)> {
        let search =
            |fuel: &Fuel| prefixes(self.variants, &self.closed.automaton, cells, count, fuel);
        if cells.is_empty() {
            Vec::new()
        } else {
            fuel.portion(fuel.left() / 2, search).unwrap_or_default()
        }
    }

    /// An input that leads to where the attempt has failed. It is empty if none is found.
    fn last_input(&self, fuel: &Fuel) -> Vec<TokenId> {
        let cells = match (&self.closed.overflow, &self.closed.reached) {
            (Some(overflow), _) if !self.closed.is_over_budget() => &overflow.cells[..],
            (_, Some(reached)) => reached.cell.as_slice(),
            _ => &self.closed.meetings[..],
        };
        let input = self.inputs(cells, 1, fuel).pop();
        input.map_or(Vec::new(), |(prefix, token)| [prefix, vec![token]].concat())
    }

    fn at_meetings(&self, fuel: &Fuel) -> Vec<Deferral> {
        let mut found = Vec::new();
        for (prefix, token) in self.inputs(&self.closed.meetings, MAX_EXAMINED, fuel) {
            let search = |fuel: &Fuel| Parses::after(self.variants, &prefix, fuel).ambiguity(token);
            if let Some(new) = fuel.portion(fuel.left() / 4, search) {
                self.add(new, &mut found);
            }
        }
        found
    }

    /// Readings that never meet in the table may still end as two parses of one input.
    fn where_it_stopped(&self, fuel: &Fuel) -> Vec<Deferral> {
        let sentences = Parses::after(self.variants, &self.last_input(fuel), fuel).sentences();
        let mut examined = sentences.iter().take(MAX_EXAMINED);
        Vec::from_iter(examined.find_map(|it| self.judge.ambiguity(it, fuel)))
    }

    /// An ambiguity may lie beyond where the table got. This needs no table, and gives each open choice
    /// its turn, so that a large one does not hide a small one.
    fn at_any_choice(&self, fuel: &Fuel) -> Vec<Deferral> {
        let analysis = self.variants.analysis;
        let (mut pairs, mut found) = (Pairs::new(analysis, &analysis.table), Vec::new());
        let mut choices = open_choices(analysis, fuel);
        for states in ROUNDS {
            choices.retain(|&(id, productions)| {
                pairs.start_at_choice(id, productions);
                let check = |_, tokens: Vec<_>| {
                    self.judge.ambiguity(&Option::<Vec<_>>::from_iter(tokens)?, fuel)
                };
                if let Some(new) = pairs.find(states, fuel, &check) {
                    self.add(new, &mut found);
                }
                !pairs.is_exhausted() && !fuel.is_spent()
            });
            if !found.is_empty() {
                break;
            }
        }
        found
    }

    /// Keeps the shortest input for each choice.
    fn add(&self, new: Deferral, found: &mut Vec<Deferral>) {
        let length = |it: &Deferral| match &it.failure {
            Failure::Ambiguous { tokens, .. } => tokens.len(),
            _ => 0,
        };
        match found.iter_mut().find(|known| self.sites(known) == self.sites(&new)) {
            Some(known) if length(&new) < length(known) => *known = new,
            Some(_) => {}
            None => found.push(new),
        }
    }

    /// A search finds the shortest way into an ambiguity, but the way out may be long.
    fn shortened(&self, ambiguities: Vec<Deferral>, fuel: &Fuel) -> Vec<Deferral> {
        let contexts = Contexts::new(self.variants);
        let shorter = |old: &Deferral| {
            let Failure::Ambiguous { tokens, parses } = &old.failure else { return None };
            contexts.shorter(tokens, parses).iter().find_map(|input| {
                let end = self.variants.analysis.bnf.end;
                let any = || Parses::after(self.variants, input, fuel).take(end).two_parses();
                let is_same = |new: &Deferral| self.sites(new) == self.sites(old);
                self.judge.ambiguity(input, fuel).filter(is_same).or_else(|| any().filter(is_same))
            })
        };
        ambiguities.into_iter().map(|old| shorter(&old).unwrap_or(old)).collect()
    }

    fn sites(&self, deferral: &Deferral) -> Vec<Site> {
        let branches = &self.variants.analysis.bnf.branches;
        let mut sites = Vec::from_iter(deferral.branches.iter().map(|&it| branches[it].site));
        sort(&mut sites);
        sites
    }

    /// The choices at which the readings of an input have parted. If there are none, an open choice of
    /// the rules at fault.
    fn partings(&self, tokens: &[TokenId], fuel: &Fuel) -> Vec<BranchId> {
        let (mut parses, mut branches) = (Parses::after(self.variants, &[], fuel), Vec::new());
        for &token in tokens {
            parses = parses.take(token);
            branches = Some(parses.partings()).filter(|it| !it.is_empty()).unwrap_or(branches);
        }
        if !branches.is_empty() {
            return branches;
        }
        let analysis = self.variants.analysis;
        let rules = self.closed.reached.iter().flat_map(|it| &it.rules).map(|it| it.0);
        let is_at_fault =
            |id: NonterminalId| rules.clone().any(|it| it == analysis.bnf.nonterminals[id].rule);
        let open =
            analysis.reachable.iter().copied().filter(|&id| !analysis.contested(id).is_empty());
        let id = open.min_by_key(|&id| !is_at_fault(id)).expect("a choice is deferred");
        let (productions, contested) =
            (&analysis.bnf.nonterminals[id].productions, analysis.contested(id));
        let sharing =
            productions.iter().zip(&analysis.table[id]).filter(|it| it.1.intersects(&contested));
        sharing.map(|it| it.0.branch()).collect()
    }
}

/// The pairs of productions that share a token, and that no `#[prefer]` ranks.
fn open_choices(analysis: &Analysis, fuel: &Fuel) -> Vec<(NonterminalId, [usize; 2])> {
    let Analysis { bnf, reachable, table, .. } = analysis;
    let mut choices = Vec::new();
    for &id in reachable {
        let (row, contested) = (&table[id], analysis.contested(id));
        let is_preferred = |at: usize| bnf.is_preferred(&bnf.nonterminals[id].productions[at]);
        let sharing = Vec::from_iter((0..row.len()).filter(|&at| row[at].intersects(&contested)));
        for (count, &b) in sharing.iter().enumerate().take_while(|it| fuel.spend(2 * it.0)) {
            let is_open =
                |&&a: &&usize| row[a].intersects(&row[b]) && is_preferred(a) == is_preferred(b);
            choices.extend(sharing[..count].iter().filter(is_open).map(|&a| (id, [a, b])));
        }
    }
    choices
}
