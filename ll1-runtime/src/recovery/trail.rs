//! The real parser, and the places to which it can go back.

use alloc::vec::Vec;

use super::outlet::{Mark, Outlet};
use super::state::{Failure, Point, REACH, Recovery};
use super::stretch::{Course, Halt, Limit, run_stretch};
use crate::driver::{Machine, Rewind};
use crate::lexer::Lexer;
use crate::tables::Language;

/// The fewest tokens between two points of the trail.
const STRIDE: usize = 256;

/// The stride grows to this part of the way so far. So a long valid input has few points, and going
/// back to one adds little to its time.
const PARTS: usize = 16;

/// The parser that feeds the sink.
pub(super) struct Real<'s, G, S: Rewind> {
    pub machine: Machine,
    pub outlet: Outlet<'s, G, S>,
    /// The tokens of the input that it has matched. Places are counted in these.
    at: usize,
    /// One for each point of the trail.
    marks: Vec<Mark<S>>,
}

impl<'s, G: Language, S: Rewind> Real<'s, G, S> {
    pub fn new(entry: u16, sink: &'s mut S) -> Self {
        Self { machine: Machine::new(entry), outlet: Outlet::new(sink), at: 0, marks: Vec::new() }
    }
}

impl<G: Language, L: Lexer> Recovery<'_, G, L> {
    /// Moves the real parser on to the next error, on a new trail.
    pub(super) fn advance(&mut self, real: &mut Real<'_, G, impl Rewind>) -> Option<Failure> {
        self.trail.clear();
        self.rests.clear();
        real.marks.clear();
        let start = real.at;
        loop {
            let size = real.machine.place.depth + self.lexer.open_modes();
            if real.at == start {
                self.stack_fuel = self.stack_fuel.saturating_sub(size / 8);
            }
            self.trail.push(Point::new(real.at, &real.machine, self.lexer));
            real.marks.push(real.outlet.mark(real.machine.last));
            let stride = STRIDE.max((real.at - start) / PARTS).max(size.saturating_mul(4));
            match self.follow(real, stride) {
                Halt::Accepted => return None,
                Halt::Paused => {}
                Halt::Refused(refusal, ahead) => {
                    let (at, machine) = (real.at - 1, real.machine.clone());
                    let rest = self.rests.iter().copied().rfind(|rest| rest + REACH <= at);
                    let open_modes = self.lexer.open_modes();
                    return Some(Failure { at, refusal, ahead, machine, open_modes, rest });
                }
            }
        }
    }

    /// Takes the real parser back from a failure to the place before the token `at`.
    pub(super) fn go_back(
        &mut self,
        real: &mut Real<'_, G, impl Rewind>,
        at: usize,
        failure: &Failure,
    ) {
        self.restore(real, self.trail.partition_point(|point| point.at <= at) - 1);
        let halt = self.follow(real, at - real.at);
        debug_assert!(matches!(halt, Halt::Paused), "the parser has come this way before");
        self.spend(failure.ahead.span.start.saturating_sub(real.machine.offset));
        self.outline.cut_off(at);
    }

    /// Takes it back to a point at which it has read nothing of what the end of input brings.
    pub(super) fn go_back_from_end(&mut self, real: &mut Real<'_, G, impl Rewind>) {
        let before_end = self.trail.partition_point(|it| it.machine.offset < self.input.len());
        self.restore(real, before_end.saturating_sub(1));
    }

    fn restore(&mut self, real: &mut Real<'_, G, impl Rewind>, index: usize) {
        let (point, mark) = (self.trail.swap_remove(index), real.marks.swap_remove(index));
        let copied = self.lexer.rewind(&point.mark);
        self.stack_fuel = self.stack_fuel.saturating_sub(copied / 8);
        real.outlet.rewind(mark);
        (real.machine, real.at) = (point.machine, point.at);
    }

    fn follow(&mut self, real: &mut Real<'_, G, impl Rewind>, tokens: usize) -> Halt {
        let limit = Limit { tokens, ..Limit::NONE };
        let mut course = Course { input: self.input, at: real.at, limit, rests: &mut self.rests };
        let halt = run_stretch::<G>(&mut real.machine, self.lexer, &mut course, &mut real.outlet);
        real.at = course.at;
        halt
    }
}
