//! Cutting a stream into records: one sentence of an entry point after another.
//!
//! A value may borrow from its text, which moves while the buffer grows. So a stream first only finds
//! where a record ends, and notes its tokens. The actions then run over those, as a [`Record`].

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use super::record::Record;
use super::{Input, SLICE, Stream, stream};
use crate::base::{Span, comments};
use crate::driver::{Machine, Refusal, Stop};
use crate::errors::{Error, Fault};
use crate::lexer::Lexeme;
use crate::tables::{Language, Sealed, State, Step, TokenId};

/// A grammar whose values can borrow from input that is gone after each of them.
#[diagnostic::on_unimplemented(
    message = "this entry point cannot read records",
    label = "its input would have to outlive each record",
    note = "the `mod` line names `'input`, or the rule's type has it beside a lifetime of that line",
    note = "read the whole input, and call `parse`"
)]
pub trait Lends {}

/// What the `Records` of an entry point hold.
pub struct Records<G, E> {
    stream: Stream<G, E>,
    entry: u16,
    /// A parser at the start of a record.
    fresh: Machine,
    /// Where the text of this record starts: after the last token of the one before.
    start: usize,
    /// Its tokens, among its trivia if the grammar reads comments.
    lexemes: Vec<Lexeme>,
    progress: Progress,
    /// The token that ended the last record, and starts this one.
    waiting: Option<Lexeme>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Empty,
    Begun,
    /// It is a sentence, though a token may still continue it.
    Whole,
}

impl<G: Language, E> Records<G, E> {
    /// At the start of the input.
    #[must_use]
    pub fn new(entry: u16) -> Self {
        let (stream, fresh, lexemes) = (stream(entry), Machine::new(entry), Vec::new());
        Self { stream, entry, fresh, start: 0, lexemes, progress: Progress::Empty, waiting: None }
    }

