//! Error recovery: turning any input into a sentence, so that a sink never sees an error.
//!
//! The real parser runs as it would without recovery, and leaves a [`trail`]. At an error, a [`search`]
//! tries plans on copies of it, in the order of the [`strategy`]. The real parser then goes back to the
//! best and carries it out. Failing that, it [`skip`]s to a token that the stack can take.

pub(crate) mod actions;
mod blame;
mod closing;
mod faults;
mod invented;
mod lines;
mod opening;
mod outlet;
mod outline;
mod plan;
mod repair;
mod resync;
mod search;
mod skip;
mod state;
mod strategy;
mod stretch;
mod strings;
mod survey;
mod terminators;
mod tokens;
mod trail;
mod transcript;
mod way_out;

use alloc::vec::Vec;

use self::faults::Faults;
use self::search::Choice;
use self::state::{Failure, Goal, Recovery};
use self::stretch::CONFIRMATION;
use self::trail::Real;
pub(crate) use self::transcript::Transcript;
use crate::driver::{Machine, Refusal, Rewind};
use crate::errors::Fault;
use crate::lexer::Lexer;
use crate::tables::Language;

/// The most errors that one recovering parse reports. After that many syntax errors, it skips the rest.
pub const MAX_ERRORS: usize = 100;

/// Runs a sentence that resembles the input into `sink`, and returns the input's errors.
pub(crate) fn mend<G: Language>(
    input: &[u8],
    lexer: &mut impl Lexer,
    entry: u16,
    sink: &mut impl Rewind,
) -> Vec<Fault> {
    let (mut real, mut faults) = (Real::new(entry, sink), Faults::new(input));
    Recovery::<G, _>::new(Goal::Sentence, input, lexer).run(&mut real, &mut faults);
    real.outlet.finish();
    faults.finish()
}

/// Runs the start of a sentence that resembles the input into `sink`, and gives the parser. That and the
/// lexer stand after the last repair and before the end of input, so what is left can be read as it is.
pub(crate) fn mend_prefix<G: Language>(
    input: &[u8],
    lexer: &mut impl Lexer,
    entry: u16,
    sink: &mut impl Rewind,
) -> Machine {
    let mut real = Real::new(entry, sink);
    Recovery::<G, _>::new(Goal::Prefix, input, lexer).run(&mut real, &mut Faults::new(input));
    real.outlet.finish();
    real.machine
}

impl<G: Language, L: Lexer> Recovery<'_, G, L> {
    fn run(&mut self, real: &mut Real<'_, G, impl Rewind>, faults: &mut Faults<'_>) {
        while let Some(failure) = self.advance(real).filter(|it| !self.is_cursor(it.ahead)) {
            let too_deep = failure.refusal == Refusal::TooDeep;
            let is_news = too_deep || !self.is_own_fault(&failure) && !self.is_echo(&failure);
            faults.meet::<G>(&failure, is_news);
            let gives_up = too_deep || faults.is_full() || self.stack_fuel == 0;
            let choice = if gives_up { None } else { self.choose(&failure) };

            if let Some(Choice { plan, opener, is_in_doubt }) = choice {
                self.go_back(real, plan.at, &failure);
                if is_in_doubt {
                    faults.doubt::<G>(&failure, &real.machine, opener);
                } else {
                    faults.blame(opener);
                }
                let before = self.before_invention(&real.machine, plan);
                self.carry_out(&mut real.machine, plan, Some(&mut real.outlet));
                self.note_repair(before, &real.machine);
                continue;
            }
            self.go_back(real, failure.at, &failure);
            let anchors = if gives_up { Vec::new() } else { self.anchors(&real.machine) };
            let anchor = self.skip_to(&mut real.machine, anchors, &mut real.outlet);
            if anchor == G::automaton().end() {
                return;
            }
            self.note_repair(None, &real.machine);
        }
        if self.goal == Goal::Prefix {
            self.go_back_from_end(real);
        }
    }

    /// Whether an error comes so soon after a repair that it may be the same mistake. Once a line has
    /// matched up to its end, it is not.
    fn is_echo(&self, failure: &Failure) -> bool {
        let (repair, error) = (&self.trail[0], failure.ahead.span);
        let has_matched_a_line = || {
            let since = self.input.get(repair.machine.offset..failure.machine.last.start);
            lines::starts_line(self.input, error)
                && since.is_some_and(|text| text.iter().copied().any(lines::is_break))
        };
        match failure.at - repair.at {
            0 => true,
            CONFIRMATION.. => false,
            _ => !lines::is_line_end(&self.input[error]) && !has_matched_a_line(),
        }
    }
}
