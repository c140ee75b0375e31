//! What the type of an action's error can do: place itself, name its source, be a diagnostic.
//!
//! Generic code cannot ask whether a type has a trait, but generated code knows the type. It calls
//! each method on a [`Probe`], and gets the first whose bounds hold along the chain of `Deref`s.

#![allow(missing_docs)] // Each method gives the field of `Traits` that has its name.

use core::error::Error as StdError;
use core::marker::PhantomData;
use core::ops::Deref;

use super::located::{At, Boxed, Located};
use crate::base::Span;

type Place<E> = fn(E) -> (E, Option<Span>);
type Source<E> = fn(&E) -> Option<&(dyn StdError + 'static)>;
#[cfg(feature = "miette")]
type Diagnose<E> = fn(&E) -> Option<&dyn miette::Diagnostic>;
#[cfg(not(feature = "miette"))]
type Diagnose<E> = PhantomData<fn(&E)>;

/// The answers of a [`Probe`].
pub struct Traits<E> {
    /// Takes the span out of an error.
    pub place: Place<E>,
    /// Its `source()`.
    pub source: Source<E>,
    /// The error as a `miette` diagnostic.
    pub diagnose: Diagnose<E>,
}

impl<E> Clone for Traits<E> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

/// Asks whether `E` has a trait, or else what `E` holds or points to. An `At` is a standard error that may
/// not know its source, so for that trait what it holds is asked first.
pub struct Probe<E, const STEP: u8 = 0>(PhantomData<E>);

impl<E> Probe<E> {
    /// The first step.
    pub const NEW: Self = Self(PhantomData);
}

macro_rules! chain {
    ($($step:literal)*) => {$(
        impl<E: 'static> Deref for Probe<E, $step> {
            type Target = Probe<E, { $step + 1 }>;

            fn deref(&self) -> &Self::Target {
                &Probe(PhantomData)
            }
        }
    )*};
}

chain!(0 1 2 3);

impl<E: StdError> Probe<E, 2> {
    pub fn source(&self) -> Source<E> {
        E::source
    }
}

impl<E: StdError> Probe<At<E>, 0> {
    pub fn source(&self) -> Source<At<E>> {
        |at| at.error.source()
    }
}

#[cfg(feature = "miette")]
impl<E: miette::Diagnostic> Probe<E, 0> {
    pub fn diagnose(&self) -> Diagnose<E> {
        |error| Some(error)
    }
}

#[cfg(feature = "miette")]
impl<E: miette::Diagnostic> Probe<At<E>, 1> {
    pub fn diagnose(&self) -> Diagnose<At<E>> {
        |at| Some(&at.error)
    }
}

impl<E: Located> Probe<E, 0> {
    pub fn place(&self) -> Place<E> {
        |error| {
            let span = error.span();
            (error, span)
        }
    }
}

impl Probe<Boxed, 1> {
    pub fn place(&self) -> Place<Boxed> {
        |error| match error.downcast::<At<Boxed>>() {
            Ok(at) => (at.error, at.span),
            Err(error) => (error, None),
        }
    }
}

impl<E: Deref<Target: StdError + 'static>> Probe<E, 3> {
    pub fn source(&self) -> Source<E> {
        |error| (**error).source()
    }
}

impl<E: Deref<Target: StdError + 'static>> Probe<At<E>, 1> {
    pub fn source(&self) -> Source<At<E>> {
        |at| (*at.error).source()
    }
}

#[cfg(feature = "miette")]
impl<E: Deref<Target = dyn miette::Diagnostic + Send + Sync>> Probe<E, 2> {
    pub fn diagnose(&self) -> Diagnose<E> {
        |error| Some(&**error)
    }
}

#[cfg(feature = "miette")]
impl<E: Deref<Target = dyn miette::Diagnostic + Send + Sync>> Probe<At<E>, 3> {
    pub fn diagnose(&self) -> Diagnose<At<E>> {
        |at| Some(&*at.error)
    }
}

impl<E> Probe<E, 4> {
    pub fn place(&self) -> Place<E> {
        |error| (error, None)
    }

    pub fn source(&self) -> Source<E> {
        |_| None
    }

    pub fn diagnose(&self) -> Diagnose<E> {
        #[cfg(feature = "miette")]
        return |_| None;
        #[cfg(not(feature = "miette"))]
        PhantomData
    }
}
