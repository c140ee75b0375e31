//! The usual traits of the types that users hold, and their variance.

use std::collections::HashSet;
use std::error::Error as _;
use std::num::ParseIntError;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::{fmt, io};

use ll1_runtime::{At, Error, ErrorKind, Language, Trace, grammar};

#[derive(Clone, Debug)]
pub struct Named<'a>(&'a str, ParseIntError);

impl fmt::Display for Named<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl std::error::Error for Named<'_> {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.1)
    }
}

grammar! {
    #[error(Named<'static>)]
    mod g;
    token WORD = regex("[a-z0-9]+");
    pub s = number "\n"?;
    number: u8 = word:WORD =>? { word.parse().map_err(|error| Named("no number", error)) };
}

#[test]
fn an_error_and_a_trace_are_covariant() {
    fn shorten<'a>(error: g::Error, _: &'a str) -> Error<g::Language, Named<'a>> {
        error
    }
    fn shorten_trace<'a, G>(trace: Trace<G, Named<'static>>, _: &'a str) -> Trace<G, Named<'a>> {
        trace
    }
    fn has_source<G: Language, E: fmt::Debug + fmt::Display>(error: &Error<G, E>) -> bool {
        error.source().is_some_and(|source| source.is::<ParseIntError>())
    }
    let input = String::from("x");
    let error = shorten(g::s::parse(&input).unwrap_err(), &input);
    assert!(has_source(&error) && has_source(&error.clone()));
    assert!(shorten_trace(g::s::trace(&input), &input).is_accepted());
}

#[test]
fn an_error_has_the_auto_traits_of_its_type() {
    fn crosses(error: impl Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + ToString) -> String {
        error.to_string()
    }
    assert_eq!(crosses(g::s::parse("x").unwrap_err()), "1:1: no number");
}

#[test]
fn a_placed_error_is_a_standard_error() {
    let cause = "x".parse::<u8>().unwrap_err();
    let errors: [Box<dyn std::error::Error>; 2] =
        [At::new(0..1, io::Error::other("bad")).into(), At::new(0..1, "bad").into()];
    assert_eq!(errors.map(|error| error.to_string()), ["bad", "bad"]);
    assert!(At::boxed(0..1, Named("bad", cause)).source().unwrap().is::<ParseIntError>());
}

#[test]
fn a_trace_is_cloned_and_a_kind_is_hashed() {
    let trace = g::s::trace("1\n2");
    assert_eq!(trace.clone().to_string(), trace.to_string());
    let kinds = HashSet::from([ErrorKind::TooDeep, ErrorKind::Action(1), ErrorKind::TooDeep]);
    assert_eq!(kinds.len(), 2);
}

#[test]
fn sets_and_elements_are_displayed() {
    assert_eq!(g::s::expected_after("1").unwrap().to_string(), r"{\n, EOF}");
    let tree = g::s::tree("1\n").unwrap();
    let shown = Vec::from_iter(tree.root().elements().map(|element| element.to_string()));
    assert_eq!(shown, [tree.root().children().next().unwrap().to_string(), r"`\n`".into()]);
}
