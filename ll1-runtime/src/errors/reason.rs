//! The kind of an error, with the traits of an action's error.
//!
//! `Error<G, &'static str>` must pass for an `Error<G, &'a str>`. A field of the type `Traits<E>` would
//! forbid that, since its functions take an `E`. So they are kept behind a type that does not name `E`,
//! and get the error as `dyn Any`.

use alloc::boxed::Box;
use core::any::Any;
use core::error::Error;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::kind::ErrorKind;
use super::traits::Traits;

/// If it has `traits`, its error was made as a `'static` type, whatever `E` has been shortened to since.
/// Nothing can change that error in place.
#[derive(Clone)]
pub(super) struct Reason<E> {
    kind: ErrorKind<E>,
    traits: Option<Box<dyn AnyTraits>>,
}

impl<E> Reason<E> {
    pub fn new(kind: ErrorKind<E>) -> Self {
        Self { kind, traits: None }
    }

    pub fn of_action(error: E, traits: Traits<E>) -> Self
    where
        E: 'static,
    {
        Self { kind: ErrorKind::Action(error), traits: Some(Box::new(traits)) }
    }

    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// The source of an action's error.
    pub fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.erased().and_then(|(traits, error)| traits.source(error))
    }

    /// An action's error, if its type is a diagnostic.
    #[cfg(feature = "miette")]
    pub fn diagnostic(&self) -> Option<&dyn miette::Diagnostic> {
        self.erased().and_then(|(traits, error)| traits.diagnose(error))
    }

    /// A bound `E: 'static` would make this safe code, but `Error` is a standard error without one.
    #[allow(unsafe_code)]
    fn erased(&self) -> Option<(&dyn AnyTraits, &dyn Any)> {
        let (ErrorKind::Action(error), Some(traits)) = (&self.kind, &self.traits) else {
            return None;
        };
        // SAFETY: Only a lifetime changes, and the value does hold no borrow shorter than `'static`: it
        // came from `of_action`, or is a clone of such a value, which had nothing else to borrow from.
        // If `E` has changed in more than lifetimes, the downcast in `AnyTraits` fails.
        let error = unsafe { core::mem::transmute::<&dyn AsAny, &(dyn AsAny + 'static)>(error) };
        Some((&**traits, AsAny::as_any(error)))
    }
}

trait AsAny {
    fn as_any(&self) -> &dyn Any
    where
        Self: 'static;
}

impl<E> AsAny for E {
    fn as_any(&self) -> &dyn Any
    where
        Self: 'static,
    {
        self
    }
}

/// The [`Traits`] of some type. It has every auto trait, so those of an error depend on `E` alone.
trait AnyTraits: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn source<'a>(&self, error: &'a dyn Any) -> Option<&'a (dyn Error + 'static)>;

    #[cfg(feature = "miette")]
    fn diagnose<'a>(&self, error: &'a dyn Any) -> Option<&'a dyn miette::Diagnostic>;

    fn copy(&self) -> Box<dyn AnyTraits>;
}

impl<E: 'static> AnyTraits for Traits<E> {
    fn source<'a>(&self, error: &'a dyn Any) -> Option<&'a (dyn Error + 'static)> {
        (self.source)(error.downcast_ref()?)
    }

    #[cfg(feature = "miette")]
    fn diagnose<'a>(&self, error: &'a dyn Any) -> Option<&'a dyn miette::Diagnostic> {
        (self.diagnose)(error.downcast_ref()?)
    }

    fn copy(&self) -> Box<dyn AnyTraits> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn AnyTraits> {
    fn clone(&self) -> Self {
        self.copy()
    }
}
