//! Every short input of small grammars, through the real tables and every function of an entry point.
//!
//! Random inputs miss a fault that needs a list of exactly three items. So each sentence up to a length
//! is held to its one derivation, and each start of a sentence, with each token after it, to Earley.

use std::collections::BTreeSet;
use std::convert::Infallible;

use fastrand::Rng;
use ll1_layout::{Instruction, Readings};
use ll1_runtime::__private::{Compiled, parser};
use ll1_runtime::{ErrorKind, Kind};

use super::grammars::{numbers, outline};
use super::loaded::{Loaded, current, try_load};
use super::oracle::derivation::{Derivation, follow};
use super::oracle::earley::{END, Earley};
use super::oracle::model::{Defer, Model, TOKENS};
use super::oracle::random::{self, Features};
use super::oracle::sentences::derivations;
use super::{Case, agreement, interpret, seeds};

/// The longest inputs, unless a grammar has more sentences than `MAX_SENTENCES` up to there.
/// `LL1_LENGTH` sets another.
const LENGTH: usize = 9;
const MAX_SENTENCES: usize = 40;

#[test]
fn every_short_input_of_lists_that_are_read_out_of_step() {
    let reached = check_all(seeds(60), random::out_of_step);
    assert!(reached.deferring > reached.grammars / 4 && reached.flattened > 0, "{reached:?}");
}

#[test]
fn every_short_input_of_small_grammars() {
    let reached = check_all(seeds(60), |rng| {
        let mut model = Model { defer: Defer::All, ..random::plain(rng, Features::REWRITE) };
        for _ in 0..rng.usize(..3) {
            let change = if rng.bool() { random::twin } else { random::change };
            model = change(rng, &model, Features::REWRITE);
        }
        model
    });
    assert!(reached.deferring > reached.grammars / 20, "{reached:?}");
}

/// What the cases have met.
#[derive(Debug, Default)]
struct Reached {
    /// Those that the macro takes, that defer a choice, and that run a recursion as a loop.
    grammars: usize,
    deferring: usize,
    flattened: usize,
    inputs: usize,
}

fn check_all(seeds: impl Iterator<Item = Rng>, make: impl Fn(&mut Rng) -> Model) -> Reached {
    let mut reached = Reached::default();
    for mut rng in seeds {
        let model = make(&mut rng);
        let Ok(_grammar) = try_load(&model.source()) else { continue };
        let Readings { routes, scripts, .. } = <Loaded>::readings();
        let mut instructions = (0..scripts.len()).flat_map(|script| scripts.get(script).rows());
        reached.grammars += 1;
        reached.deferring += usize::from(!routes.is_empty());
        reached.flattened += usize::from(instructions.any(|it| it == Instruction::Fence.encode()));
        reached.inputs += check(&mut rng, &model);
    }
    println!("{reached:?}");
    reached
}

/// Checks the grammar that is loaded, and returns the number of inputs.
fn check(rng: &mut Rng, model: &Model) -> usize {
    let mut sentences = Vec::new();
    for length in 1..=std::env::var("LL1_LENGTH").map_or(LENGTH, |it| it.parse().unwrap()) {
        if sentences.len() <= MAX_SENTENCES {
            sentences = derivations(model, length);
        }
    }
    let distinct = BTreeSet::from_iter(sentences.iter().map(|it| &it.0));
    assert_eq!(distinct.len(), sentences.len(), "the grammar is ambiguous");
    for (_, script) in &sentences {
        let derivation = follow(rng, model, script);
        check_sentence(rng, &derivation);
    }
    let starts = distinct.iter().flat_map(|tokens| (0..=tokens.len()).map(|end| &tokens[..end]));
    let productions = model.productions();
    let inputs = BTreeSet::from_iter(starts).into_iter().map(|start| {
        let mut earley = Earley::new(&productions, 0);
        assert!(start.iter().all(|&token| earley.take(token)));
        check_start(start, &earley.expected())
    });
    sentences.len() + inputs.sum::<usize>()
}

/// Holds every function to the derivation of a sentence.
pub fn check_sentence(rng: &mut Rng, derivation: &Derivation) {
    let (text, _input) = (&*derivation.text, Case(format!("{:?}", derivation.text)));
    let parser = || parser::<Loaded>(0, text);
    let (outcome, values) = interpret::run(parser(), text);
    assert_eq!((outcome, &values.actions), (Ok(()), &derivation.actions));
    assert_eq!(values.result(), derivation.value);
    assert_eq!(outline(parser().tree::<Infallible>().unwrap().root()), derivation.outline);
    let trace = parser().trace::<Infallible>();
    assert_eq!((trace.is_accepted(), trace.matched()), (true, derivation.tokens.len()));
    // This holds the recovered tree, the recovered value and the events to those.
    agreement::check::<Loaded>(rng, text);
}

/// Checks a start of a sentence, and that with each token which cannot follow it. Returns how many
/// inputs those are.
pub fn check_start(start: &[usize], expected: &BTreeSet<usize>) -> usize {
    let text = String::from_iter(start.iter().map(|&token| TOKENS[token].1));
    let _input = Case(format!("{text:?}"));
    let after = parser::<Loaded>(0, &text).expected_after::<Infallible>().unwrap();
    assert_eq!(&numbers(&after), expected);
    let completion = parser::<Loaded>(0, &text).complete();
    assert_eq!(completion.expected(), after);
    assert_eq!(completion.rules().last().unwrap().name(), "r0");

    let used = |&token: &usize| {
        let rules = current().grammar.rules.iter().flat_map(|rule| rule.items());
        let show = |item| current().grammar.show(item).to_string();
        token == END || rules.map(show).any(|it| it.trim_matches('"') == TOKENS[token].0)
    };
    let wrong = (0..TOKENS.len()).chain([END]).filter(|it| !expected.contains(it)).filter(used);
    let check = |token: usize| {
        let input = text.clone() + TOKENS.get(token).map_or("", |it| it.1);
        let error = parser::<Loaded>(0, &input).check::<Infallible>().unwrap_err();
        let kind = if token == END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
        assert_eq!((error.kind(), error.span().start), (&kind, text.len()), "{input:?}");
        assert_eq!(error.expected(), after);
        agreement::check_whole::<Loaded>(&input);
    };
    1 + wrong.map(check).count()
}
