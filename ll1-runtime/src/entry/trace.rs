//! The function of an entry point that records the textbook's run.

use alloc::vec::Vec;

use super::parser::Parser;
use crate::driver::{Gauge, Gauged, Log, Logged, Machine, Refusal, Stop};
use crate::errors::Error;
use crate::lexer::Lexer;
use crate::sinks::trace::{Choices, Trace};
use crate::tables::Language;

impl<G: Language, L: Lexer> Parser<'_, G, L> {
    /// Runs the textbook algorithm on the input.
    pub fn trace<E>(mut self) -> Trace<G, E> {
        // The closed table tells the lexer which contextual tokens fit, makes the deferred choices,
        // and words the error.
        let automaton = G::automaton();
        let (mut log, mut choices) = (Log::default(), Choices::default());
        let sink = &mut Logged::<G, _>::new(&mut log, &mut choices);
        let (mut scout, mut machine) = (Machine::new(self.entry), Machine::new(self.entry));
        let mut gauge = Gauge::default();
        let (mut input, mut error, mut limit) = (Vec::new(), None, usize::MAX);
        while input.last() != Some(&automaton.end()) {
            let ahead = scout.read(automaton, &mut self.lexer, &mut ());
            input.push(ahead.token);
            if error.is_some() {
                continue;
            }
            let Err(Stop::Syntax(refusal, _)) = scout.feed(
                automaton,
                automaton.max_depth,
                ahead,
                &mut Gauged::<G, _>::new(&mut gauge, &mut ()),
            ) else {
                let _ = machine.feed(automaton, usize::MAX, ahead, sink);
                continue;
            };
            error = Some(Error::syntax(self.fault(&scout, refusal, ahead)));
            if refusal == Refusal::TooDeep {
                limit = input.len() - 1;
                // The stack is half written, and the lexer still asks it about contextual tokens.
                scout = Machine { offset: scout.offset, ..Machine::new(self.entry) };
            }
            // Of the readings that are alive, the run shows the one that could end soonest.
            while !G::readings().routes.is_empty()
                && machine.force(automaton, 0, sink) != Some(automaton.end())
            {}
        }
        Trace::new(self.entry, input, limit, choices, error)
    }
}
