//! A grammar that is accepted, rewritten or not, has the language and the derivations of the written one.

use std::collections::BTreeSet;
use std::convert::Infallible;

use fastrand::Rng;
use ll1_core::data::bnf::Role;
use ll1_core::data::markers::Marker;
use ll1_runtime::__private::parser;
use ll1_runtime::{Element, ErrorKind, Kind, Node, Span, TokenSet};

use super::large::repeat;
use super::loaded::{Id, Loaded, current, load};
use super::oracle::damage;
use super::oracle::derivation::{derive, label, trivia};
use super::oracle::earley::{END, Earley};
use super::oracle::model::{Model, TOKENS};
use super::oracle::random::Features;
use super::{Case, accepted, agreement, analysed, deferring, interpret, seeds};

#[test]
fn plain_grammars_parse_as_written() {
    for mut rng in seeds(20) {
        let model = accepted(&mut rng, Features::PLAIN);
        check(&mut rng, &model);
    }
}

#[test]
fn rewritten_grammars_parse_as_written() {
    let (mut all, mut changed, mut deferring) = (0, 0, 0);
    for mut rng in seeds(30) {
        let model = accepted(&mut rng, Features::REWRITE);
        check(&mut rng, &model);
        let (_, analysis) = analysed(&model.source());
        let is_prime =
            |&id| matches!(analysis.bnf.nonterminals[id].role, Role::Prime | Role::Factored(_));
        let is_deferral = |marker: &Marker| matches!(marker, Marker::Defer(_));
        all += 1;
        changed += usize::from(analysis.reachable.iter().any(is_prime));
        deferring += usize::from(analysis.bnf.markers.iter().any(is_deferral));
    }
    assert!(changed > all / 2 && deferring > all / 5, "{changed} and {deferring} of {all}");
}

#[test]
fn a_compact_table_parses_as_a_plain_one() {
    // A second entry point makes the table large enough.
    let padding = repeat(260, |index| format!(r#" "@{index}""#));
    for mut rng in seeds(6) {
        let random = if rng.bool() { accepted } else { deferring };
        let model = random(&mut rng, Features::REWRITE);
        let _grammar = load(&format!("{} pub padding = {padding};", model.source()));
        assert!(current().compiled.tables.automaton.columns.rows() > 0);
        check_loaded(&mut rng, &model);
    }
}

#[test]
fn a_sparse_table_parses_as_a_plain_one() {
    // With a choice among so many tokens, the steps of one state are too many to number in a byte.
    for (separator, mut rng) in [" ", r#" "@" | "#, " "].into_iter().zip(seeds(3)) {
        let padding = Vec::from_iter((0..1100).map(|index| format!(r#""@{index}" "@{index}""#)));
        let model = deferring(&mut rng, Features::REWRITE);
        let _grammar =
            load(&format!("{} pub padding = {};", model.source(), padding.join(separator)));
        let sparse = &current().compiled.tables.automaton.sparse;
        assert_eq!((sparse.rows.rows() > 0, sparse.is_wide), (true, separator != " "));
        check_loaded(&mut rng, &model);
        for _ in 0..10 {
            let text = derive(&mut rng, &model).text;
            agreement::check::<Loaded>(
                &mut rng,
                &String::from_iter(text.chars().take(text.len() / 3)),
            );
        }
    }
}

pub fn check(rng: &mut Rng, model: &Model) {
    let _grammar = load(&model.source());
    check_loaded(rng, model);
}

fn check_loaded(rng: &mut Rng, model: &Model) {
    for _ in 0..15 {
        let derivation = derive(rng, model);
        let (text, _input) = (&*derivation.text, Case(format!("{:?}", derivation.text)));
        let (outcome, values) = interpret::run(parser::<Loaded>(0, text), text);
        assert_eq!(outcome, Ok(()));
        assert_eq!(values.actions, derivation.actions);
        assert_eq!(values.result(), derivation.value);
        let tree = parser::<Loaded>(0, text).tree::<Infallible>().unwrap();
        assert_eq!(outline(tree.root()), derivation.outline);

        let mut tokens = derivation.tokens.iter().map(|&(token, _)| token).take(30).collect();
        damage(rng, &mut tokens, |rng| rng.usize(..TOKENS.len()));
        check_language(rng, model, &tokens);
    }
}

/// Holds the expected set at each place, and the first error, against Earley.
fn check_language(rng: &mut Rng, model: &Model, tokens: &[usize]) {
    let (mut text, mut spans) = (String::new(), Vec::new());
    for &token in tokens {
        text += trivia(rng);
        spans.push(Span::new(text.len(), text.len() + TOKENS[token].1.len()));
        text += TOKENS[token].1;
    }
    spans.push(Span::new(text.len(), text.len()));
    text += trivia(rng);
    let _input = Case(format!("{text:?}"));

    let mut earley = Earley::new(&model.productions(), 0);
    let fault = tokens.iter().chain(&[END]).zip(&spans).position(|(&token, span)| {
        let expected = parser::<Loaded>(0, &text[..span.start]).expected_after::<Infallible>();
        assert_eq!(numbers(&expected.unwrap()), earley.expected(), "before {span:?}");
        !earley.take(token)
    });
    let error = parser::<Loaded>(0, &text).check::<Infallible>().err();
    assert_eq!(error.as_ref().map(|error| error.span()), fault.map(|index| spans[index]));
    if let (Some(error), Some(index)) = (error, fault) {
        assert_eq!(numbers(&error.expected()), earley.expected());
        // A literal that no rule uses is no token.
        let is_token =
            |token: usize| current().grammar.tokens.iter().any(|it| it.name() == TOKENS[token].0);
        let kind = match tokens.get(index) {
            None => ErrorKind::UnexpectedEnd,
            Some(&token) if is_token(token) => ErrorKind::UnexpectedToken,
            Some(_) => ErrorKind::InvalidToken,
        };
        assert_eq!(error.kind(), &kind);
    }

    let trace = parser::<Loaded>(0, &text).trace::<Infallible>();
    assert_eq!(trace.is_accepted(), fault.is_none());
    assert_eq!(trace.matched(), fault.unwrap_or(tokens.len()));
}

/// The tokens as the oracle numbers them.
pub fn numbers(tokens: &TokenSet<Id<true>>) -> BTreeSet<usize> {
    tokens.iter().map(|token| number(token.name())).collect()
}

pub fn number(name: &str) -> usize {
    if name == "EOF" { END } else { TOKENS.iter().position(|token| token.0 == name).unwrap() }
}

pub fn outline(node: Node<'_, '_, Loaded>) -> String {
    let parts = node.elements().map(|element| match element {
        Element::Node(child) => outline(child),
        Element::Leaf(leaf) if leaf.is_trivia() => String::new(),
        Element::Leaf(leaf) => label(leaf.field_name(), leaf.kind().unwrap().name(), leaf.span()),
    });
    let label = label(node.field_name(), node.rule().name(), node.span());
    format!("{label}({})", String::from_iter(parts))
}
