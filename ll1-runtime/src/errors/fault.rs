//! The facts of an error. Every parser links this file, so the words for them are found elsewhere, and
//! only when they are asked for.

use alloc::string::String;
use alloc::vec::Vec;

use super::extent::{MAX_ADDED, extent};
#[cfg(feature = "miette")]
use super::view::View;
use crate::base::{Location, Span};
use crate::driver::{Machine, Refusal};
use crate::lexer::{Lexeme, Window};
use crate::tables::{Automaton, State, Step, TokenId};

/// An error, apart from the value of a failed action.
#[derive(Clone)]
pub(crate) struct Fault {
    pub cause: Cause,
    pub span: Span,
    pub location: Location,
    /// Sorted, each with the step that would have taken it.
    pub expected: Vec<(TokenId, Step)>,
    /// The token that recovery found never to be closed.
    pub opener: Option<Span>,
    /// The token that was refused, and the state that did it.
    pub found: Option<(TokenId, State)>,
    /// That token and a little of what follows it. Without one, the message.
    pub text: Vec<u8>,
    /// The token before, unless it is too long to be a keyword. Zeros fill the rest.
    pub previous: [u8; 32],
    #[cfg(feature = "miette")]
    pub view: View,
}

impl Eq for Fault {}

/// Only recovery knows of an opener, and its first error is the same as that of `check`. A stream may
/// have seen less of what follows.
impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        (self.cause, self.span, self.location) == (other.cause, other.span, other.location)
            && self.expected.iter().map(|it| it.0).eq(other.expected.iter().map(|it| it.0))
            && self.shown() == other.shown()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    UnexpectedToken,
    UnexpectedEnd,
    InvalidToken,
    UnfinishedToken,
    TooDeep,
    TooLarge,
    Action,
}

impl Fault {
    /// A fault at which nothing in particular was expected.
    #[inline]
    pub fn plain(cause: Cause, span: Span, location: Location, message: String) -> Self {
        Self {
            cause,
            span,
            location,
            expected: Vec::new(),
            opener: None,
            found: None,
            text: message.into_bytes(),
            previous: [0; 32],
            #[cfg(feature = "miette")]
            view: View::default(),
        }
    }

    /// Keeps what `miette` needs of the input to draw a plain fault.
    #[cfg_attr(not(feature = "miette"), allow(unused_variables, unused_mut))]
    pub fn seen_in(mut self, input: Window<'_>) -> Self {
        #[cfg(feature = "miette")]
        {
            self.view = View::new(input, self.span, self.location, None);
        }
        self
    }

    /// Names the token that is never closed, unless it has one.
    #[cfg_attr(not(feature = "miette"), allow(unused_variables))]
    pub fn blame(&mut self, opener: Option<Span>, input: &[u8]) {
        self.opener = self.opener.or(opener);
        #[cfg(feature = "miette")]
        self.view.show_opener(input, self.opener);
    }

    /// The text of the token; of an invalid one, the whole word or run of signs.
    pub fn shown(&self) -> &[u8] {
        let length = match self.found {
            None => self.text.len(),
            Some((TokenId::INVALID, _)) => extent(&self.text, self.span.len()),
            Some(_) => self.span.len(),
        };
        self.text.get(..length).unwrap_or_default()
    }
}

/// A parser that has just refused a token.
pub(crate) struct Refused<'a> {
    pub automaton: &'a Automaton,
    pub machine: &'a Machine,
    pub refusal: Refusal,
    pub ahead: Lexeme,
}

impl Refused<'_> {
    /// The end of input is reported where something more should have followed.
    pub fn span(&self) -> Span {
        if self.is_at_end() { Span::empty(self.machine.last.end) } else { self.ahead.span }
    }

    fn is_at_end(&self) -> bool {
        [self.automaton.end(), TokenId::UNCLOSED].contains(&self.ahead.token)
    }

    /// Describes the error in a whole input, moving `location` to it.
    #[cold]
    pub fn in_input(&self, input: &[u8], location: &mut Location) -> Fault {
        self.describe(Window::whole(input), location.seek(input, self.span().start))
    }

    /// Describes the error, given the input from the token on and the location of [`Self::span`].
    #[cold]
    pub fn describe(&self, input: Window<'_>, location: Location) -> Fault {
        let Self { automaton, machine, ahead, .. } = *self;
        let cause = match ahead.token {
            _ if self.refusal == Refusal::TooDeep => Cause::TooDeep,
            _ if self.is_at_end() => Cause::UnexpectedEnd,
            TokenId::INVALID | TokenId::MISALIGNED | TokenId::MIXED => Cause::InvalidToken,
            TokenId::UNFINISHED => Cause::UnfinishedToken,
            _ => Cause::UnexpectedToken,
        };
        let mut fault = Fault::plain(cause, self.span(), location, String::new());
        if cause != Cause::TooDeep {
            fault.expected = machine.expected(automaton);
            fault.expected.pop_if(|it| ahead.token == TokenId::UNCLOSED && it.0 == automaton.end());
        }
        fault.found = Some((ahead.token, machine.place.state));
        let from = |offset: usize| input.bytes.get(offset.wrapping_sub(input.base)..);
        let rest = from(ahead.span.start).unwrap_or_default();
        fault.text = rest.get(..ahead.span.len() + MAX_ADDED).unwrap_or(rest).to_vec();
        let previous = from(machine.last.start).and_then(|rest| rest.get(..machine.last.len()));
        if let Some(previous) = previous
            && let Some(room) = fault.previous.get_mut(..previous.len())
        {
            room.copy_from_slice(previous);
        }
        #[cfg(feature = "miette")]
        {
            let last = (self.is_at_end() || rest.is_empty()).then_some(machine.last);
            fault.view = View::new(input, fault.span, location, last);
        }
        fault
    }
}
