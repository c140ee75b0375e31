//! Left factoring, with inlining where a common prefix is hidden.
//!
//! Inlining need not end, so it has a budget. An attempt that overruns it is undone and retried with
//! less inlining; what is still in conflict then is reported by `analyse`.

mod attempt;
mod before;

use std::ops::ControlFlow;

use self::attempt::{Attempt, Inlining, head};
use self::before::Before;
use crate::base::Map;
use crate::data::bnf::{Bnf, NonterminalId, Production};
use crate::data::fuel::Fuel;
use crate::data::sets::Sets;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, RuleId};
use crate::limits;

/// The attempts that may fail, in all.
const MAX_FAILURES: usize = 100;

/// How often factoring starts again with what it has learnt.
const MAX_RESTARTS: usize = 2;

pub fn factor(
    grammar: &Grammar,
    bnf: &mut Bnf,
    sets: &Sets,
    fuel: &Fuel,
    is_factored: impl Fn(RuleId) -> bool,
) -> Result<(), TooLarge> {
    let before = Before::new(grammar, bnf, sets);
    let mut factoring = Factoring { before, fuel, fallen: Map::default(), failures: 0 };
    let (heads, others): (Vec<_>, Vec<_>) =
        bnf.reachable().into_iter().partition(|&id| is_factored(bnf.nonterminals[id].rule));
    let count = bnf.nonterminals.len();
    for restarts_left in (0..=MAX_RESTARTS).rev() {
        for &id in &heads {
            let defers = grammar.rules[bnf.nonterminals[id].rule].defer;
            let goes_on = factoring.factor(bnf, id, Inlining::Everywhere, defers);
            if goes_on.is_break() || bnf.nonterminals.len() > limits::PRODUCTIONS {
                return bnf.check_size();
            }
        }
        // The other rules can be inlined too, so they are factored just to be learnt from.
        let kept = bnf.nonterminals.len();
        for &id in &others {
            _ = factoring.factor(bnf, id, Inlining::Never, false);
        }
        let restarts = restarts_left > 0
            && bnf.nonterminals.len() > count
            && factoring.before.learn(bnf, &heads);
        bnf.nonterminals.truncate(if restarts { count } else { kept });
        for &id in others.iter().chain(heads.iter().filter(|_| restarts)) {
            bnf.nonterminals[id].productions.clone_from(&factoring.before.productions[id]);
        }
        if !restarts {
            break;
        }
    }
    bnf.check_size()
}

struct Factoring<'a> {
    before: Before<'a>,
    fuel: &'a Fuel,
    /// The inlining that each cluster of each nonterminal fell back to. A restart begins there.
    fallen: Map<(NonterminalId, usize), Inlining>,
    failures: usize,
}

impl Factoring<'_> {
    /// Breaks where a rule that `defers` would be left with a conflict: its choice is made another way.
    fn factor(
        &mut self,
        bnf: &mut Bnf,
        id: NonterminalId,
        most: Inlining,
        defers: bool,
    ) -> ControlFlow<()> {
        let mut productions = Vec::new();
        for (index, cluster) in self.before.clusters(id).into_iter().enumerate() {
            let mut inlining = self.fallen.get(&(id, index)).copied().unwrap_or(most);
            loop {
                if self.failures > MAX_FAILURES || self.fuel.is_spent() {
                    inlining = Inlining::Never;
                }
                let count = bnf.nonterminals.len();
                let mut attempt = Attempt::new(bnf, &self.before, id, inlining);
                let factored = attempt.run(cluster.clone());
                self.fuel.spend(attempt.work());
                if defers && attempt.is_hopeless() {
                    bnf.nonterminals.truncate(count);
                    return ControlFlow::Break(());
                } else if let Some(factored) = factored {
                    productions.extend(factored);
                    break;
                }
                inlining = match inlining {
                    // If nothing ran on, inlining only at starts would do all the same again.
                    Inlining::Everywhere if attempt.ran_on() => Inlining::AtStarts,
                    Inlining::Shallow => Inlining::Never,
                    _ if self.is_settled(bnf, &cluster) => Inlining::Never,
                    _ => Inlining::Shallow,
                };
                bnf.nonterminals.truncate(count);
                self.fallen.insert((id, index), inlining);
                self.failures += 1;
            }
        }
        bnf.nonterminals[id].productions = productions;
        ControlFlow::Continue(())
    }

    /// Whether `#[prefer]` decides among the productions as they stand.
    fn is_settled(&self, bnf: &Bnf, cluster: &[Production]) -> bool {
        let plain = Vec::from_iter(cluster.iter().filter(|it| !bnf.is_preferred(it)));
        let first = |production: &Production| self.before.sets.first_of(&production.body);
        let clash = |a, b| head(a) != head(b) && first(a).intersects(&first(b));
        plain.len() < cluster.len() && !plain.iter().any(|a| plain.iter().any(|b| clash(a, b)))
    }
}