    /// Calls `run` with each record that the chunk completes. `None` is the end of the input.
    ///
    /// # Errors
    ///
    /// A syntax error, which every later call repeats. Or that of `run`, after which the next call goes
    /// on with the next record. At the end there is no next call, so all records are run, and the first
    /// error is given.
    pub fn feed(
        &mut self,
        chunk: Option<&[u8]>,
        mut run: impl FnMut(Record<'_, G>) -> Result<(), Error<G, E>>,
    ) -> Result<(), Error<G, E>> {
        let (input, mut rest) = chunk.map_or((Input::Ended, &[][..]), |chunk| (Input::Open, chunk));
        let mut so_far = Ok(());
        while self.stream.fault.is_none() {
            match self.find_end(input) {
                Ok(true) => {
                    let outcome = run(self.record());
                    self.begin();
                    so_far = so_far.and(outcome);
                    if so_far.is_err() && chunk.is_some() {
                        self.stream.buffer.extend_from_slice(rest);
                        return so_far;
                    }
                }
                Ok(false) if rest.is_empty() => return so_far,
                Ok(false) => {
                    let slice;
                    (slice, rest) = rest.split_at(rest.len().min(SLICE));
                    self.discard();
                    self.stream.buffer.extend_from_slice(slice);
                }
                Err(fault) => self.stream.fault = Some(fault),
            }
        }
        so_far.and(self.stream.fault.clone().map_or(Ok(()), |fault| Err(Error::syntax(*fault))))
    }

    /// Parses on, and returns whether the record ends within the buffer.
    fn find_end(&mut self, input: Input) -> Result<bool, Box<Fault>> {
        let (automaton, is_text) = (G::automaton(), self.stream.validate(input));
        let (end, input) = (automaton.end(), if is_text { input } else { Input::Open });
        while let Some(ahead @ Lexeme { token, .. }) = self.next(input) {
            let machine = &mut self.stream.machine;
            machine.offset = ahead.span.end;
            if automaton.is_trivia(token) {
                self.lexemes.extend(G::reads_comments().then_some(ahead));
                continue;
            }
            match self.progress {
                Progress::Empty if token == end => return Ok(false),
                Progress::Whole if token == end => return Ok(true),
                Progress::Whole
                    if automaton.is_terminal(token)
                        && !machine.accepts(automaton, token)
                        && self.fresh.accepts(automaton, token) =>
                {
                    self.waiting = Some(ahead);
                    return Ok(true);
                }
                _ => {}
            }
            if let Err(Stop::Syntax(refusal, _)) =
                machine.feed(automaton, automaton.max_depth, ahead, &mut ())
            {
                return Err(self.refuse(refusal, ahead));
            }
            self.lexemes.push(ahead);
            self.progress = Progress::Begun;
            if machine.accepts(automaton, end) {
                self.progress = Progress::Whole;
                if automaton
                    .tokens()
                    .all(|token| token == end || !machine.accepts(automaton, token))
                {
                    return Ok(true);
                }
            }
        }
        if is_text { Ok(false) } else { Err(self.stream.refuse_byte()) }
    }

    /// Where a record may end, the lexer must also offer the tokens that start the next.
    #[inline]
    fn next(&mut self, input: Input) -> Option<Lexeme> {
        let (fresh, may_end) = (&mut self.fresh, self.progress == Progress::Whole);
        let accepts = |machine: &mut Machine, token: TokenId| {
            machine.accepts(G::automaton(), token)
                || may_end && fresh.accepts(G::automaton(), token)
        };
        self.waiting.take().or_else(|| self.stream.next(input, accepts))
    }

    /// Between records, the start of one and the end of the input are expected too.
    #[cold]
    fn refuse(&self, refusal: Refusal, ahead: Lexeme) -> Box<Fault> {
        let (automaton, mut fault) = (G::automaton(), self.stream.refuse(refusal, ahead));
        if refusal == Refusal::Unexpected && self.progress != Progress::Begun {
            let end = (automaton.end(), Step { next: State::NONE, effect: 0, link: 0 });
            for more in self.fresh.expected(automaton).into_iter().chain([end]) {
                if let Err(index) = fault.expected.binary_search_by_key(&more.0.0, |it| it.0.0) {
                    fault.expected.insert(index, more);
                }
            }
            fault.expected.pop_if(|_| ahead.token == TokenId::UNCLOSED);
        }
        fault
    }

    /// The number of lexemes up to the last token.
    fn length(&self) -> usize {
        let is_token = |lexeme: &Lexeme| !G::automaton().is_trivia(lexeme.token);
        self.lexemes.iter().rposition(is_token).map_or(0, |last| last + 1)
    }

    fn record(&self) -> Record<'_, G> {
        let Stream { buffer, start, machine, .. } = &self.stream;
        let (before, rest) = buffer.split_at(self.start - start.offset);
        let text = G::Text::from_bytes(&rest[..machine.last.end - self.start]);
        Record {
            text: text.expect("tokens end between characters"),
            lexemes: &self.lexemes[..self.length()],
            entry: self.entry,
            before: (start, before),
        }
    }

    /// Starts the next record. Its comments may lie before the line ends and dedents of this one.
    fn begin(&mut self) {
        let Stream { buffer, start, machine, .. } = &mut self.stream;
        let is_trivia = |lexeme: &Lexeme| G::automaton().is_trivia(lexeme.token);
        let is_code = |lexeme: &Lexeme| {
            let span = Span::new(lexeme.span.start - start.offset, lexeme.span.end - start.offset);
            !is_trivia(lexeme)
                && (!G::reads_comments() || comments::visible(buffer, span).is_some())
        };
        if let Some(last) = self.lexemes.iter().rposition(is_code) {
            self.start = self.lexemes[last].span.end;
            self.lexemes.drain(..=last);
        }
        self.lexemes.retain(is_trivia);
        (machine.place, self.progress) = (self.fresh.place, Progress::Empty);
    }

    /// Drops the earlier records, once they are at least as much as must be moved up.
    fn discard(&mut self) {
        let done = self.start - self.stream.start.offset;
        if done >= self.stream.buffer.len() - done {
            self.stream.start_at(self.stream.locate(self.start));
        }
    }
}

impl<G, E> fmt::Debug for Records<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Records").field("offset", &self.start).finish_non_exhaustive()
    }
}
