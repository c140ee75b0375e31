//! The sentences that a `#[prefer]` takes from the language.
//!
//! Whether there is one cannot be decided in general. A search with limited fuel proposes inputs, and
//! one counts only if the rules allow it and the parser is then found to reject it.

mod run;
mod shorter;

pub use self::run::{Verdict, run};
use super::excerpt::Mark;
use super::report::underline;
use super::{Explainer, Report};
use crate::base::Interner;
use crate::data::analysis::{Analysis, Loss, Table};
use crate::data::bnf::{Branch, BranchId, NonterminalId, Way};
use crate::data::fuel::Fuel;
use crate::data::sentences::Tokens;
use crate::data::site::Site;
use crate::data::written::{Grammar, TokenId};
use crate::defer::{Judge, Pairs};

/// The states that the search for one `#[prefer]` may visit.
const STATES: usize = 4_000;

/// The fuel for trying all sentences that are shorter than one that it has found.
const SHORTENING: usize = 100_000;

/// A sentence of the grammar that the parser rejects.
pub struct Lost {
    pub tokens: Tokens,
    /// The index of the token at fault.
    pub fault: usize,
}

/// A short sentence that is lost to the `#[prefer]` at `site`. It is the shortest, if the fuel lasts.
pub fn find(grammar: &Grammar, analysis: &Analysis, site: Site, fuel: &Fuel) -> Option<Lost> {
    let is_own = |branch: BranchId| analysis.bnf.branches[branch].prefer == Some(site);
    let losses = Vec::from_iter(analysis.losses.iter().filter(|it| is_own(it.winner)).copied());
    let may_cut = analysis.deferred.is_none()
        || analysis.ranked.iter().any(|it| it.cuts && is_own(it.branch));
    let mut winners = Vec::new();
    for &id in analysis.reachable.iter().filter(|&&id| may_cut && analysis.defers[id]) {
        let productions = analysis.bnf.nonterminals[id].productions.iter().enumerate();
        winners.extend(productions.filter(|it| is_own(it.1.branch())).map(|it| (id, it.0)));
    }
    if losses.is_empty() && winners.is_empty() {
        return None;
    }
    let (unsettled, own) = (restored(analysis, &analysis.losses), restored(analysis, &losses));
    let judge = (!winners.is_empty()).then(|| Judge::new(grammar, analysis));

    // It needs a cell that a `#[prefer]` has taken, and that `table` has.
    let in_table = |table: &Table, entry, tokens: Tokens, fuel: &Fuel| {
        let Verdict::Rejected(fault) = run(analysis, &analysis.table, entry, &tokens, fuel) else {
            return None;
        };
        let is_sentence = run(analysis, table, entry, &tokens, fuel) == Verdict::Accepted;
        is_sentence.then_some(Lost { tokens, fault })
    };
    // It needs a reading that is cut when the preferred one goes on.
    let in_readings = |entry, tokens: Tokens, fuel: &Fuel| {
        let known = Option::<Vec<_>>::from_iter(tokens.clone())?;
        let (fault, blamed) = judge.as_ref()?.loss(entry, &known, fuel)?;
        blamed.into_iter().any(is_own).then_some(())?;
        Some(Lost { fault: refused(analysis, entry, known).unwrap_or(Some(fault))?, tokens })
    };
    let mut pairs = Pairs::new(analysis, &unsettled);
    pairs.start_at_losses(&losses);
    let found =
        pairs.find(STATES, fuel, &|entry, tokens| in_table(&unsettled, entry, tokens, fuel));
    let found = found.or_else(|| {
        let mut pairs = Pairs::new(analysis, &analysis.table);
        pairs.start_against(&winners);
        pairs.find(STATES, fuel, &|entry, tokens| in_readings(entry, tokens, fuel))
    })?;
    let shorter = fuel.portion(SHORTENING, |fuel| {
        shorter::find(analysis, &own, found.tokens.len(), fuel, &|entry, tokens| {
            in_table(&own, entry, tokens.clone(), fuel).or_else(|| in_readings(entry, tokens, fuel))
        })
    });
    shorter.or(Some(found))
}

/// Where the closed table refuses an input, if there is such a table. It knows of the runners-up.
fn refused(
    analysis: &Analysis,
    entry: NonterminalId,
    mut tokens: Vec<TokenId>,
) -> Option<Option<usize>> {
    let entry = analysis.bnf.entries.iter().position(|&it| it == entry)?;
    tokens.push(analysis.bnf.end);
    Some(analysis.deferred.as_ref()?.fault(entry, &tokens))
}

/// The table with some of the cells that were lost to a `#[prefer]`.
fn restored(analysis: &Analysis, losses: &[Loss]) -> Table {
    let mut table = analysis.table.clone();
    for &Loss { loser: (id, production), token, .. } in losses {
        table[id][production].insert(token);
    }
    table
}

impl Explainer<'_> {
    /// A warning for each written `#[prefer]` that is found to lose a sentence.
    pub(super) fn lost_sentences(&self) -> Vec<Report> {
        // The instances of a template share their attribute.
        let (mut sites, mut winners) = (Interner::<usize, _>::default(), Vec::new());
        let cutting = self.analysis.ranked.iter().filter(|it| it.cuts).map(|it| it.branch);
        for id in self.analysis.losses.iter().map(|loss| loss.winner).chain(cutting) {
            let winner = self.branch(id);
            if !self.grammar.rules[winner.rule].allows_lost_sentences
                && sites.len() == sites.intern(winner.prefer)
            {
                winners.push(winner);
            }
        }
        let report = |(index, &winner): (usize, &Branch)| {
            let share = self.fuel.left() / (winners.len() - index);
            self.fuel.portion(share, |fuel| self.lost_sentence(winner, fuel))
        };
        winners.iter().enumerate().filter_map(report).collect()
    }

    fn lost_sentence(&self, winner: Branch, fuel: &Fuel) -> Option<Report> {
        let Lost { mut tokens, fault } = find(self.grammar, self.analysis, winner.prefer?, fuel)?;
        tokens.extend((fault == tokens.len()).then_some(Some(self.grammar.end)));
        let input = self.input(&tokens, fault);
        let carets = underline(input.columns(fault..fault + 1), "^", "");
        let label = if self.grammar.rules[winner.rule].defer && winner.way == Way::Alternative {
            "this goes on even where another alternative is complete"
        } else {
            "this always wins"
        };
        let report = Report::new(winner.prefer?, "this `#[prefer]` loses sentences of the grammar")
            .show(self.excerpt([Mark::new(winner.rule, winner.site, label)]))
            .say("so the parser rejects this input, which the rules allow:")
            .show([input.text, carets]);
        Some(report.help(
            "if that is meant, put #[allow(lost_sentences)] on the rule\n\
             or remove `#[prefer]` to see the conflict and the ways to mend it",
        ))
    }
}
