//! What `#[prefer]` does among readings.
//!
//! A *fork* is a place where readings part, and a `#[prefer]` stands on one of the alternatives. Each
//! reading keeps the side that it has taken for as long as readings of both sides live. That decides
//! two things:
//!
//! - Where two readings meet, the one from the preferred side stays.
//! - Where the preferred alternative goes on and another has ended, as the longer `if` does at an
//!   `else`, the one that has ended falls behind. It is a *runner-up*: it loses wherever it meets a
//!   reading that is ahead, and wins only if all those fail. Where no table can hold the runners-up of
//!   a `#[prefer]`, they are *cut*, that is dropped at once.

use super::reading::{Rank, Reading, Side, Walker};
use crate::base::{Bits, Interner, sort};
use crate::data::analysis::Analysis;
use crate::data::bnf::BranchId;
use crate::data::deferral::Ranked;

/// More forks than any state holds.
const FORKS: u32 = 1 << 10;

/// What the preferences have done so far.
pub struct Preferences {
    /// The branches whose `#[prefer]` keeps its runners-up.
    keep_runners_up: Bits<BranchId>,
    pub ranked: Vec<Ranked>,
    /// The branches that a reading has taken with no preferred rival left.
    pub unrivalled: Bits<BranchId>,
    /// Whether a runner-up has ever come to be the best reading.
    pub has_promoted: bool,
    forks: u32,
}

impl Preferences {
    pub fn new(Analysis { bnf, runners_up, .. }: &Analysis) -> Self {
        let unrivalled = Bits::new(bnf.branches.len());
        let mut keep_runners_up = unrivalled.clone();
        for (id, branch) in bnf.branches.entries() {
            if branch.prefer.is_some_and(|site| runners_up.preferences.contains(&site)) {
                keep_runners_up.insert(id);
            }
        }
        Self { keep_runners_up, ranked: Vec::new(), unrivalled, has_promoted: false, forks: 0 }
    }

    /// The first of some numbers that no fork of this step has.
    pub fn fresh_forks(&mut self) -> u32 {
        self.forks = (self.forks + FORKS) % (1 << 31);
        FORKS + self.forks
    }

    /// Lets the readings fall behind whose alternative has ended where a preferred one goes on. Returns
    /// the work that this took.
    pub fn pass_over_ended(&mut self, walkers: &mut Vec<Walker>) -> usize {
        let goes_on = |own: &Side, other: &Side| {
            own.open.is_some() && other.open.is_none() && !other.is_extended
        };
        let (mut index, mut work) = (0, 0);
        while let Some(loser) = walkers.get(index).map(|it| &it.reading) {
            index += 1;
            if !loser.sides.iter().any(|it| !it.is_preferred && it.open.is_none()) {
                continue;
            }
            work += walkers.len() * loser.sides.len();
            let rivals =
                walkers.iter().filter(|it| it.taker.is_some() && it.reading.rank <= loser.rank);
            let winners =
                Vec::from_iter(rivals.filter_map(|it| beats(&it.reading, loser, goes_on)));
            if let Some(cut) = winners.iter().find(|it| !self.keep_runners_up.contains(it.branch)) {
                self.note(Ranked { branch: cut.branch, cuts: true });
                index -= 1;
                walkers.remove(index);
                continue;
            }
            let reading = &mut walkers[index - 1].reading;
            for Side { fork, branch, .. } in winners {
                self.note(Ranked { branch, cuts: false });
                reading.rank.fall_behind();
                // Its rank says all that the fork could still say.
                if let Some(at) = reading.sides.iter().position(|it| it.fork == fork) {
                    self.unrivalled.insert(reading.sides.remove(at).branch);
                }
            }
        }
        work
    }

    /// Of readings that meet, the index of the one that stays. `None` if nothing ranks them.
    pub fn winner(&mut self, met: &[Walker]) -> Option<usize> {
        let best = met.iter().map(|it| it.reading.rank).min()?;
        let rivals = || met.iter().enumerate().filter(|it| it.1.reading.rank == best);
        let (index, branches) = rivals().find_map(|(index, own)| {
            let others = rivals().filter(|other| other.0 != index);
            let wins = others.map(|(_, other)| beats(&own.reading, &other.reading, |_, _| true));
            Some((index, wins.collect::<Option<Vec<_>>>()?))
        })?;
        branches
            .into_iter()
            .for_each(|Side { branch, .. }| self.note(Ranked { branch, cuts: false }));
        Some(index)
    }

    /// Gives equal sets of readings one spelling. Only the forks that still have both sides stay,
    /// numbered in order, and the ranks close up.
    pub fn normalise(&mut self, walkers: &mut [Walker]) {
        if walkers.iter().all(|it| it.reading.sides.is_empty() && it.reading.rank.0 == 0) {
            return;
        }
        let (mut forks, mut has) = (Interner::<usize, u32>::default(), Vec::new());
        for side in walkers.iter().flat_map(|it| &it.reading.sides) {
            let fork = forks.intern(side.fork);
            has.resize(forks.len(), [false; 2]);
            has[fork][usize::from(side.is_preferred)] = true;
        }
        let mut ranks = Vec::from_iter(walkers.iter().map(|it| it.reading.rank));
        sort(&mut ranks);
        ranks.dedup();
        self.has_promoted |= ranks[0].0 != 0;
        for Walker { reading, .. } in walkers {
            reading.rank = Rank(2 * ranks.partition_point(|&it| it < reading.rank) as u64);
            reading.sides.retain_mut(|side| {
                let fork = forks.intern(side.fork);
                side.fork = has[..fork].iter().filter(|&&it| it == [true; 2]).count() as u32;
                if !has[fork][1] {
                    self.unrivalled.insert(side.branch);
                }
                has[fork] == [true; 2]
            });
        }
    }

    fn note(&mut self, ranked: Ranked) {
        if !self.ranked.contains(&ranked) {
            self.ranked.push(ranked);
        }
    }
}

/// The preferred side by which one reading wins against another, if their sides are as `wanted`.
fn beats(winner: &Reading, loser: &Reading, wanted: impl Fn(&Side, &Side) -> bool) -> Option<Side> {
    let wins = |own: &&Side| {
        let mut others = loser.sides.iter();
        own.is_preferred
            && others.any(|it| it.fork == own.fork && !it.is_preferred && wanted(own, it))
    };
    winner.sides.iter().find(wins).copied()
}
