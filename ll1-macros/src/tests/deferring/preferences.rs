//! `#[prefer]` on an alternative settles only what the input cannot.

use std::convert::Infallible;

use ll1_core::data::written::Alternative;
use ll1_runtime::__private::parser;

use super::untamed;
use crate::tests::advice::{Messages, messages};
use crate::tests::loaded::{Loaded, current, load};
use crate::tests::operators::{check_groups, module};
use crate::tests::oracle::derivation::derive;
use crate::tests::oracle::earley::{END, Earley};
use crate::tests::oracle::model::{Model, TOKENS};
use crate::tests::oracle::preferred::best;
use crate::tests::oracle::random::Features;
use crate::tests::oracle::sentences::{self, derivations};
use crate::tests::{Case, analysed, interpret, seeds};

const NEVER: &str = "can never match";

#[test]
fn the_parse_is_the_one_that_no_other_is_preferred_to() {
    let (mut ranking, mut saved, mut lost) = (0, 0, 0);
    for mut rng in seeds(1500) {
        let model = untamed(&mut rng, Features { rewrite: false, prefer: true });
        let source = model.source();
        let (_, analysis) = analysed(&source);
        let is_recursive = |id| analysis.bnf.nonterminals[id].role.is_loop();
        if !source.contains("#[prefer]")
            || !analysis.problems.is_empty()
            || analysis.bnf.nonterminals.ids().any(is_recursive)
        {
            continue;
        }
        let _grammar = load(&source);
        let warnings = messages(&source).warnings;
        let (never, warnings): (Vec<_>, Vec<_>) =
            warnings.into_iter().partition(|it| it.contains(NEVER));
        for warning in &warnings {
            let tokens = lost_input(warning);
            assert!(is_sentence(&model, &tokens), "{warning}");
            assert!(best(&model, &tokens).is_none_or(|parses| parses.is_empty()), "{warning}");
        }
        ranking += usize::from(!analysis.ranked.is_empty());
        for _ in 0..30 {
            let tokens =
                Vec::from_iter(derive(&mut rng, &model).tokens.iter().map(|it| it.0).take(9));
            let text = Case(tokens.iter().map(|&token| TOKENS[token].1).collect());
            let (outcome, values) = interpret::run(parser::<Loaded>(0, &text.0), &*text.0);
            let Some(parses) = best(&model, &tokens) else { continue };
            if outcome.is_err() {
                assert!(parses.is_empty());
                let is_lost = is_sentence(&model, &tokens);
                assert!(!is_lost || !warnings.is_empty(), "`{}` is lost without a word", text.0);
                lost += usize::from(is_lost);
                continue;
            }
            // A value spells out its derivation, parents first.
            let value = values.result();
            let taken =
                Vec::from_iter(value.split('r').skip(1).map(|node| node[2..3].parse().unwrap()));
            match &parses[..] {
                [choices] => assert_eq!(taken, Vec::from_iter(choices.iter().map(|it| it.1))),
                // A runner-up has won.
                [] => assert!(sentences::parses(&model, &tokens).contains(&taken)),
                _ => panic!("the input is ambiguous"),
            }
            let is_taken = |warning: &String| value.contains(&never_matching(warning));
            assert!(!never.iter().any(is_taken), "{never:?}");
            saved += usize::from(parses.is_empty());
        }
    }
    println!(
        "{ranking} grammars rank; {saved} sentences are saved by a runner-up, and {lost} lost"
    );
    assert!(ranking >= 10 && saved >= 10 && lost >= 10);
}

