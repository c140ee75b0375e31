//! Under `#[tokens(Type, Error)]`: a parser whose errors are the lexer's own, where that failed.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::ops::Range;

use crate::base::Span;
use crate::entry::actions::{Drive, Recovering};
use crate::entry::complete::Completion;
use crate::entry::parser::{Parser, parser_of_tokens};
use crate::errors::{Error, ErrorKind};
use crate::lexer::Lexer;
use crate::sinks::ast::Halt;
use crate::sinks::trace::Trace;
use crate::sinks::tree::Tree;
use crate::tables::{Language, TokenSet};

/// Has the functions of the parser `P`, to which each of the lexer's errors `X` is an invalid token.
pub struct Failing<'input, P, X> {
    parser: P,
    failures: Failures<'input, X>,
}

/// The lexer's errors so far, in order.
struct Failures<'input, X> {
    input: &'input [u8],
    found: Rc<RefCell<Vec<(Span, X)>>>,
}

/// A parser over the user's tokens and errors.
pub fn parser_of_results<G: Language, T, X>(
    entry: u16,
    text: &G::Text,
    tokens: impl IntoIterator<Item = (Result<T, X>, Range<usize>)>,
    classify: impl FnMut(T, Span) -> Option<u16>,
) -> Failing<'_, Parser<'_, G, impl Lexer>, X> {
    let found = Rc::new(RefCell::new(Vec::new()));
    let failures = Failures { input: text.as_ref(), found: Rc::clone(&found) };
    let tokens = tokens.into_iter().map(move |(result, range)| {
        (result.map_err(|error| found.borrow_mut().push((range.clone().into(), error))), range)
    });
    Failing { parser: parser_of_tokens::<G, T, _>(entry, text, tokens, classify), failures }
}

impl<X> Failures<'_, X> {
    fn explain<G: Language, E: From<X>>(&self, error: Error<G, E>) -> Error<G, E> {
        let mut found = self.found.borrow_mut();
        let is_invalid = matches!(error.kind(), ErrorKind::InvalidToken);
        let is_here = |(span, _): &(Span, X)| {
            span.start == error.span().start && span.end <= error.span().end
        };
        match found.iter().position(is_here).filter(|_| is_invalid) {
            Some(index) => Error::action(found.remove(index).1.into(), error.span(), self.input),
            None => error,
        }
    }

    fn explain_all<G: Language, E: From<X>>(&self, errors: Vec<Error<G, E>>) -> Vec<Error<G, E>> {
        errors.into_iter().map(|error| self.explain(error)).collect()
    }
}

#[allow(missing_docs)] // Each is that of `Parser`.
impl<'input, G: Language, L: Lexer, X> Failing<'input, Parser<'input, G, L>, X> {
    pub fn check<E: From<X>>(self) -> Result<(), Error<G, E>> {
        self.parser.check().map_err(|error| self.failures.explain(error))
    }

    pub fn expected_after<E: From<X>>(self) -> Result<TokenSet<G::Token>, Error<G, E>> {
        self.parser.expected_after().map_err(|error| self.failures.explain(error))
    }

    pub fn trace<E: From<X>>(self) -> Trace<G, E> {
        self.parser.trace().map_error(|error| self.failures.explain(error))
    }

    pub fn tree<E: From<X>>(self) -> Result<Tree<'input, G>, Error<G, E>> {
        self.parser.tree().map_err(|error| self.failures.explain(error))
    }

    pub fn recover<E: From<X>>(self, rule: u16) -> (Tree<'input, G>, Vec<Error<G, E>>) {
        let (tree, errors) = self.parser.recover(rule);
        (tree, self.failures.explain_all(errors))
    }

    pub fn complete(self) -> Completion<G> {
        self.parser.complete()
    }

    pub fn prefix(self, end: &Cell<usize>) -> Failing<'input, Parser<'input, G, impl Lexer>, X> {
        Failing { parser: self.parser.prefix(end), failures: self.failures }
    }

    pub fn recovering(self) -> Failing<'input, Recovering<'input, G, L>, X> {
        Failing { parser: self.parser.recovering(), failures: self.failures }
    }
}

impl<G: Language, L: Lexer, X, E: From<X>> Drive<E> for Failing<'_, Parser<'_, G, L>, X> {
    type Output = Result<(), Error<G, E>>;

    const RECOVERS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drive<F: Into<Halt<E>>>(
        self,
        actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> Self::Output {
        self.parser.drive(actions).map_err(|error| self.failures.explain(error))
    }
}

impl<G: Language, L: Lexer, X, E: From<X>> Drive<E> for Failing<'_, Recovering<'_, G, L>, X> {
    type Output = (bool, Vec<Error<G, E>>);

    const RECOVERS: bool = true;

    fn drive<F: Into<Halt<E>>>(
        self,
        actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> Self::Output {
        let (has_value, errors) = self.parser.drive(actions);
        (has_value, self.failures.explain_all(errors))
    }
}
