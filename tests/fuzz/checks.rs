//! What the targets for the examples check.

#[path = "../../ll1-macros/src/tests/invariants.rs"]
mod invariants;

use std::convert::Infallible;
use std::fmt::Display;

use fastrand::Rng;
use ll1_runtime::__private::{Streams, stream};
use ll1_runtime::{Error, ErrorKind, Language};
use miette::{GraphicalReportHandler, GraphicalTheme};

/// The functions that run no action agree, and the errors can be drawn. Gives those errors.
pub fn check<G: Language>(input: &G::Text) -> Vec<Error<G, Infallible>> {
    let (tree, errors) = invariants::check::<G>(input);
    invariants::check_sentence(&tree);
    invariants::check_completion::<G>(input);
    if let Some(error) = errors.last() {
        assert!(error.report("input", input).to_string().starts_with("error"));
        let report = miette::Report::new(error.clone()).with_source_code(input.as_ref().to_vec());
        if str::from_utf8(input.as_ref()).is_ok() {
            let handler = GraphicalReportHandler::new_themed(GraphicalTheme::none());
            handler.render_report(&mut String::new(), &*report).expect("miette draws it");
        }
    }
    errors
}

/// The functions that run actions find the `syntax` errors of the others, unless an action fails first.
pub fn check_actions<G: Language, T, E: Display>(
    syntax: &[Error<G, Infallible>],
    parsed: Result<T, Error<G, E>>,
    (value, errors): (Option<T>, Vec<Error<G, E>>),
) {
    let is_syntax = |error: &&Error<G, E>| !matches!(error.kind(), ErrorKind::Action(_));
    let found = errors.iter().filter(is_syntax).map(ToString::to_string);
    assert!(found.eq(syntax.iter().map(ToString::to_string)));
    match parsed {
        Ok(_) => assert!(value.is_some() && errors.is_empty()),
        Err(error) if is_syntax(&&error) => assert_eq!(error.to_string(), syntax[0].to_string()),
        Err(_) => assert!(!errors.is_empty()),
    }
}

/// A stream agrees with the tree of the `text`, and refuses the `bytes` if they are not that text.
#[allow(dead_code)] // Lua cannot stream.
pub fn check_streams<G: Language<Text = str> + Streams>(bytes: &[u8], text: &str) {
    invariants::check_streams::<G>(&mut Rng::with_seed(bytes.len() as u64), text);
    let mut stream = stream::<G, Infallible>(0);
    let fed = bytes.chunks(3).try_for_each(|chunk| stream.feed(chunk, drop));
    assert!(fed.and_then(|()| stream.finish(drop)).is_err() || bytes == text.as_bytes());
}
