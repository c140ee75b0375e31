//! Random grammars with counts and `commented<x>`.

use fastrand::Rng;

use super::oracle::derivation::derive;
use super::oracle::model::Model;
use super::oracle::random::{self, Features};
use super::{accepted, deferring, grammars, is_ll1, seeds};

/// A plain, a rewritten or a deferring grammar, by turns.
pub fn garnished(rng: &mut Rng, turn: usize) -> Model {
    let features = if turn.is_multiple_of(3) { Features::PLAIN } else { Features::REWRITE };
    let mut model = if turn % 3 == 2 { deferring(rng, features) } else { accepted(rng, features) };
    for _ in 0..5 {
        let changed = random::garnish(rng, &model, features);
        if is_ll1(&changed.source()) {
            model = changed;
        }
    }
    model
}

#[test]
fn counts_and_comments_parse_as_written() {
    let (mut all, mut counting, mut commenting) = (0, 0, 0);
    for (turn, mut rng) in seeds(24).enumerate() {
        let model = garnished(&mut rng, turn);
        grammars::check(&mut rng, &model);
        let is_count = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
        all += 1;
        counting += usize::from(model.source().split("){").skip(1).any(is_count));
        commenting += usize::from((0..20).any(|_| derive(&mut rng, &model).value.contains("[\"<")));
    }
    println!("of {all} grammars, {counting} count and {commenting} give a comment");
    assert!(counting > all / 2 && commenting > all / 5);
}
