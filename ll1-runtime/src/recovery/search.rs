//! Choosing the repair for one error: plans are tried on copies of the parser, and the one that gets
//! furthest wins.
//!
//! In go a [`Failure`], which is the token that the real parser refused, and the trail of places that it
//! has passed since its last repair. Out comes at most one [`Plan`]: some tokens to skip or to make up, at
//! the error or before it. The other modules propose the plans, in the order of [`super::strategy`].
//!
//! Take `item = "let" NAME "=" NAME ";"` and this input, where the second `let` is refused:
//!
//! ```text
//! let a = b let c = d; let e = ;
//! ```
//!
//! A *trial* copies the parser at the plan's place, carries the plan out, and parses on until that fails
//! or has gone far enough. Its result is a [`Distance`]:
//!
//! | Plan | The copy | Distance |
//! |---|---|---|
//! | Delete the `let` | refuses `c` at once | `Unconfirmed` |
//! | Replace the `b` by another name | refuses the same `let` | `Same` |
//! | Insert a `;` | matches eight tokens, and refuses the last `;` | `Offset(29)` |
//!
//! Any edit can get past a token or two by luck, so a plan counts only once it is *confirmed*: three tokens
//! from the error on have matched, or eight if it skips whole lines, or the input has been accepted. The
//! third plan is confirmed, and wins. The last `;` is then an error of its own, with a search of its own.
//!
//! Two things end a trial early, and with it the search, since no plan could be shown to be better. One is
//! [`HORIZON`] tokens. The other, in an indented text, is two *rests*. A rest is a token at the very start
//! of a line, where the sentence could have ended, as it can between two functions.
//!
//! The invariant: `best` is the first plan with the greatest distance so far, and that is beyond the error.
//! So evidence is ranked by the order of the trials alone, and the real parser makes progress. A trial
//! builds no tree and no value. It does move the one lexer, so each starts by putting that back to its
//! [`Point`]. All work is paid from the recovery's *fuel*, an allowance that grows with the input, and the
//! search ends with what it has when that is spent.

use alloc::vec::Vec;

use super::lines;
use super::plan::{Edit, Plan};
use super::state::{Failure, Goal, Point, Recovery};
use super::stretch::{CONFIRMATION, Halt, Limit};
use super::tokens;
use crate::base::Span;
use crate::driver::{Machine, Refusal};
use crate::lexer::Lexer;
use crate::tables::Language;

/// A plan that carries the parser this many tokens past the error is as good as any. It takes that
/// many to tell the edits that keep long blocks balanced from those that do not.
const HORIZON: usize = 4096;

/// In an indented text, this many rests tell as much.
pub(super) const RESTS: usize = 2;

/// The bytes before the error from which a trial goes token by token.
const APPROACH: usize = 64;

/// How far a trial got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Distance {
    Unconfirmed,
    /// To the same error.
    Same,
    /// To the end of a prefix, with this many tokens, which are too few to confirm it.
    Cursor(usize),
    /// To another error.
    Offset(usize),
    /// To another error, in a later statement: there was a rest on the way.
    Later(usize),
    Horizon,
    /// To where nothing is open: the end of input, or rests.
    Rest,
}

pub(super) struct Choice {
    pub plan: Plan,
    /// The token that the plan closes.
    pub opener: Option<Span>,
    /// Whether it has only the indentation to go by, and may leave the error as it is.
    pub is_in_doubt: bool,
}

/// A plan is confirmed by this many tokens from this offset on.
#[derive(Clone, Copy)]
pub(super) struct Proof {
    pub tokens: usize,
    pub from: usize,
}

pub(super) struct Search<'s, 'a, G, L: Lexer> {
    pub recovery: &'s mut Recovery<'a, G, L>,
    pub failure: &'s Failure,
    /// Whether indentation is evidence.
    pub is_indented: bool,
    /// In order, as far as the survey has come. No plan lies before the first.
    pub points: Vec<Point<L>>,
    /// The tokens so far that hold a line end.
    pub long_tokens: Vec<LongToken>,
    /// The best plan that gets past the error. Among equals, it is the one tried first.
    pub best: Option<(Distance, Plan)>,
    pub proof: Proof,
}

