//! Any bytes, to every function of grammars that mix modes, layout, contextual tokens and `#[defer]`.

use std::convert::Infallible;
use std::fmt::Debug;

use fastrand::Rng;
use ll1_runtime::__private::{Streams, parser};
use ll1_runtime::Language;

use super::loaded::{Loaded, load};
use super::oracle::derivation::derive;
use super::oracle::random::Features;
use super::oracle::tokens::mixed::{self, Mixture};
use super::oracle::yacc::Table;
use super::{Case, accepted, agreement, deferring, invariants, is_ll1, seeds};

/// How many inputs were valid, and how many were not.
#[derive(Debug, Default)]
struct Verdicts([usize; 2]);

#[test]
fn random_rules_take_any_bytes() {
    let mut verdicts = Verdicts::default();
    for (index, mut rng) in seeds(24).enumerate() {
        let grow = if index % 3 == 0 { accepted } else { deferring };
        let features = Features { rewrite: true, prefer: index % 4 == 3 };
        let (model, mixture) = (grow(&mut rng, features), Mixture::new(&mut rng));
        let dead_ends = if features.prefer { DeadEnds::Possible } else { DeadEnds::None };
        let _grammar = load(&mixture.source(&model));
        for _ in 0..30 {
            let tokens = Vec::from_iter(derive(&mut rng, &model).tokens.iter().map(|it| it.0));
            let text = mixture.spell(&mut rng, &tokens);
            verdicts.check(&mut rng, &mixture, text, dead_ends);
        }
    }
    verdicts.assert_both();
}

#[test]
fn random_operators_take_any_bytes() {
    let mut verdicts = Verdicts::default();
    for mut rng in seeds(24) {
        let (table, mixture) = (Table::new(&mut rng), Mixture::with_layout(&mut rng));
        let dead_ends = DeadEnds::of(&table);
        let source = mixture.source_around(&table);
        assert!(is_ll1(&source), "{source}");
        let _grammar = load(&source);
        for _ in 0..30 {
            let text = mixture.spell_around(&mut rng, &table);
            verdicts.check(&mut rng, &mixture, text, dead_ends);
        }
    }
    verdicts.assert_both();
}

/// Whether the parser can accept a prefix that it lets no input finish. Then no repair gives a sentence.
#[derive(Clone, Copy, PartialEq)]
enum DeadEnds {
    None,
    Possible,
}

impl DeadEnds {
    /// In `a between not b and c`, a `not` that is looser than `and` takes every `and`.
    fn of(table: &Table) -> Self {
        let source = table.source();
        let mut closers = source.split("b:r0 \"").skip(1);
        let can_be_loose = source.contains("#[prefix") || source.contains(")] c:r0");
        let is_possible = can_be_loose && closers.any(|it| !it.starts_with(char::is_alphabetic));
        if is_possible { Self::Possible } else { Self::None }
    }
}

impl Verdicts {
    fn check(&mut self, rng: &mut Rng, mixture: &Mixture, text: String, dead_ends: DeadEnds) {
        let bytes = mixed::damaged(rng, text);
        let cut = &bytes[..rng.usize(..=bytes.len())];
        let is_valid = if mixture.is_bytes {
            check::<Loaded<true>>(rng, [&bytes, cut], dead_ends)
        } else {
            let [whole, cut] = [&bytes, cut].map(String::from_utf8_lossy);
            check::<Loaded>(rng, [&whole, &cut], dead_ends)
        };
        self.0[usize::from(!is_valid)] += 1;
    }

    fn assert_both(&self) {
        let [valid, invalid] = self.0;
        assert!(valid * 20 > invalid && invalid > valid, "{self:?}");
    }
}

/// Returns whether the input is valid.
fn check<G: Language<Text: Debug> + Streams>(
    rng: &mut Rng,
    [input, cut]: [&G::Text; 2],
    dead_ends: DeadEnds,
) -> bool {
    agreement::check::<G>(rng, input);
    for prefix in [input, cut] {
        let _input = Case(format!("{prefix:?}"));
        invariants::check_completion::<G>(prefix);
        let (tree, errors) = parser::<G>(0, prefix).recover::<Infallible>(0);
        if dead_ends == DeadEnds::None {
            invariants::check_sentence(&tree);
        }
        for error in errors {
            assert!(
                !error.to_string().contains(['\r', '\n']) && error.hint() != Some(String::new())
            );
        }
    }
    parser::<G>(0, input).check::<Infallible>().is_ok()
}
