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
        let (model, mixture) = (grow(&mut rng, Features::REWRITE), Mixture::new(&mut rng));
        let _grammar = load(&mixture.source(&model));
        for _ in 0..30 {
            let tokens = Vec::from_iter(derive(&mut rng, &model).tokens.iter().map(|it| it.0));
            let text = mixture.spell(&mut rng, &tokens);
            verdicts.check(&mut rng, &mixture, text);
        }
    }
    verdicts.assert_both();
}

#[test]
fn random_operators_take_any_bytes() {
    let mut verdicts = Verdicts::default();
    for mut rng in seeds(24) {
        let mut tables = std::iter::repeat_with(|| Table::new(&mut rng));
        let table = tables.find(|table| !may_have_dead_ends(table)).unwrap();
        let mixture = Mixture::with_layout(&mut rng);
        let source = mixture.source_around(&table);
        assert!(is_ll1(&source), "{source}");
        let _grammar = load(&source);
        for _ in 0..30 {
            let text = mixture.spell_around(&mut rng, &table);
            verdicts.check(&mut rng, &mixture, text);
        }
    }
    verdicts.assert_both();
}

/// In `a between not b and c`, a `not` that is looser than `and` takes every `and`. The parser then
/// accepts a prefix of no sentence, which recovery cannot finish.
fn may_have_dead_ends(table: &Table) -> bool {
    let source = table.source();
    let is_closed_by_operator =
        source.split("b:r0 \"").skip(1).any(|it| !it.starts_with(char::is_alphabetic));
    is_closed_by_operator && (source.contains("#[prefix") || source.contains(")] c:r0"))
}

impl Verdicts {
    fn check(&mut self, rng: &mut Rng, mixture: &Mixture, text: String) {
        let bytes = mixed::damaged(rng, text);
        let cut = &bytes[..rng.usize(..=bytes.len())];
        let is_valid = if mixture.is_bytes {
            check::<Loaded<true>>(rng, &bytes, cut)
        } else {
            check::<Loaded>(rng, &String::from_utf8_lossy(&bytes), &String::from_utf8_lossy(cut))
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
    input: &G::Text,
    cut: &G::Text,
) -> bool {
    agreement::check::<G>(rng, input);
    for prefix in [input, cut] {
        let _input = Case(format!("{prefix:?}"));
        invariants::check_completion::<G>(prefix);
        let (tree, errors) = parser::<G>(0, prefix).recover::<Infallible>(0);
        invariants::check_sentence(&tree);
        for error in errors {
            assert!(
                !error.to_string().contains(['\r', '\n']) && error.hint() != Some(String::new())
            );
        }
    }
    parser::<G>(0, input).check::<Infallible>().is_ok()
}
