//! The errors that recovery reports, and the openers that it blames for them.

use alloc::vec::Vec;

use super::MAX_ERRORS;
use super::state::Failure;
use crate::base::{Location, Span};
use crate::driver::{Machine, Refusal};
use crate::errors::{Fault, Refused};
use crate::lexer::Lexeme;
use crate::tables::Language;

pub(super) struct Faults<'a> {
    input: &'a [u8],
    found: Vec<Fault>,
    /// Where the token starts that caused the last of them.
    reported: usize,
    /// Whether that is the error which is being repaired.
    is_current: bool,
    /// Those that the parser would only have met at the end of input.
    unclosed: Vec<Fault>,
    /// The last of these may yet turn out to be the cause of the error at this offset.
    doubted: Option<usize>,
    /// Where the last fault and the last unclosed one are, so that the next is found from there.
    location: Location,
    unclosed_location: Location,
}

impl<'a> Faults<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        Self {
            input,
            found: Vec::new(),
            reported: 0,
            is_current: false,
            unclosed: Vec::new(),
            doubted: None,
            location: Location::START,
            unclosed_location: Location::START,
        }
    }

    pub fn is_full(&self) -> bool {
        self.found.len() >= MAX_ERRORS
    }

    /// A repair can lie far before its error, and the parser then comes by the same text again.
    pub fn meet<G: Language>(&mut self, failure: &Failure, is_news: bool) {
        let offset = failure.ahead.span.start;
        if self.doubted.take().is_some_and(|doubted| offset > doubted) {
            self.explain();
        }
        let refused = refused::<G>(&failure.machine, failure.refusal, failure.ahead);
        let start = refused.span().start;
        let is_later = |last: &Fault| match failure.refusal {
            Refusal::TooDeep => last.span.start <= start,
            _ => is_news && last.span.start < start,
        };
        if self.found.last().is_none_or(is_later) {
            self.found.push(refused.in_input(self.input, &mut self.location));
            self.reported = offset;
        }
        self.is_current = self.reported == offset;
    }

    /// Names the token that the current error leaves open.
    pub fn blame(&mut self, opener: Option<Span>) {
        if let Some(last) = self.found.last_mut().filter(|_| self.is_current) {
            last.blame(opener, self.input);
        }
    }

    /// Notes what `machine` lacks. That is an error of its own if the failure comes again.
    pub fn doubt<G: Language>(
        &mut self,
        failure: &Failure,
        machine: &Machine,
        opener: Option<Span>,
    ) {
        if self.unclosed.len() < MAX_ERRORS {
            let end = Lexeme::new(G::automaton().end(), machine.offset, machine.offset);
            let mut fault = refused::<G>(machine, Refusal::Unexpected, end)
                .in_input(self.input, &mut self.unclosed_location);
            fault.blame(opener, self.input);
            self.unclosed.push(fault);
            self.doubted = Some(failure.ahead.span.start);
        }
    }

    /// The doubted error is gone, so what was closed last was its cause.
    fn explain(&mut self) {
        let opener = self.unclosed.pop().and_then(|fault| fault.opener);
        self.blame(opener);
    }

    pub fn finish(mut self) -> Vec<Fault> {
        if self.doubted.is_some() {
            self.explain();
        }
        self.unclosed.truncate(MAX_ERRORS.saturating_sub(self.found.len()));
        for fault in self.unclosed {
            let last = self.found.last().map_or(0, |last| last.span.start);
            let end = self.input.trim_ascii_end().len().max(last);
            let location = self.location.seek(self.input, end);
            self.found.push(Fault { span: Span::empty(end), location, ..fault });
        }
        self.found
    }
}

fn refused<G: Language>(machine: &Machine, refusal: Refusal, ahead: Lexeme) -> Refused<'_> {
    Refused { automaton: G::automaton(), machine, refusal, ahead }
}
