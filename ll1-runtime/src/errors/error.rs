//! The error that users hold.

use alloc::boxed::Box;
use alloc::string::String;
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use super::facts::Facts;
use super::fault::{Cause, Fault};
use super::kind::ErrorKind;
use super::reason::Reason;
use super::traits::Traits;
use crate::base::{Location, Span};
use crate::driver;
use crate::lexer::Window;
use crate::tables::{Language, Sealed, TokenSet};

/// Why and where a parse failed. Each generated module names its own as `Error`.
///
/// It owns its data, and displays as ``1:5: expected `(` or a number, found `*` ``.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<G, E = Infallible> {
    inner: Box<Inner<G, E>>,
}

#[derive(Clone)]
struct Inner<G, E> {
    fault: Fault,
    reason: Reason<E>,
    language: PhantomData<G>,
}

/// The traits follow from the type, whether or not it was asked for them.
impl<G, E: PartialEq> PartialEq for Inner<G, E> {
    fn eq(&self, other: &Self) -> bool {
        self.fault == other.fault && self.reason.kind() == other.reason.kind()
    }
}

impl<G, E: Eq> Eq for Inner<G, E> {}

/// The message of a syntax error.
impl<G: Language, E> fmt::Display for Inner<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Facts::new::<G>(&self.fault).write_message(f)
    }
}

impl<G: Language, E> Error<G, E> {
    pub(crate) fn syntax(fault: Fault) -> Self {
        let kind = match fault.cause {
            Cause::UnexpectedToken => ErrorKind::UnexpectedToken,
            Cause::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            Cause::InvalidToken | Cause::UnfinishedToken => ErrorKind::InvalidToken,
            Cause::TooDeep => ErrorKind::TooDeep,
            Cause::TooLarge => ErrorKind::TooLarge,
            Cause::Action => unreachable!("an action's error comes with a value"),
        };
        Self::new(fault, kind)
    }

    #[inline(never)]
    fn new(fault: Fault, kind: ErrorKind<E>) -> Self {
        Self { inner: Box::new(Inner { fault, reason: Reason::new(kind), language: PhantomData }) }
    }

    #[cold]
    pub(crate) fn action(error: E, span: Span, input: &[u8]) -> Self {
        let location = { Location::START }.seek(input, span.start);
        let fault = Fault::plain(Cause::Action, span, location, String::new());
        Self::new(fault.seen_in(Window::whole(input)), ErrorKind::Action(error))
    }

    /// Moves an action's error to its own place, and keeps the rest of what its type knows. That place
    /// counts from `base` bytes before the input.
    #[cold]
    pub(crate) fn with_traits(self, traits: Traits<E>, input: &G::Text, base: usize) -> Self
    where
        E: 'static,
    {
        let Inner { mut fault, reason, language } = *self.inner;
        let (error, own) = match reason.into_kind() {
            ErrorKind::Action(error) => (traits.place)(error),
            kind => return Self::new(fault, kind),
        };
        let in_input =
            |it: Span| Some(Span::new(it.start.checked_sub(base)?, it.end.checked_sub(base)?));
        let is_inside = |it: &Span| {
            it.start <= it.end && input.is_boundary(it.start) && input.is_boundary(it.end)
        };
        if let Some(span) = own.and_then(in_input).filter(is_inside) {
            fault.span = span;
            fault.location.seek(input.as_ref(), span.start);
            fault = fault.seen_in(Window::whole(input.as_ref()));
        }
        let reason = Reason::of_action(error, traits);
        Self { inner: Box::new(Inner { fault, reason, language }) }
    }

    /// The error of the actions of a record, in a stream where its `text` is at `start`.
    #[cold]
    pub(crate) fn moved_to(mut self, start: Location, text: &[u8]) -> Self {
        let (fault, base) = (&mut self.inner.fault, start.offset);
        fault.location = start;
        fault.location.advance(&text[..fault.span.start]);
        fault.span = Span::new(base + fault.span.start, base + fault.span.end);
        *fault = fault.clone().seen_in(Window { bytes: text, base, is_open: true });
        self
    }

