//! The push parser: input in chunks, events out.

mod certain;
pub(crate) mod record;
pub(crate) mod records;

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::{fmt, str};

use crate::base::{BYTE_ORDER_MARK, Location, Span};
use crate::driver::{Gauge, Gauged, Log, Logged, Machine, Refusal, Stop};
use crate::errors::{self, Cause, Error, Fault, Refused};
use crate::lexer::context::Context;
use crate::lexer::dead_ends::DeadEnds;
use crate::lexer::layout::is_indentation;
use crate::lexer::longest::Search;
use crate::lexer::{Lexeme, Window};
use crate::sinks::events::{Emitter, Event, Nesting};
use crate::tables::{Language, TokenId};

/// The most input that is copied before it is parsed.
const SLICE: usize = 1 << 16;

/// Looking past the last token copies the steps that wait for a choice. It is done if they are no more
/// than this many, and this many for each byte since the last look, which keeps small chunks linear.
const FREE_STEPS: usize = 256;
const STEPS_PER_BYTE: usize = 16;

/// A grammar whose tokens can be found without the whole input.
#[diagnostic::on_unimplemented(
    message = "this grammar cannot parse a stream",
    label = "needs a lexer that works on part of the input",
    note = "a `#[scan]` or `#[when]` function looks at all the rest of the input, and `#[tokens]` does not read bytes",
    note = "read the whole input, and call `check`, `tree` or `parse`"
)]
pub trait Streams {}

/// A stream at the start of an entry point.
#[must_use]
pub fn stream<G: Language, E>(entry: u16) -> Stream<G, E> {
    Stream {
        buffer: Vec::new(),
        start: Location::START,
        valid: 0,
        after_last: Location::START,
        search: None,
        indented_to: 0,
        context: Context::default(),
        dead_ends: DeadEnds::default(),
        machine: Machine::new(entry),
        log: Log::default(),
        gauge: Gauge::default(),
        nesting: Nesting::default(),
        looked_at: 0,
        fault: None,
        types: PhantomData,
    }
}

/// A parser that is given its input in chunks, split anywhere. It runs no action.
///
/// It keeps the open rules and the token in progress, and nothing of the input before them. After an
/// error, every call returns that error again.
///
/// ```
/// use ll1_runtime::Event;
///
/// ll1_runtime::grammar! {
///     mod list;
///     token WORD = regex(r"\w+");
///     pub words = WORD ++ ",";
/// }
///
/// fn main() -> Result<(), list::Error> {
///     let mut lengths = Vec::new();
///     let mut measure = |event| {
///         if let Event::Token { kind: list::Token::WORD, span } = event {
///             lengths.push(span.len());
///         }
///     };
///     let mut stream = list::words::stream();
///     stream.feed(b"one,th", &mut measure)?;
///     stream.feed(b"ree", &mut measure)?;
///     stream.finish(&mut measure)?;
///     assert_eq!(lengths, [3, 5]);
///     Ok(())
/// }
/// ```
pub struct Stream<G, E> {
    /// The input from `start` on, of which the first `valid` bytes are whole characters.
    buffer: Vec<u8>,
    start: Location,
    valid: usize,
    /// The end of the token matched last, once that has left the buffer.
    after_last: Location,
    /// The token that the end of the buffer interrupted.
    search: Option<Search>,
    /// How far the indentation at the end of the buffer has been looked through.
    indented_to: usize,
    context: Context,
    dead_ends: DeadEnds,
    machine: Machine,
    log: Log,
    gauge: Gauge,
    nesting: Nesting,
    /// The end of the last token past which it has looked.
    looked_at: usize,
    fault: Option<Box<Fault>>,
    types: PhantomData<fn() -> (G, E)>,
}

/// Whether more input may follow the buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Input {
    Open,
    Ended,
}

impl<G: Language, E> Stream<G, E> {
    /// Parses the next chunk, and calls `on_event` for all that it completes.
    ///
    /// # Errors
    ///
    /// The error that `check` would give, or `InvalidToken` at a byte that is not UTF-8.
    pub fn feed(
        &mut self,
        chunk: &[u8],
        mut on_event: impl FnMut(Event<G::Token, G::Rule>),
    ) -> Result<(), Error<G, E>> {
        for slice in chunk.chunks(SLICE) {
            if self.fault.is_none() {
                self.buffer.extend_from_slice(slice);
                self.fault = self.parse(Input::Open, &mut on_event).err();
            }
        }
        self.fault.clone().map_or(Ok(()), |fault| Err(Error::syntax(*fault)))
    }

