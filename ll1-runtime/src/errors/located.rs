//! Errors of actions that say where they are.

use alloc::boxed::Box;
use core::any::Any;
use core::error::Error;
use core::fmt;

use crate::base::Span;

/// The error type of a grammar that has no `#[error]`.
pub(super) type Boxed = Box<dyn Error + Send + Sync>;

/// An `#[error]` type that can place itself in the input, rather than on the whole alternative whose
/// action failed. [`At`] does that for any type.
pub trait Located {
    /// The text at fault. `None`, or a span that is not in the input, leaves it to the alternative.
    fn span(&self) -> Option<Span>;
}

/// An action's error with a place of its own.
///
/// Use it as `#[error(At<MyError>)]`; without `#[error]`, return [`At::boxed`].
///
/// ```
/// use ll1_runtime::{At, Span};
///
/// ll1_runtime::grammar! {
///     #[error(At<&'static str>)]
///     mod bits;
///     token DIGITS = regex("[0-9]+");
///     pub byte: u8 = "0b" digits:spanned<DIGITS> =>? {
///         let (text, Span { start, .. }) = digits;
///         match text.find(|digit| digit > '1') {
///             Some(index) => Err(At::new(start + index..start + index + 1, "this is no bit")),
///             None => u8::from_str_radix(text, 2).map_err(|_| "this is too long".into()),
///         }
///     };
/// }
///
/// # fn main() {
/// assert_eq!(bits::byte::parse("0b1021").unwrap_err().to_string(), "1:5: this is no bit");
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct At<E> {
    /// The text at fault; `None` for the whole alternative.
    pub span: Option<Span>,
    /// What is wrong with it.
    pub error: E,
}

impl<E> At<E> {
    /// `error`, at `span`.
    pub fn new(span: impl Into<Span>, error: E) -> Self {
        Self { span: Some(span.into()), error }
    }
}

impl At<Boxed> {
    /// `error` at `span`, for a grammar without `#[error]`. The parser takes it out again, so
    /// [`ErrorKind::Action`](super::ErrorKind::Action) holds just `error`.
    pub fn boxed(span: impl Into<Span>, error: impl Into<Boxed>) -> Boxed {
        Box::new(Self::new(span, error.into()))
    }
}

impl<E> Located for At<E> {
    fn span(&self) -> Option<Span> {
        self.span
    }
}

/// The error at the whole alternative, so that `?` works as without `At`.
impl<E> From<E> for At<E> {
    fn from(error: E) -> Self {
        Self { span: None, error }
    }
}

impl<E: fmt::Display> fmt::Display for At<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

/// It displays as its error does, which need not be a standard error itself. So `source()` is known only
/// for a boxed one. The parser's [`Error`](super::Error) gives the source of any.
impl<E: fmt::Debug + fmt::Display + 'static> Error for At<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        (&self.error as &dyn Any).downcast_ref::<Boxed>()?.source()
    }
}
