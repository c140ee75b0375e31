//! On any input at all, the `invariants` hold, and the functions that run actions agree with the others.

use std::fmt::Debug;

use fastrand::Rng;
use ll1_runtime::__private::{Streams, parser};
use ll1_runtime::Language;

use super::loaded::{Error, Loaded, load};
use super::oracle::derivation::derive;
use super::oracle::random::Features;
use super::oracle::{damage, pick};
use super::{Case, accepted, interpret, invariants, seeds};

#[test]
fn all_functions_agree_on_damaged_sentences() {
    let characters: Vec<_> = "abéeg𝄞γ''<> \r\n\0→\u{FEFF}".chars().collect();
    for mut rng in seeds(12) {
        let features = Features { rewrite: rng.u8(..4) > 0, prefer: rng.u8(..4) == 0 };
        let model = accepted(&mut rng, features);
        let _grammar = load(&model.source());
        for _ in 0..30 {
            let mut text: Vec<_> = derive(&mut rng, &model).text.chars().collect();
            for _ in 0..pick(&mut rng, &[1, 1, 1, 8]) {
                damage(&mut rng, &mut text, |rng| pick(rng, &characters));
            }
            check::<Loaded>(&mut rng, &String::from_iter(text));
        }
    }
}

pub fn check<G: Language<Text: Debug> + Streams>(rng: &mut Rng, input: &G::Text) {
    check_whole::<G>(input);
    check_streams::<G>(rng, input);
}

pub fn check_whole<G: Language<Text: Debug>>(input: &G::Text) {
    let _input = Case(format!("{input:?}"));
    let parser = || parser::<G>(0, input);
    let errors: Vec<Error<G>> = invariants::check::<G>(input).1;
    let verdict = errors.first().cloned().map_or(Ok(()), Err);

    let (parsed, values) = interpret::run(parser(), input);
    let ((has_value, same_errors), mended) = interpret::run(parser().recovering(), input);
    assert_eq!((&parsed, &same_errors), (&verdict, &errors));
    let value = has_value.then(|| mended.result());
    if verdict.is_ok() {
        assert_eq!((value, mended.actions), (Some(values.result()), values.actions));
    }
}

pub fn check_streams<G: Language<Text: Debug> + Streams>(rng: &mut Rng, input: &G::Text) {
    let _input = Case(format!("{input:?}"));
    invariants::check_streams::<G>(rng, input);
}