    /// Ends the input, and calls `on_event` for the last token and the rules that are still open.
    ///
    /// # Errors
    ///
    /// As for [`Stream::feed`].
    pub fn finish(
        mut self,
        mut on_event: impl FnMut(Event<G::Token, G::Rule>),
    ) -> Result<(), Error<G, E>> {
        let result = self.fault.take().map_or_else(|| self.parse(Input::Ended, &mut on_event), Err);
        result.map_err(|fault| Error::syntax(*fault))
    }

    fn parse(
        &mut self,
        input: Input,
        on_event: &mut impl FnMut(Event<G::Token, G::Rule>),
    ) -> Result<(), Box<Fault>> {
        let automaton = G::automaton();
        let (is_text, mut has_matched) = (self.validate(input), false);
        let accepts = |machine: &mut Machine, token| machine.accepts(automaton, token);
        while let Some(ahead) = self.next(if is_text { input } else { Input::Open }, accepts) {
            self.machine.offset = ahead.span.end;
            if automaton.is_trivia(ahead.token) {
                continue;
            }
            let mut emitter = Emitter::<G, _>::new(&mut self.nesting, &mut *on_event);
            let sink = &mut Logged::<G, _>::new(&mut self.log, &mut emitter);
            let sink = &mut Gauged::<G, _>::new(&mut self.gauge, sink);
            let fed = self.machine.feed(automaton, automaton.max_depth, ahead, sink);
            if let Err(Stop::Syntax(refusal, _)) = fed {
                // The events before an error must not depend on where the chunks ended.
                if refusal == Refusal::Unexpected {
                    self.look_ahead(Some(ahead.token), on_event);
                }
                return Err(self.refuse(refusal, ahead));
            }
            if ahead.token == automaton.end() {
                return Ok(());
            }
            has_matched = true;
        }
        let fresh = self.machine.last.end - self.looked_at;
        let allowance = fresh.saturating_mul(STEPS_PER_BYTE).saturating_add(FREE_STEPS);
        if !is_text || has_matched && self.log.size() <= allowance {
            self.look_ahead(None, on_event);
        }
        if !is_text {
            return Err(self.refuse_byte());
        }
        self.discard();
        Ok(())
    }

    fn refuse(&self, refusal: Refusal, ahead: Lexeme) -> Box<Fault> {
        let refused = Refused { automaton: G::automaton(), machine: &self.machine, refusal, ahead };
        let (bytes, base) = (&self.buffer[..self.valid], self.start.offset);
        let text = Window { bytes, base, is_open: true };
        refused.describe(text, self.locate(refused.span().start)).into()
    }

    /// The fault of the first byte that is not `valid`.
    fn refuse_byte(&self) -> Box<Fault> {
        let offset = self.start.offset + self.valid;
        let (span, byte) = (Span::new(offset, offset + 1), self.buffer[self.valid]);
        let message = format!("the text is not UTF-8: byte {byte:#04X} at offset {offset}");
        let fault = Fault::plain(Cause::InvalidToken, span, self.locate(offset), message);
        fault.seen_in(Window { bytes: &self.buffer, base: self.start.offset, is_open: true }).into()
    }

    /// Gives the events that the next token would bring, whichever it is.
    fn look_ahead(
        &mut self,
        refused: Option<TokenId>,
        on_event: &mut impl FnMut(Event<G::Token, G::Rule>),
    ) {
        let changes = certain::changes::<G>(&self.machine, &self.log, refused);
        Emitter::<G, _>::new(&mut self.nesting, on_event).run_early(&changes);
        self.looked_at = self.machine.last.end;
    }

    /// Extends `valid`, and returns whether what lies beyond it can still become a character.
    fn validate(&mut self, input: Input) -> bool {
        let fresh = &self.buffer[self.valid..];
        let error = G::dfa().unicode.then(|| str::from_utf8(fresh).err()).flatten();
        self.valid += error.map_or(fresh.len(), |error| error.valid_up_to());
        error.is_none_or(|error| error.error_len().is_none() && input == Input::Open)
    }

