//! Errors as `miette` diagnostics.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan, Severity, SourceCode};

use super::error::Error;
use super::view::View;
use crate::base::Span;
use crate::tables::Language;

/// An error does not hold its input. Attach that with `miette::Report::with_source_code`.
///
/// If an action's error is a diagnostic, its own code, help, labels and the rest come through.
impl<G: Language, E: Debug + Display> Diagnostic for Error<G, E> {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        self.diagnostic()?.code()
    }

    fn severity(&self) -> Option<Severity> {
        self.diagnostic()?.severity()
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        self.diagnostic().map_or_else(|| Some(Box::new(self.hint()?) as _), Diagnostic::help)
    }

    fn url<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        self.diagnostic()?.url()
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        match self.diagnostic().filter(|_| self.has_own_labels()) {
            Some(diagnostic) => diagnostic.source_code(),
            None => Some(&**self.fault().view.line.as_ref()?),
        }
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if self.has_own_labels() {
            return self.diagnostic()?.labels();
        }
        let View { before, line, shows_opener } = &self.fault().view;
        let text = if before.is_some() { "more is needed after this" } else { self.label() };
        let span =
            line.as_ref().map(|line| line.marked).or(*before).unwrap_or_else(|| self.focus());
        let place = |span: Span| (span.start, span.len());
        let label = LabeledSpan::new_primary_with_span(Some(text.to_string()), place(span));
        let opener = self.fault().opener.filter(|opener| *shows_opener && *opener != span);
        let opener = opener.map(|it| LabeledSpan::at(place(it), "this is not closed"));
        Some(Box::new([label].into_iter().chain(opener)))
    }

    fn related<'a>(&'a self) -> Option<Box<dyn Iterator<Item = &'a dyn Diagnostic> + 'a>> {
        self.diagnostic()?.related()
    }

    fn diagnostic_source(&self) -> Option<&dyn Diagnostic> {
        self.diagnostic()?.diagnostic_source()
    }
}

impl<G: Language, E> Error<G, E> {
    fn has_own_labels(&self) -> bool {
        self.diagnostic().and_then(Diagnostic::labels).is_some_and(|mut it| it.next().is_some())
    }
}