#[derive(Clone, Copy)]
pub(super) struct LongToken {
    pub at: usize,
    pub span: Span,
    /// The number of modes around it, as long as the innermost of them stays open.
    pub open_modes: usize,
}

impl<'s, 'a, G: Language, L: Lexer> Search<'s, 'a, G, L> {
    /// It looks no further back than the last rest, since nothing that is open starts before that.
    pub fn new(recovery: &'s mut Recovery<'a, G, L>, failure: &'s Failure) -> Self {
        let input = recovery.input;
        let is_indented = *recovery.is_indented.get_or_insert_with(|| lines::is_indented(input));
        if failure.rest.is_some() {
            recovery.outline.cut_off(0);
        }
        let trail = core::mem::take(&mut recovery.trail);
        let first = Self::point_from(recovery, &trail, failure.rest.unwrap_or(trail[0].at));
        recovery.trail = trail;
        recovery.spend(failure.machine.place.depth);
        Self {
            recovery,
            failure,
            is_indented,
            points: Vec::from_iter(first),
            long_tokens: Vec::new(),
            best: None,
            proof: Proof { tokens: CONFIRMATION, from: failure.ahead.span.start },
        }
    }

    /// Whether no further plan is worth trying.
    pub fn is_over(&self) -> bool {
        self.recovery.repair_fuel == 0 || self.best.is_some_and(|best| best.0 >= Distance::Horizon)
    }

    /// Whether the error is the end of input.
    pub fn is_at_end(&self) -> bool {
        self.failure.ahead.token == G::automaton().end()
    }

    /// The place before the token `at`, if a plan may lie there.
    pub fn point(&mut self, at: usize) -> Option<Point<L>> {
        Self::point_from(self.recovery, &self.points, at)
    }

    /// The same, as long as the search goes on.
    pub fn start(&mut self, at: usize) -> Option<Point<L>> {
        if self.is_over() { None } else { self.point(at) }
    }

    fn point_from(
        recovery: &mut Recovery<'_, G, L>,
        points: &[Point<L>],
        at: usize,
    ) -> Option<Point<L>> {
        let before = points[..points.partition_point(|point| point.at <= at)].last()?;
        let mut machine = recovery.resume(before);
        recovery.run_stretch(&mut machine, Limit { tokens: at - before.at, ..Limit::NONE });
        Some(Point { at, machine, mark: recovery.lexer.mark() })
    }

    /// Runs `plans` with another proof.
    pub fn proving(&mut self, proof: Proof, plans: impl FnOnce(&mut Self)) {
        let usual = core::mem::replace(&mut self.proof, proof);
        plans(self);
        self.proof = usual;
    }

    /// A copy of the parser that has carried the plan out, if it can.
    pub fn after(&mut self, point: &Point<L>, plan: Plan) -> Option<Machine> {
        if self.is_over() {
            return None;
        }
        let mut machine = self.recovery.resume(point);
        self.recovery.carry_out(&mut machine, plan, None).then_some(machine)
    }

    /// Tries a plan, and keeps it if it is the best so far.
    pub fn consider(&mut self, point: &Point<L>, plan: Plan) {
        if let Some(mut machine) = self.after(point, plan) {
            let halt = self.approach(&mut machine, usize::MAX);
            self.judge(plan, &mut machine, halt);
        }
    }

    /// The first part of a trial: up to the error, or past some `rests` before it.
    pub fn approach(&mut self, machine: &mut Machine, rests: usize) -> Halt {
        let offset = self.proof.from.saturating_sub(APPROACH);
        self.recovery.rests.clear();
        if machine.offset >= offset {
            return Halt::Paused;
        }
        self.recovery.run_stretch(machine, Limit { offset, rests, ..Limit::NONE })
    }