    /// The next lexeme, unless it takes more input to know it.
    #[inline]
    fn next(
        &mut self,
        input: Input,
        mut accepts: impl FnMut(&mut Machine, TokenId) -> bool,
    ) -> Option<Lexeme> {
        let (automaton, dfa) = (G::automaton(), G::dfa());
        let offset = self.machine.offset;
        let (bytes, base) = (&self.buffer[..self.valid], self.start.offset);
        let window = Window { bytes, base, is_open: input == Input::Open };
        let mut wanted = |token| accepts(&mut self.machine, token);
        if offset - base == bytes.len() {
            let end =
                || Lexeme::new(self.context.at_end(dfa, automaton.end(), wanted), offset, offset);
            return (input == Input::Ended).then(end);
        }
        if offset == 0 {
            if bytes.starts_with(BYTE_ORDER_MARK) {
                return Some(Lexeme::new(TokenId::GAP, 0, BYTE_ORDER_MARK.len()));
            } else if window.is_open && BYTE_ORDER_MARK.starts_with(bytes) {
                return None;
            }
        }
        if dfa.lines.has_blocks && window.is_open && self.context.layout.is_at_line_start() {
            let fresh = window.from(self.indented_to.max(offset));
            if fresh.iter().all(|&byte| is_indentation(byte)) {
                self.indented_to = base + bytes.len();
                return None;
            }
        }
        if let Some(lexeme) = self.context.lead(dfa, window, offset) {
            return Some(lexeme);
        }

        let setting = self.context.setting(G::dfa(), offset);
        let quick = (self.search.is_none() && offset >= self.dead_ends.horizon).then(|| {
            G::lex(bytes, offset - base, setting, |token| wanted(TokenId(token)), |_, _| true)
        });
        let lexeme = match quick.flatten() {
            Some((token, end)) if end < bytes.len() => {
                Lexeme::new(TokenId(token), offset, base + end)
            }
            _ => {
                let search = self.search.get_or_insert_with(|| Search::new(offset, setting));
                let decided = search.resume(dfa, window, &self.dead_ends, &mut wanted);
                let search = self.search.take_if(|_| decided || input == Input::Ended)?;
                search.finish(dfa, window, &mut self.dead_ends, decided, |_, _| true)
            }
        };
        // The message shows the whole word, however the input is cut.
        let may_grow = || errors::may_grow(window.from(offset), lexeme.span.len());
        if self.context.modes.refuses(dfa, lexeme.token) && window.is_open && may_grow() {
            return None;
        }
        Some(self.context.settle(dfa, automaton, window, lexeme))
    }

    /// Drops the input that is parsed, once that is at least as much as must be moved up.
    fn discard(&mut self) {
        let parsed = self.machine.offset - self.start.offset;
        if parsed < self.buffer.len() - parsed {
            return;
        }
        self.after_last = self.locate(self.machine.last.end);
        let mut start =
            if self.after_last.offset > self.start.offset { self.after_last } else { self.start };
        start.advance(&self.buffer[start.offset - self.start.offset..parsed]);
        self.start_at(start);
    }

    /// Drops the input before `start`.
    fn start_at(&mut self, start: Location) {
        let length = start.offset - self.start.offset;
        self.buffer.drain(..length);
        (self.start, self.valid) = (start, self.valid - length);
        self.dead_ends.forget_before(start.offset);
    }

    /// The location of an offset in the buffer, or of the end of the token matched last.
    fn locate(&self, offset: usize) -> Location {
        let Some(length) = offset.checked_sub(self.start.offset) else { return self.after_last };
        let mut location = self.start;
        location.advance(&self.buffer[..length]);
        location
    }
}

impl<G, E> Clone for Stream<G, E> {
    fn clone(&self) -> Self {
        Self {
            buffer: self.buffer.clone(),
            search: self.search.clone(),
            context: self.context.clone(),
            dead_ends: self.dead_ends.clone(),
            machine: self.machine.clone(),
            log: self.log.clone(),
            gauge: self.gauge.clone(),
            nesting: self.nesting.clone(),
            fault: self.fault.clone(),
            ..*self
        }
    }
}

impl<G, E> fmt::Debug for Stream<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("offset", &self.machine.offset).finish_non_exhaustive()
    }
}
