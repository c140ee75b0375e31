//! Error recovery: turning any input into a sentence, so that a sink never sees an error.
//!
//! A scout runs ahead, building nothing, until it meets an error. The real parser follows and stops
//! a few tokens short. From there it takes the best edit of one token ([`repair`]); failing that, it
//! skips to a token that the stack can take, and closes the rules in between ([`skip`]).

mod actions;
mod repair;
mod skip;

use alloc::vec::Vec;
use core::convert::Infallible;

pub use self::actions::{FORGET, RESTORE, SAVE};
use self::repair::Edit;
use crate::Span;
use crate::deferred::{Backlog, Deferred};
use crate::driver::{Machine, Refusal, Sink, Stop};
use crate::fault::{Fault, Refused};
use crate::language::Language;
use crate::lexer::{Lexeme, Lexer, Origin};
use crate::location::Location;
use crate::parser::Parser;
use crate::tables::{Automaton, Names};

/// The most errors that one recovering parse reports. After that many syntax errors, it skips the rest.
pub const MAX_ERRORS: usize = 100;

/// The tokens that must match after an error to confirm a repair, or before the next error counts.
const CONFIRMATION: usize = 3;

/// Trying repairs and searching the stack each draw on an allowance of work, so that no input makes
/// recovery slower than linear.
const BASE_FUEL: usize = 1 << 21;
const FUEL_PER_BYTE: usize = 8;

type AnySink<'a> = dyn Sink<Failure = Infallible> + 'a;

impl<G: Language, L: Lexer> Parser<'_, G, L> {
    /// Runs a sentence that resembles the input into `sink`, and returns the input's errors.
    pub(crate) fn mend(&mut self, sink: &mut impl Sink<Failure = Infallible>) -> Vec<Fault> {
        let input = self.text.as_ref();
        let fuel = input.len().saturating_mul(FUEL_PER_BYTE).saturating_add(BASE_FUEL);
        let mut recovery = Recovery {
            automaton: G::automaton(),
            names: G::names(),
            lexer: &mut self.lexer,
            repair_fuel: fuel,
            stack_fuel: fuel,
        };
        let mut machine = Machine::new(self.entry);
        recovery.run(input, &mut machine, &mut Deferred::<G, _>::new(&mut Backlog::default(), sink))
    }
}

struct Recovery<'a, L> {
    automaton: &'static Automaton,
    names: &'static Names,
    lexer: &'a mut L,
    repair_fuel: usize,
    stack_fuel: usize,
}

/// How [`Recovery::advance`] ended.
enum Progress {
    Accepted,
    Paused,
    Refused { matched: usize, refusal: Refusal, ahead: Lexeme },
}

impl<L: Lexer> Recovery<'_, L> {
    fn run(&mut self, input: &[u8], machine: &mut Machine, sink: &mut AnySink<'_>) -> Vec<Fault> {
        let (automaton, names) = (self.automaton, self.names);
        let (mut faults, mut location) = (Vec::new(), Location::START);
        loop {
            let (mark, mut scout) = (self.lexer.mark(), machine.clone());
            let progress = self.advance(&mut scout, usize::MAX, &mut ());
            let copied = self.lexer.rewind(&mark) + machine.place.depth;
            self.stack_fuel = self.stack_fuel.saturating_sub(copied / 8);
            let Progress::Refused { matched, refusal, ahead } = progress else {
                self.advance(machine, usize::MAX, sink);
                return faults;
            };

            let too_deep = refusal == Refusal::TooDeep;
            if faults.is_empty() || matched >= CONFIRMATION || too_deep {
                let refused = Refused { automaton, names, machine: &scout, refusal, ahead };
                faults.push(refused.in_input(input, &mut location));
            }
            if too_deep || faults.len() == MAX_ERRORS || self.stack_fuel == 0 {
                self.advance(machine, matched, sink);
                self.skip_to(machine, &[], sink);
                return faults;
            }

            let reach = matched.min(repair::REACH);
            self.advance(machine, matched - reach, sink);
            if let Some((before, edit)) = self.best_repair(machine, reach, ahead.span) {
                self.advance(machine, before, sink);
                self.apply(machine, edit, sink);
            } else {
                self.advance(machine, reach, sink);
                let anchors = self.anchors(machine);
                if self.skip_to(machine, &anchors, sink) == automaton.end() {
                    return faults;
                }
            }
        }
    }

    /// Matches at most `limit` tokens.
    fn advance(&mut self, machine: &mut Machine, limit: usize, sink: &mut AnySink<'_>) -> Progress {
        let automaton = self.automaton;
        for matched in 0..limit {
            let ahead = machine.read(automaton, self.lexer, sink);
            match machine.feed(automaton, automaton.max_depth, ahead, sink) {
                Ok(()) if ahead.token == automaton.end() => return Progress::Accepted,
                Ok(()) => {}
                Err(Stop::Syntax(refusal, _)) => {
                    return Progress::Refused { matched, refusal, ahead };
                }
            }
        }
        Progress::Paused
    }

    /// Makes an edit at the next token, and returns whether the parser could take it.
    fn apply(&mut self, machine: &mut Machine, edit: Edit, sink: &mut AnySink<'_>) -> bool {
        let automaton = self.automaton;
        if let Edit::Delete | Edit::Replace(_) = edit {
            let deleted = machine.read(automaton, self.lexer, sink);
            if deleted.token == automaton.end() {
                return false;
            }
            sink.pass(deleted);
        }
        let (Edit::Insert(token) | Edit::Replace(token)) = edit else { return true };
        self.lexer.pretend(token);
        let inserted =
            Lexeme { token, origin: Origin::Inserted, span: Span::empty(machine.offset) };
        machine.feed(automaton, usize::MAX, inserted, sink).is_ok()
    }
}
