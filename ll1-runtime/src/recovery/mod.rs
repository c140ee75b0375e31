//! Error recovery: turning any input into a sentence, so that a sink never sees an error.
//!
//! A scout runs ahead, building nothing, until it meets an error. The real parser follows and stops
//! a few tokens short. From there it takes the best edit of one token ([`repair`]); failing that, it
//! skips to a token that the stack can take, and closes the rules in between.

mod repair;
mod values;

use alloc::vec;
use alloc::vec::Vec;
use core::convert::Infallible;

use self::repair::Edit;
use crate::Span;
use crate::deferred::{Backlog, Deferred};
use crate::driver::{self, Place, Refusal, Sink, Stop};
use crate::fault::{Fault, Refused};
use crate::language::Language;
use crate::lexer::{Lexeme, Lexer, Origin};
use crate::location::Location;
use crate::parser::Parser;
use crate::stack::Stack;
use crate::tables::{Automaton, Names, TokenId};

/// The most syntax errors that one recovering parse reports. It skips the input after the last.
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
        let mut machine = Machine { stack: Stack::new(), place: Place::start(self.entry) };
        recovery.run(input, &mut machine, &mut Deferred::<G, _>::new(&mut Backlog::default(), sink))
    }
}

#[derive(Clone)]
struct Machine {
    stack: Stack,
    place: Place,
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
                let Machine { stack, place } = &scout;
                let refused = Refused { automaton, names, stack, place: *place, refusal, ahead };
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
        let (automaton, Machine { stack, place }) = (self.automaton, machine);
        for matched in 0..limit {
            let ahead = driver::read(automaton, self.lexer, stack, place, sink);
            match driver::feed(automaton, automaton.max_depth, stack, place, ahead, sink) {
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
        let (automaton, Machine { stack, place }) = (self.automaton, machine);
        if let Edit::Delete | Edit::Replace(_) = edit {
            let deleted = driver::read(automaton, self.lexer, stack, place, sink);
            if deleted.token == automaton.end() {
                return false;
            }
            sink.pass(deleted);
        }
        let (Edit::Insert(token) | Edit::Replace(token)) = edit else { return true };
        self.lexer.pretend(token);
        let inserted = Lexeme { token, origin: Origin::Inserted, span: Span::empty(place.offset) };
        driver::feed(automaton, usize::MAX, stack, place, inserted, sink).is_ok()
    }

    /// For each terminal, whether the parser could match it somewhere on its shortest way out.
    fn anchors(&mut self, machine: &Machine) -> Vec<bool> {
        let automaton = self.automaton;
        let mut anchors = vec![false; automaton.terminals.into()];
        let mut seen = vec![false; automaton.states()];
        let mut machine = machine.clone();
        loop {
            self.stack_fuel = self.stack_fuel.saturating_sub(1);
            if !core::mem::replace(&mut seen[usize::from(machine.place.state.0)], true) {
                for token in automaton.tokens() {
                    anchors[usize::from(token.0)] |= machine.matches(automaton, token);
                }
            }
            if machine.force(automaton, 0, &mut ()) == Some(automaton.end()) {
                return anchors;
            }
        }
    }

    /// Skips to one of the `anchors` or to the end, closes rules until it fits, and matches it.
    fn skip_to(
        &mut self,
        machine: &mut Machine,
        anchors: &[bool],
        sink: &mut AnySink<'_>,
    ) -> TokenId {
        let automaton = self.automaton;
        let is_anchor = |token: TokenId| anchors.get(usize::from(token.0)) == Some(&true);
        let mut skipped_to = machine.place.offset;
        let mut trivia = Vec::new();
        let anchor = loop {
            let lexeme = self.lexer.next(machine.place.offset, is_anchor);
            machine.place.offset = lexeme.span.end;
            if lexeme.token == automaton.end()
                || is_anchor(lexeme.token) && self.holds(machine, lexeme)
            {
                break lexeme;
            }
            trivia.push(lexeme);
            if !automaton.is_trivia(lexeme.token) {
                skipped_to = lexeme.span.end;
                trivia.drain(..).for_each(|lexeme| sink.pass(lexeme));
            }
        };
        machine.close_for(automaton, anchor.token, skipped_to, sink);
        trivia.into_iter().for_each(|lexeme| sink.pass(lexeme));
        let Machine { stack, place } = machine;
        let _ = driver::feed(automaton, usize::MAX, stack, place, anchor, sink);
        if place.depth > automaton.max_depth {
            // Otherwise errors could nest a value beyond the limit, one rule at a time.
            self.stack_fuel = 0;
        }
        anchor.token
    }

    /// Whether the token after an anchor would match too. Without this, one stray closing bracket
    /// could end the outermost rule, and hide all the rest of the input.
    fn holds(&mut self, machine: &Machine, anchor: Lexeme) -> bool {
        if self.repair_fuel == 0 {
            return true;
        }
        let (automaton, mark, mut trial) = (self.automaton, self.lexer.mark(), machine.clone());
        let closed = trial.close_for(automaton, anchor.token, 0, &mut ());
        let _ = driver::feed(
            automaton,
            usize::MAX,
            &mut trial.stack,
            &mut trial.place,
            anchor,
            &mut (),
        );
        let holds = !matches!(self.advance(&mut trial, 1, &mut ()), Progress::Refused { .. });
        let copied = self.lexer.rewind(&mark) + machine.place.depth;
        let cost = repair::TRIAL_COST + closed + copied + (trial.place.offset - anchor.span.end);
        self.repair_fuel = self.repair_fuel.saturating_sub(cost);
        holds
    }
}

impl Machine {
    /// Takes the shortest way out until `token` fits, and returns the number of steps.
    fn close_for(
        &mut self,
        automaton: &Automaton,
        token: TokenId,
        offset: usize,
        sink: &mut AnySink<'_>,
    ) -> usize {
        let mut steps = 0;
        while !self.matches(automaton, token) {
            self.force(automaton, offset, sink);
            steps += 1;
        }
        steps
    }

    /// Whether the current state matches `token` without returning.
    fn matches(&self, automaton: &Automaton, token: TokenId) -> bool {
        automaton.cell(self.place.state, token).is_some_and(|step| !step.returns())
    }

    /// Takes one step of the shortest way out, and returns the token that it had to make up.
    fn force(
        &mut self,
        automaton: &Automaton,
        offset: usize,
        sink: &mut AnySink<'_>,
    ) -> Option<TokenId> {
        let (token, step) = automaton.exit(self.place.state);
        let forced = Lexeme { token, origin: Origin::Forced, span: Span::empty(offset) };
        let _ = driver::take(
            automaton,
            usize::MAX,
            &mut self.stack,
            &mut self.place,
            step,
            forced,
            sink,
        );
        (!step.returns()).then_some(token)
    }
}
