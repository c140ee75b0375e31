//! The states, and which of them can return to which.
//!
//! A pushed state needs a state to go on in for each outcome that the frame above it can return with.
//! So the outcomes are handed back along the steps, from the states that return to those that push.

use super::advance::Stepper;
use super::lookup::{Lookup, Remainder, Tokens};
use super::reading::{Goal, Reading, Walker};
use crate::automaton::positions::PositionId;
use crate::base::{Idx, IndexVec, Interner, index};
use crate::data::automaton::{OutcomeId, Source, StateId};
use crate::limits;

index! {
    /// The top of the parser's stack after a step: a state, or a pushed state with all that the step
    /// puts above it. How a pushed state's frame can return depends on what is carried down to it, so
    /// the state alone would say too little.
    Segment;
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct State {
    pub readings: Vec<Reading>,
    pub kind: Kind,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Kind {
    /// It follows a match. With one reading of one position, this is a state of a plain table.
    #[default]
    Matched,
    /// Each reading waits for this goal of the frame above.
    Pushed(Vec<Goal>),
    /// A frame has returned. If that carried readings down, the next token is one of these.
    Resumed(Vec<Source>, Option<Tokens>),
}

/// What a frame hands down: the goals that have finished, or else the readings that it carries.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Outcome {
    pub readings: Vec<Reading>,
    pub carry: Option<Carry>,
}

/// Why a frame hands down its readings as they stand.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Carry {
    /// On these, some of the readings would return and others go on.
    pub tokens: Tokens,
    /// False where they would all return, but must be carried all the same.
    pub is_certain: bool,
}

/// A position that stands too often in a reading, once an outcome is carried down to a state.
pub struct Overflowing {
    pub pushed: StateId,
    pub outcome: OutcomeId,
    pub position: PositionId,
    pub limit: usize,
}

pub struct States {
    pub states: Interner<StateId, State>,
    pub outcomes: Interner<OutcomeId, Outcome>,
    pub resumes: IndexVec<StateId, Vec<(OutcomeId, StateId)>>,
    pub overflows: Vec<Overflowing>,
    effort: usize,
    plain: IndexVec<PositionId, Option<StateId>>,
    segments: IndexVec<Segment, Neighbours>,
    alone: IndexVec<StateId, Segment>,
    /// The segments of a pushed state and what is above it, and the number of each among all.
    stacked: Interner<usize, (StateId, Segment)>,
    numbers: Vec<Segment>,
    /// A segment for each outcome that its neighbours have yet to hear of.
    news: Vec<Segment>,
}

#[derive(Default)]
struct Neighbours {
    /// All but outcome 0 that its lowest frame can return from here on.
    outcomes: Vec<OutcomeId>,
    /// The segments that it can take the place of.
    before: Vec<Segment>,
    /// The states that it can stand on, each with the segment of the two.
    below: Vec<(StateId, Segment)>,
    /// How many of the outcomes each of those has heard of.
    told: usize,
}

impl State {
    /// Its readings at the start of a step. A state that awaits several goals has none.
    pub fn walkers(&self) -> Vec<Walker> {
        let mut walkers = Vec::with_capacity(self.readings.len());
        for (index, reading) in self.readings.iter().enumerate() {
            let source = match &self.kind {
                Kind::Matched => Source { reading: index as u16, popped: None },
                Kind::Pushed(awaited_goals) if awaited_goals[0] != Goal::ONLY => break,
                Kind::Pushed(awaited_goals) => {
                    Source { reading: 0, popped: (awaited_goals.len() > 1).then_some(index as u16) }
                }
                Kind::Resumed(sources, _) => sources[index],
            };
            walkers.push(Walker { reading: reading.clone(), index, source, ..Walker::default() });
        }
        walkers
    }
}

impl States {
    pub fn new(lookup: &Lookup<'_>, effort: usize) -> Self {
        let plain = Outcome { readings: vec![Reading::default()], carry: None };
        Self {
            states: Interner::starting_with(State::default()),
            outcomes: Interner::starting_with(plain),
            resumes: [Vec::new()].into_iter().collect(),
            overflows: Vec::new(),
            effort,
            plain: lookup.positions.positions.map(|_| None),
            segments: [Neighbours::default()].into_iter().collect(),
            alone: [Segment::new(0)].into_iter().collect(),
            stacked: Interner::default(),
            numbers: Vec::new(),
            news: Vec::new(),
        }
    }

    pub fn plain(&mut self, position: PositionId) -> StateId {
        if let Some(id) = self.plain[position] {
            return id;
        }
        let readings = vec![Reading { stack: vec![position], ..Reading::default() }];
        let id = self.intern(State { readings, kind: Kind::Matched });
        *self.plain[position].insert(id)
    }