    /// The rest of the trial.
    pub fn judge(&mut self, plan: Plan, machine: &mut Machine, halt: Halt) -> Distance {
        let distance = self.distance(machine, halt);
        // Inside a bracket that joins lines, the parser gets a little further by missing the layout.
        if let (Distance::Offset(_), Some(Edit::Insert(token) | Edit::Replace(token))) =
            (distance, plan.edit)
            && tokens::joins_lines::<G>(token)
        {
            return Distance::Unconfirmed;
        }
        self.offer(plan, distance);
        distance
    }

    /// Keeps a plan if it is the best so far.
    pub fn offer(&mut self, plan: Plan, distance: Distance) {
        if distance > self.best.map_or(Distance::Same, |best| best.0) {
            self.best = Some((distance, plan));
        }
    }

    /// Parses on until that fails, or has gone far enough.
    pub fn run_to_horizon(&mut self, machine: &mut Machine) -> Halt {
        let rests = if self.is_indented { RESTS } else { usize::MAX };
        self.recovery.run_stretch(machine, Limit { tokens: HORIZON, rests, ..Limit::NONE })
    }

    fn distance(&mut self, machine: &mut Machine, mut halt: Halt) -> Distance {
        let (error, Proof { tokens: needed, from }) = (self.failure.ahead, self.proof);
        let (mut confirmed, mut has_rested) = (0, false);
        while matches!(halt, Halt::Paused) && confirmed < needed {
            let ahead = self.recovery.read(machine);
            has_rested |= lines::is_unindented(self.recovery.input, ahead.span)
                && machine.accepts(G::automaton(), G::automaton().end());
            match Recovery::<G, L>::feed(machine, ahead) {
                Ok(ahead) if ahead.token == G::automaton().end() => halt = Halt::Accepted,
                // Where line ends are tokens, a line that is whole again is proof enough.
                Ok(ahead)
                    if ahead.span == error.span
                        && lines::is_line_end(&self.recovery.input[ahead.span]) =>
                {
                    confirmed = needed
                }
                Ok(ahead) => {
                    let is_text = !ahead.span.is_empty() || !G::dfa().lines.makes(ahead.token);
                    confirmed += usize::from(ahead.span.start >= from && is_text)
                }
                Err(ahead) => halt = Halt::Refused(Refusal::Unexpected, ahead),
            }
        }
        if matches!(halt, Halt::Paused) {
            halt = self.run_to_horizon(machine);
            has_rested |= !self.recovery.rests.is_empty();
        }
        let is_at_cursor = match halt {
            Halt::Accepted => self.recovery.goal == Goal::Prefix,
            Halt::Paused => false,
            Halt::Refused(_, ahead) => self.recovery.is_cursor(ahead),
        };
        match halt {
            // A prefix need not end, so a plan that ends it has shown nothing by that.
            _ if is_at_cursor && confirmed == 0 => Distance::Unconfirmed,
            _ if is_at_cursor && confirmed < needed => Distance::Cursor(confirmed),
            Halt::Accepted => Distance::Rest,
            Halt::Paused if self.is_indented && self.recovery.rests.len() >= RESTS => {
                Distance::Rest
            }
            Halt::Paused => Distance::Horizon,
            // A lexer of the user's can have many empty tokens at the error's own offset.
            Halt::Refused(_, ahead) if confirmed >= needed && ahead.span.start > from => {
                match has_rested && self.is_indented {
                    true => Distance::Later(ahead.span.start),
                    false => Distance::Offset(ahead.span.start),
                }
            }
            Halt::Refused(_, ahead) if (ahead.token, ahead.span) == (error.token, error.span) => {
                Distance::Same
            }
            Halt::Refused(..) => Distance::Unconfirmed,
        }
    }
}
