//! Lines of precedence settle conflicts as Bison's do, through every function of an entry point.

mod cases;

use std::collections::BTreeSet;
use std::convert::Infallible;

use fastrand::Rng;
use ll1_core::data::bnf::Role;
use ll1_core::data::deferral::{Deferral, Failure};
use ll1_core::data::problem::Problem;
use ll1_runtime::__private::parser;

use super::exhaustive::{check_sentence, check_start};
use super::grammars::{number, numbers};
use super::loaded::{Loaded, load};
use super::oracle::derivation::follow;
use super::oracle::earley::END;
use super::oracle::lalr::{Lalr, Stack};
use super::oracle::levelled::{COUNT, Levelled};
use super::oracle::model::TOKENS;
use super::{Case, analysed, seeds};

/// The starts of inputs that are tried for one grammar, shortest first.
const STARTS: usize = 60;

/// What the cases have met.
#[derive(Debug, Default)]
struct Reached {
    /// The grammars that are taken, and those of them that have each feature at work.
    grammars: usize,
    settled: usize,
    defaulted: usize,
    guarded: usize,
    deferring: usize,
    ambiguous: usize,
    sentences: usize,
    starts: usize,
    /// The starts after which Bison takes a token that leads to no sentence, and the parser does not.
    stricter: usize,
}

#[test]
fn random_levels_settle_as_in_an_lalr_parser() {
    let mut reached = Reached::default();
    for mut rng in seeds(120) {
        let grammar = Levelled::new(&mut rng);
        let case = Case(grammar.source());
        let (written, analysis) = analysed(&case.0);
        match analysis.problems.first() {
            None => {
                let lalr = Lalr::new(&grammar);
                let _grammar = load(&case.0);
                check(&mut rng, &grammar, &lalr, &mut reached);
                let mut roles =
                    analysis.reachable.iter().map(|&id| &analysis.bnf.nonterminals[id].role);
                reached.grammars += 1;
                reached.settled += usize::from(lalr.settled > 0);
                reached.defaulted += usize::from(lalr.defaulted > 0);
                reached.guarded += usize::from(roles.any(|role| matches!(role, Role::Guard(_))));
                reached.deferring += usize::from(analysis.deferred.is_some());
            }
            Some(Problem::Deferral(Deferral {
                failure: Failure::Ambiguous { tokens, .. },
                ..
            })) => {
                let (lalr, input) = (
                    Lalr::new(&grammar),
                    tokens.iter().map(|&it| number(&written.tokens[it].name())),
                );
                let stacks = input.fold(lalr.start(), |stacks, token| lalr.take(&stacks, token));
                assert!(lalr.parses(&stacks).len() > 1, "{tokens:?}");
                reached.ambiguous += 1;
            }
            Some(_) => {}
        }
    }
    println!("{reached:?}");
    let Reached { grammars, settled, defaulted, guarded, deferring, ambiguous, .. } = reached;
    assert!(settled > grammars / 3 && guarded > grammars / 4, "{reached:?}");
    assert!(defaulted > 2 && deferring > 2 && ambiguous > 2, "{reached:?}");
    assert!(reached.stricter < reached.starts / 20, "{reached:?}");
}

fn check(rng: &mut Rng, grammar: &Levelled, lalr: &Lalr, reached: &mut Reached) {
    let mut starts: Vec<(Vec<usize>, Vec<Stack>)> = vec![(Vec::new(), lalr.start())];
    for index in 0..STARTS {
        let Some((start, stacks)) = starts.get(index).cloned() else { break };
        let text = Case(start.iter().map(|&token| TOKENS[token].1).collect());
        let expected =
            numbers(&parser::<Loaded>(0, &text.0).expected_after::<Infallible>().unwrap());
        let due = BTreeSet::from_iter(
            (0..COUNT).chain([END]).filter(|&it| !lalr.take(&stacks, it).is_empty()),
        );
        assert!(expected.is_subset(&due), "{expected:?}, {due:?}");
        for &token in due.difference(&expected) {
            assert!(
                token != END && !can_end(lalr, &lalr.take(&stacks, token), 5),
                "{token} is lost"
            );
        }
        reached.stricter += usize::from(expected != due);
        reached.starts += 1;
        check_start(&start, &expected);
        if let [script, others @ ..] = &lalr.parses(&stacks)[..] {
            assert!(others.is_empty(), "the input is ambiguous");
            let derivation = follow(rng, &grammar.model, script);
            check_sentence(rng, &derivation);
            reached.sentences += 1;
        }
        // Beyond the first few, one way on is taken at random, so that long inputs get their turn.
        let mut tokens = Vec::from_iter(expected.into_iter().filter(|&it| it != END));
        rng.shuffle(&mut tokens);
        tokens.truncate(if starts.len() < STARTS / 4 { COUNT } else { 1 });
        starts.extend(
            tokens.into_iter().map(|it| ([&start[..], &[it]].concat(), lalr.take(&stacks, it))),
        );
    }
}

/// Whether Bison accepts after at most so many more tokens.
fn can_end(lalr: &Lalr, stacks: &[Stack], tokens: usize) -> bool {
    let goes_on = |token| can_end(lalr, &lalr.take(stacks, token), tokens - 1);
    !stacks.is_empty() && (!lalr.parses(stacks).is_empty() || tokens > 0 && (0..COUNT).any(goes_on))
}