#[test]
fn a_generic_call_wins_only_where_it_is_a_comparison_too() {
    let rules = r#"e = #[left(1)] e ("<" | ">") e | #[left(2)] e "+" e
        | #[prefer] #[postfix(3)] e ("<" ID ++ "," ">")? "(" e ** "," ")" | "(" e ")" | ID | "1";"#;
    let cases = [
        ("i + 1 < 1", Some("[[i + 1] < 1]")),
        ("f(a < b, c)", Some("[f ( [a < b] , c )]")),
        ("a < b < c", Some("[[a < b] < c]")),
        ("f<t>(x)", Some("[f < t > ( x )]")),
        ("i + f<t, u>(x) < 1", Some("[[i + [f < t , u > ( x )]] < 1]")),
        ("f(a < b, c > (d))", Some("[f ( [a < b , c > ( d )] )]")),
        ("f(a < b, c > d)", Some("[f ( [a < b] , [c > d] )]")),
    ];
    check_groups("#[defer]", rules, &cases);
    assert_eq!(messages(&module("#[defer]", rules)).warnings, [""; 0]);
}

#[test]
fn a_preference_that_no_table_can_hold_leaves_the_others_their_runners_up() {
    let rules = r#"top = s | "try" s "else" "end" | "use" name "." "new";
        s = #[prefer] "if" s "else" s | "if" s | ";"; name = ID | #[prefer] ID "." ID;"#;
    let cases =
        [("use a . new", Some("[use a . new]")), ("if if ; else ;", Some("[if [if ; else ;]]"))];
    check_groups("#[defer]", rules, &cases);
    let warnings = messages(&module("#[defer]", rules)).warnings;
    assert!(matches!(&warnings[..], [only] if only.contains("try if ; else end")), "{warnings:?}");
}

