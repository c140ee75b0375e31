//! Under `#[defer]`, a grammar has the language and the derivations of the written one, or is refused
//! for a reason that holds.

mod budget;
mod javascript;
mod messages;
mod operators;
mod preferences;
mod verdicts;

use fastrand::Rng;
use ll1_core::data::automaton::Control;
use ll1_runtime::__private::parser;

use super::loaded::{Loaded, load};
use super::oracle::derivation::derive;
use super::oracle::model::{Defer, Model};
use super::oracle::random::{self, Features};
use super::oracle::{damage, pick};
use super::{accepted, agreement, analysed, deferring, grammars, read, seeds};
use crate::expand::expand;

#[test]
fn deferring_grammars_parse_as_written() {
    let (mut all, mut carrying, mut by_rule) = (0, 0, 0);
    for mut rng in seeds(16) {
        let model = deferring(&mut rng, Features::REWRITE);
        check(&mut rng, &model);
        let table = analysed(&model.source()).1.deferred.unwrap();
        all += 1;
        carrying += usize::from(table.deferred.resumes.iter().any(|row| !row.is_empty()));
        by_rule += usize::from(model.defer != Defer::All);
    }
    assert!(carrying > all / 3 && by_rule > 0, "{carrying} and {by_rule} of {all}");
}

#[test]
fn all_functions_agree_under_preferences_too() {
    for mut rng in seeds(4) {
        let model = deferring(&mut rng, Features { rewrite: true, prefer: true });
        check_agreement(&mut rng, &model);
    }
}

fn check(rng: &mut Rng, model: &Model) {
    grammars::check(rng, model);
    check_agreement(rng, model);
}

fn check_agreement(rng: &mut Rng, model: &Model) {
    let (_grammar, characters) = (load(&model.source()), Vec::from_iter("abéeg𝄞' ".chars()));
    for _ in 0..10 {
        let mut text: Vec<_> = derive(rng, model).text.chars().collect();
        damage(rng, &mut text, |rng| pick(rng, &characters));
        agreement::check::<Loaded>(rng, &String::from_iter(text));
    }
}

#[test]
fn a_grammar_that_needs_no_deferring_gets_the_same_code() {
    // Only rust-analyzer gets the last module, which holds the grammar's own text.
    let code = |source: &str| {
        expand(source.parse().unwrap()).to_string().split("mod __editor").next().unwrap().to_owned()
    };
    for mut rng in seeds(20) {
        let features = if rng.bool() { Features::PLAIN } else { Features::REWRITE };
        let model = accepted(&mut rng, features);
        let deferring = Model { defer: Defer::All, ..model.clone() };
        assert!(code(&model.source()) == code(&deferring.source()), "{}", model.source());
    }
}

#[test]
fn a_recursion_is_flattened_only_if_a_reading_is_carried_through_it() {
    let is_flattened = |rules: &str| {
        let (_, analysis) =
            analysed(&format!(r#"#[defer] mod g; e = "*" e | "(" e ")" | "x"; {rules}"#));
        analysis.deferred.unwrap().deferred.controls.contains(&Control::Fence)
    };
    assert!(is_flattened(r#"pub s = t p "!" | e | "?" t; t = "*"*; p = "(" p ")" | "x";"#));
    assert!(!is_flattened(r#"pub s = p "!" | e; p = "(" p ")" | "x";"#));
}

#[test]
fn a_chain_of_a_thousand_rules_is_deferred_without_recursion() {
    let rules = String::from_iter((0..1000).map(|i| format!("e{i} = e{};", i + 1)));
    let source = format!(
        r#"#[defer] mod g; pub s = p "!" | "-" e0 "+" | e1000; p = "(" p ")" | "x"; {rules} e1000 = "(" e1000 ")" | "x";"#
    );
    let (grammar, _, mut diagnostics) = read(&source);
    assert!(
        ll1_core::compile(&grammar, &mut diagnostics).is_some(),
        "{}",
        diagnostics.into_tokens()
    );
}

#[test]
fn the_trace_is_the_derivation_that_was_taken() {
    let _grammar =
        load(r#"#[defer] mod g; pub s = p "!" | e; p = "(" p ")" | "x"; e = "(" e ")" | "x";"#);
    let derivation = |text| {
        let trace = parser::<Loaded>(0, text).trace::<std::convert::Infallible>();
        Vec::from_iter(trace.derivation().map(|it| it.to_string())).join("; ")
    };
    assert_eq!(derivation("(x)!"), "s -> p !; p -> ( p ); p -> x");
    assert_eq!(derivation("(x)"), "s -> e; e -> ( e ); e -> x");
}

/// A few plain rules over three tokens, with no regard for whether they are of any use.
fn untamed(rng: &mut Rng, features: Features) -> Model {
    Model { defer: Defer::All, ..random::plain(rng, features) }
}
