//! What the parser makes of an input once `#[prefer]` has had its say, worked out without a table.

use super::parses::{Parse, Parses, Progress, Side};
use crate::base::Map;
use crate::data::analysis::Analysis;
use crate::data::bnf::{BranchId, NonterminalId};
use crate::data::deferral::{Deferral, Reach};
use crate::data::fuel::Fuel;
use crate::data::written::{Grammar, TokenId};
use crate::defer::variants::{self, Variants};

pub struct Judge<'a> {
    variants: Variants<'a>,
}

impl<'a> Judge<'a> {
    pub fn new(grammar: &Grammar, analysis: &'a Analysis) -> Self {
        Self { variants: variants::build(grammar, analysis) }
    }

    /// The parses of a sentence that no other is preferred to.
    pub fn winners(&self, tokens: &[TokenId], fuel: &Fuel) -> Vec<Vec<Reach>> {
        let best = self.best(tokens, fuel);
        best.all().iter().map(|it| best.reaches(it)).collect()
    }

    /// Two parses of a sentence that no preference settles.
    pub(super) fn ambiguity(&self, tokens: &[TokenId], fuel: &Fuel) -> Option<Deferral> {
        Some(self.best(tokens, fuel)).filter(Parses::is_exhaustive)?.two_parses()
    }

    fn best<'s>(&'s self, tokens: &[TokenId], fuel: &'s Fuel) -> Parses<'s> {
        let (mut parses, _) = self.run(&self.variants.entries, tokens, fuel);
        parses.all_mut().retain(|it| it.cut.is_none());
        let preferred = preferred(parses.all(), |_| true);
        let loses = |side: &Side| side.preferred.is_none() && preferred.contains_key(&side.fork);
        parses.all_mut().retain(|it| !it.sides.iter().any(loses));
        parses
    }

    /// If the input is a sentence all of whose parses are cut: the index of the token that the parser
    /// refuses, and the preferences that are to blame.
    pub fn loss(
        &self,
        entry: NonterminalId,
        tokens: &[TokenId],
        fuel: &Fuel,
    ) -> Option<(usize, Vec<BranchId>)> {
        let (parses, fault) = self.run(&[entry], tokens, fuel);
        let winners = Vec::from_iter(parses.all().iter().filter_map(|it| it.cut));
        (parses.is_exhaustive() && !winners.is_empty()).then_some((fault?, winners))
    }

    /// The parses of the whole input, and the first token that only those can take which are cut.
    fn run<'s>(
        &'s self,
        entries: &[NonterminalId],
        tokens: &[TokenId],
        fuel: &'s Fuel,
    ) -> (Parses<'s>, Option<usize>) {
        let Analysis { bnf, runners_up, .. } = self.variants.analysis;
        let cuts = |side: &Side| {
            let site = side.preferred.and_then(|branch| bnf.branches[branch].prefer);
            side.progress == Progress::Open
                && !site.is_some_and(|it| runners_up.preferences.contains(&it))
        };
        let (mut parses, mut fault) = (Parses::of(&self.variants, entries, fuel), None);
        for (index, &token) in tokens.iter().chain([&bnf.end]).enumerate() {
            parses = parses.take(token);
            let going_on = preferred(parses.all(), cuts);
            for parse in parses.all_mut().iter_mut().filter(|it| it.cut.is_none()) {
                let mut ended = parse
                    .sides
                    .iter()
                    .filter(|it| it.preferred.is_none() && it.progress == Progress::Ended);
                parse.cut = ended.find_map(|side| going_on.get(&side.fork).copied());
            }
            fault = fault.or(parses.all().iter().all(|it| it.cut.is_some()).then_some(index));
        }
        (parses, fault)
    }
}

/// The forks at which a parse that is not cut has taken a preferred side as `wanted`, each with that.
fn preferred(parses: &[Parse], wanted: impl Fn(&Side) -> bool) -> Map<usize, BranchId> {
    let sides = parses.iter().filter(|it| it.cut.is_none()).flat_map(|it| &it.sides);
    sides.filter(|it| wanted(it)).filter_map(|it| Some((it.fork, it.preferred?))).collect()
}