    pub fn intern(&mut self, state: State) -> StateId {
        let id = self.states.intern(state);
        if id.index() == self.alone.len() {
            self.alone.push(self.segments.push(Neighbours::default()));
            self.resumes.push(Vec::new());
        }
        id
    }

    pub fn alone(&self, state: StateId) -> Segment {
        self.alone[state]
    }

    pub fn stacked(
        &mut self,
        lower: StateId,
        upper: Segment,
        stepper: &mut Stepper<'_>,
    ) -> Segment {
        let index = self.stacked.intern((lower, upper));
        if index == self.numbers.len() {
            let segment = self.segments.push(Neighbours::default());
            self.numbers.push(segment);
            self.segments[upper].below.push((lower, segment));
            self.follows(segment, self.alone[lower]);
            for index in 0..self.segments[upper].told {
                let resumed = self.resume(lower, self.segments[upper].outcomes[index], stepper);
                self.follows(segment, self.alone[resumed]);
            }
        }
        self.numbers[index]
    }

    pub fn returns(&mut self, segment: Segment, outcome: OutcomeId) {
        if outcome.index() != 0 && !self.segments[segment].outcomes.contains(&outcome) {
            self.segments[segment].outcomes.push(outcome);
            self.news.push(segment);
        }
    }

    /// Notes that `later` can take the place of `earlier`, and so returns for it.
    pub fn follows(&mut self, earlier: Segment, later: Segment) {
        if self.segments[later].before.last() != Some(&earlier) {
            self.segments[later].before.push(earlier);
            for index in 0..self.segments[later].told {
                self.returns(earlier, self.segments[later].outcomes[index]);
            }
        }
    }

    /// Makes the states that the new outcomes lead to.
    pub fn spread(&mut self, stepper: &mut Stepper<'_>) {
        while let Some(segment) = self.news.pop().filter(|_| !stepper.is_spent()) {
            let Neighbours { outcomes, before, below, told } = &mut self.segments[segment];
            let (outcome, before, below) = (outcomes[*told], before.len(), below.len());
            *told += 1;
            stepper.work += (before + below) / 4;
            for index in 0..before {
                self.returns(self.segments[segment].before[index], outcome);
            }
            for index in 0..below {
                let (lower, both) = self.segments[segment].below[index];
                let resumed = self.resume(lower, outcome, stepper);
                self.follows(both, self.alone[resumed]);
            }
        }
    }

    fn resume(&mut self, pushed: StateId, id: OutcomeId, stepper: &mut Stepper<'_>) -> StateId {
        if let Some(known) = self.resumes[pushed].iter().find(|known| known.0 == id) {
            return known.1;
        }
        let (State { readings, kind }, outcome) = (&self.states[pushed], &self.outcomes[id]);
        let mut walkers = Vec::new();
        for (index, outer) in readings.iter().enumerate() {
            let awaited = if let Kind::Pushed(awaited_goals) = kind {
                awaited_goals[index]
            } else {
                Goal::ONLY
            };
            let (popped, forks) =
                ((readings.len() > 1).then_some(index as u16), stepper.preferences.fresh_forks());
            for (reading, inner) in
                outcome.readings.iter().enumerate().filter(|it| it.1.goal == awaited)
            {
                let source = Source { reading: reading as u16, popped };
                walkers.push(Walker {
                    reading: outer.resumed(inner, forks),
                    source,
                    ..Walker::default()
                });
            }
        }
        stepper.work += 20 + 8 * walkers.len();
        let overflowing =
            walkers.iter().find_map(|it| self.overflowing(&it.reading, stepper.lookup));
        let resumed = if let Some((position, limit)) = overflowing {
            self.overflows.push(Overflowing { pushed, outcome: id, position, limit });
            StateId::new(0)
        } else {
            stepper.normalise(&mut walkers);
            let tokens = outcome.carry.as_ref().map(|carry| carry.tokens.clone());
            let kind = Kind::Resumed(walkers.iter().map(|it| it.source).collect(), tokens);
            self.intern(State {
                readings: walkers.into_iter().map(|it| it.reading).collect(),
                kind,
            })
        };
        self.resumes[pushed].push((id, resumed));
        resumed
    }

    /// A position that stands in the reading too often, and how often it may.
    fn overflowing(&self, reading: &Reading, lookup: &Lookup<'_>) -> Option<(PositionId, usize)> {
        let stack = Some(&reading.stack).filter(|stack| stack.len() >= limits::REPEATS)?;
        stack.iter().find_map(|&position| {
            // Where only markers are left, flattening is likely to help, so it is tried sooner.
            let is_markers = lookup.remainders[position] == Remainder::new(0);
            let limit = limits::REPEATS.saturating_mul(self.effort) - usize::from(is_markers);
            let count = stack.iter().filter(|&&other| other == position).count();
            (count > limit).then_some((position, limit))
        })
    }
}
