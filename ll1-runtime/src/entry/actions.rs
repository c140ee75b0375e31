//! The functions of an entry point that run actions.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::parser::{Ended, Parser};
use crate::base::{Location, Span};
use crate::driver::{Gauge, Log, Logged, Sink};
use crate::errors::{Cause, Error, ErrorKind, Fault};
use crate::lexer::{Lexeme, Lexer, Window};
use crate::recovery::actions::{Invocation, Recorder};
use crate::recovery::{MAX_ERRORS, Transcript};
use crate::sinks::ast::Halt;
use crate::sinks::comments::TRIVIA;
use crate::tables::{Buffers, Effect, Language, Spare};

/// A way to run a grammar's actions: straight through, or with recovery.
pub trait Drive<E> {
    /// What comes of it, beside the values that the actions leave behind.
    type Output;

    /// Whether it runs effects marker by marker. Plain parsing links none of that code.
    const RECOVERS: bool;

    /// Where its text starts in the whole input.
    #[inline]
    fn base(&self) -> usize {
        0
    }

    /// Calls `actions` with each effect, whether it matches, the token before it and the token after it.
    fn drive<F: Into<Halt<E>>>(
        self,
        actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> Self::Output;
}

impl<G: Language, L: Lexer, E> Drive<E> for Parser<'_, G, L> {
    type Output = Result<(), Error<G, E>>;

    const RECOVERS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drive<F: Into<Halt<E>>>(
        self,
        actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> Self::Output {
        // An argument lies in the caller's memory, but a local can live in registers.
        let mut parser = self;
        let (mut log, mut actions) =
            (Spare::<Log, G>::new(), Actions { actions, failure: None, grammar: PhantomData::<G> });
        let ended = parser.run(&mut Logged::<G, _>::new(&mut log, &mut actions));
        ended.map_err(|ended| match ended {
            Ended::Fault(fault) => Error::syntax(fault),
            Ended::Sink(Failed) => {
                halted(actions.failure.expect("the failure is kept").into(), parser.text.as_ref())
            }
        })
    }
}

#[inline]
fn halted<G: Language, E>(halt: Halt<E>, input: &[u8]) -> Error<G, E> {
    match halt {
        Halt::Action(error, span) => Error::action(error, span, input),
        Halt::TooDeep(span) => Error::syntax(too_deep(span, input)),
    }
}

#[cold]
fn too_deep(span: Span, input: &[u8]) -> Fault {
    let location = { Location::START }.seek(input, span.start);
    let fault =
        Fault::plain(Cause::TooDeep, span, location, "the input is nested too deeply".into());
    fault.seen_in(Window::whole(input))
}

/// A failure is put aside, so that the loop has no value of the user's type to test at each step.
struct Actions<G, F, E> {
    actions: F,
    failure: Option<E>,
    grammar: PhantomData<G>,
}

struct Failed;

impl<G: Language, E, F: FnMut(u16, bool, Span, Span) -> Result<(), E>> Sink for Actions<G, F, E> {
    type Failure = Failed;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), Failed> {
        (self.actions)(effect.number, effect.matches, last, ahead.span).map_err(|failure| {
            self.failure = Some(failure);
            Failed
        })
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        if G::reads_comments() {
            let _ = (self.actions)(TRIVIA, false, lexeme.span, lexeme.span);
        }
    }
}

/// A parser that recovers from errors.
pub struct Recovering<'input, G: Language, L>(Parser<'input, G, L>);

impl<'input, G: Language, L> Parser<'input, G, L> {
    /// Makes [`Drive`] recover from errors.
    pub fn recovering(self) -> Recovering<'input, G, L> {
        Recovering(self)
    }
}

impl<G: Language, L: Lexer, E> Drive<E> for Recovering<'_, G, L> {
    /// Whether the actions left a value, and the errors in the order of the input.
    type Output = (bool, Vec<Error<G, E>>);

    const RECOVERS: bool = true;

    fn drive<F: Into<Halt<E>>>(
        mut self,
        mut actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> Self::Output {
        let (mut steps, mut recorder) = (Transcript::<G>::new(), Recorder::<G>::new());
        let mut errors: Vec<Error<G, E>> =
            self.0.mend(&mut steps).into_iter().map(Error::syntax).collect();
        // The steps go on past such an error, and would build the very value that it is about.
        if Gauge::are_used::<G>() && errors.iter().any(|it| matches!(it.kind(), ErrorKind::TooDeep))
        {
            return (false, errors);
        }
        for span in steps.trivia() {
            let _ = actions(TRIVIA, false, span, span);
        }
        steps.play(&mut Log::default(), &mut recorder);
        let run = |Invocation { effect, last, ahead }| actions(effect, false, last, ahead);
        let has_value = recorder.replay(run, |failure| {
            if errors.len() < MAX_ERRORS {
                let error = halted(failure.into(), self.0.text.as_ref());
                let span = error.span();
                let place = errors.iter().take_while(|e| e.span().start <= span.start).count();
                errors.insert(place, error);
            }
        });
        (has_value, errors)
    }
}