    #[cfg(any(feature = "miette", feature = "report"))]
    pub(super) fn fault(&self) -> &Fault {
        &self.inner.fault
    }

    /// An action's error, if its type is a diagnostic.
    #[cfg(feature = "miette")]
    pub(super) fn diagnostic(&self) -> Option<&dyn miette::Diagnostic> {
        self.inner.reason.diagnostic()
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> &ErrorKind<E> {
        self.inner.reason.kind()
    }

    /// What went wrong, with the ownership of an action's error.
    #[must_use]
    pub fn into_kind(self) -> ErrorKind<E> {
        self.inner.reason.into_kind()
    }

    /// The token at fault. For [`ErrorKind::UnexpectedEnd`], an empty span after the last token.
    #[must_use]
    pub fn span(&self) -> Span {
        self.inner.fault.span
    }

    /// What a snippet underlines. That is the span, but for an invalid token: of that it is the whole
    /// word, or the bad escape in a string.
    #[must_use]
    pub fn focus(&self) -> Span {
        Facts::new::<G>(&self.inner.fault).focus()
    }

    /// The line on which the span starts, from 1. LF, CRLF and a lone CR each end a line.
    #[must_use]
    pub fn line(&self) -> usize {
        self.inner.fault.location.line
    }

    /// The column at which the span starts, in characters from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.inner.fault.location.column
    }

    /// Exactly the tokens that could have stood here. Empty for `TooDeep`, `TooLarge` and `Action`.
    #[must_use]
    pub fn expected(&self) -> TokenSet<G::Token> {
        TokenSet::new(driver::indices(&self.inner.fault.expected))
    }

    /// Whether the input ended too early, between tokens or inside one. A prompt can use this to
    /// ask for another line. A cut token that falls back to a shorter one does not count.
    #[must_use]
    pub fn is_unfinished(&self) -> bool {
        matches!(self.inner.fault.cause, Cause::UnexpectedEnd | Cause::UnfinishedToken)
    }

    /// A line about the likely cause: a misspelt keyword, a keyword in place of a name, a separator
    /// too many, operators that cannot be chained, or a bracket that is not closed.
    #[must_use]
    pub fn hint(&self) -> Option<String> {
        Facts::new::<G>(&self.inner.fault).hint()
    }

    /// A few words to stand beside the span in a snippet.
    #[cfg(any(feature = "miette", feature = "report"))]
    pub(crate) fn label(&self) -> &'static str {
        match self.inner.fault.cause {
            Cause::UnexpectedToken => "unexpected token",
            Cause::UnexpectedEnd => "more is needed here",
            Cause::InvalidToken if self.focus().start > self.span().start => "not allowed here",
            Cause::InvalidToken => "not a token",
            Cause::UnfinishedToken => "this token never ends",
            Cause::TooDeep => "too deep",
            Cause::TooLarge | Cause::Action => "here",
        }
    }

    /// The message, without the line and the column.
    #[must_use]
    pub fn message(&self) -> &dyn fmt::Display
    where
        E: fmt::Display,
    {
        match self.kind() {
            ErrorKind::Action(error) => error,
            _ => &*self.inner,
        }
    }
}

impl<G: Language, E: fmt::Display> fmt::Display for Error<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

impl<G: Language, E: fmt::Debug> fmt::Debug for Error<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {}:{}", self.kind(), self.line(), self.column())?;
        match self.kind() {
            ErrorKind::Action(_) => Ok(()),
            _ => write!(f, ": {}", self.inner),
        }
    }
}

/// An action's error is shown as the message, so its source is this error's source.
impl<G: Language, E: fmt::Debug + fmt::Display> core::error::Error for Error<G, E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.inner.reason.source()
    }
}