#[test]
fn an_alternative_that_can_never_match_gets_a_warning() {
    let warnings = |rules| messages(&module("#[defer]", rules)).warnings;
    let shadowed = warnings(r#"s = #[prefer] ID "=" (ID | "0") | ID "=" "0";"#);
    assert!(
        matches!(&shadowed[..], [only] if only.starts_with("this alternative can never match"))
    );
    assert_eq!(warnings(r#"s = ID "=" (ID | "0") | #[prefer] ID "=" "0";"#), [""; 0]);
}

#[test]
fn a_declaration_wins_only_where_it_is_an_expression_too() {
    check_groups(
        "#[defer]",
        r#"s = #[prefer] ty ID ";" | e ";"; ty = ID "*"*;
        e = #[left(1)] e "*" e | #[prefix(2)] "*" e | "(" e ")" | ID;"#,
        &[
            ("a * b;", Some("[[a *] b ;]")),
            ("a * * * * * b;", Some("[[a * * * * *] b ;]")),
            ("a * b * c;", Some("[[[a * b] * c] ;]")),
            ("a * * * * b * c;", Some("[[[a * [* [* [* b]]]] * c] ;]")),
            ("a b;", Some("[a b ;]")),
            ("a b * c;", None),
        ],
    );
}

#[test]
fn an_else_belongs_to_the_nearest_if_however_the_conditions_are_spelled() {
    check_groups(
        "#[defer]",
        r#"s = #[prefer] "?" c s "!" s | "?" d s | ID; c = "(" c ")" | ID; d = "(" d ")" | ID;"#,
        &[
            ("? a ? b x ! y", Some("[? a [? b x ! y]]")),
            ("? a ? (b) x ! y ! z", Some("[? a [? [( b )] x ! y] ! z]")),
            ("? a x ! y ! z", None),
        ],
    );
}

#[test]
fn a_preferred_prefix_may_be_repeated_beside_a_type_that_starts_alike() {
    check_groups(
        "#[defer]",
        r#"u = #[prefer] "*" u | t "(" u ")" | ID "(" ")" | ID; t = "*" t | "[" "]" t | ID;"#,
        &[
            ("* * * * a (b)", Some("[* [* [* [* [a ( b )]]]]]")),
            ("* * * * a ()", Some("[* [* [* [* [a ( )]]]]]")),
            ("* * [] * * a (* b)", Some("[* [* [[[ ] [* [* a]]] ( [* b] )]]]")),
            ("* * [] * a ()", None),
        ],
    );
}

#[test]
fn an_alternative_has_not_ended_while_its_rule_goes_on_with_it() {
    // Rewriting is enough for the first type, and not for the second.
    for t in ["t = ID;", r#"t = ID | "(" t ")";"#] {
        check_groups(
            "#[defer]",
            &format!(
                r#"e = #[prefer] t "(" e ")" | e call | "(" e ")" | ID; call = "(" e ** "," ")"; {t}"#
            ),
            &[
                ("f(x)", Some("[f ( x )]")),
                ("f()", Some("[f [( )]]")),
                ("f(x, y)", Some("[f [( x , y )]]")),
            ],
        );
    }
}

#[test]
fn under_left_recursion_too_a_preference_warns_if_and_only_if_it_loses_a_sentence() {
    let (mut lossy, mut lossless) = (0, 0);
    for mut rng in seeds(4000) {
        let model = untamed(&mut rng, Features { rewrite: true, prefer: true });
        let source = Case(model.source());
        if !source.0.contains("#[prefer]") || analysed(&source.0).1.deferred.is_none() {
            continue;
        }
        let Messages { errors, mut warnings } = messages(&source.0);
        warnings.retain(|it| !it.contains(NEVER));
        if !errors.is_empty() {
            continue;
        }
        let _grammar = load(&source.0);
        let is_taken = |text: &str| parser::<Loaded>(0, text).check::<Infallible>().is_ok();
        for tokens in warnings.iter().map(|warning| lost_input(warning)) {
            assert!(is_sentence(&model, &tokens), "{warnings:#?}");
            assert!(!is_taken(&String::from_iter(tokens.iter().map(|&it| TOKENS[it].1))));
        }
        // Each warning shows the shortest input that its preference loses.
        if let Some(shown) = warnings.iter().map(|it| lost_input(it).len()).min() {
            for (tokens, _) in derivations(&model, shown.clamp(1, 7) - 1) {
                let text = String::from_iter(tokens.iter().map(|&it| TOKENS[it].1));
                assert!(shown == 0 || is_taken(&text), "`{text}` is shorter: {warnings:#?}");
            }
        }
        let lost = (0..50).map(|_| derive(&mut rng, &model).text).find(|text| !is_taken(text));
        assert!(lost.is_none() || !warnings.is_empty(), "{lost:?} is lost without a word");
        *(if warnings.is_empty() { &mut lossless } else { &mut lossy }) += 1;
    }
    assert!(lossy >= 5 && lossless >= 5, "{lossy} and {lossless}");
}

/// The label of the action of the alternative that a warning says can never match.
fn never_matching(warning: &str) -> String {
    let lines = Vec::from_iter(warning.lines());
    let quoted = lines[lines.iter().position(|it| it.contains("so no input")).unwrap() - 1];
    let (rule, items) = quoted.split_once(": r").unwrap().1.split_once(" = ").unwrap();
    let grammar = current().grammar;
    let alternatives = &grammar.rules.as_slice()[rule.parse::<usize>().unwrap()].alternatives;
    let is_it = |it: &Alternative| grammar.show(it).to_string() == items && it.prefer.is_none();
    format!("r{rule}.{}", alternatives.iter().position(is_it).unwrap())
}

/// The tokens of the input that a warning shows.
fn lost_input(warning: &str) -> Vec<usize> {
    let input = warning.split_once("allow:\n").unwrap().1.lines().next().unwrap();
    let token =
        |word: &str| TOKENS.iter().position(|it| it.1.chars().next() == word.chars().next());
    input
        .trim_end_matches("<end of input>")
        .split_whitespace()
        .map(|it| token(it).unwrap())
        .collect()
}

fn is_sentence(model: &Model, tokens: &[usize]) -> bool {
    Earley::new(&model.productions(), 0).takes_all(tokens.iter().copied().chain([END]))
}
