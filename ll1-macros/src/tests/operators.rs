//! Random operator tables against a shift-reduce parser, and operators among other rules.

use std::convert::Infallible;

use fastrand::Rng;
use ll1_core::data::bnf::Role;
use ll1_core::data::problem::Problem;
use ll1_runtime::__private::parser;
use ll1_runtime::{Element, Kind, Node};

use super::advice::messages;
use super::loaded::{Loaded, load};
use super::oracle::yacc::Table;
use super::oracle::{damage, pick};
use super::{agreement, analysed, interpret, seeds};

#[test]
fn operators_group_as_in_yacc() {
    let (mut all, mut valid, mut barred) = (0, 0, 0);
    for mut rng in seeds(40) {
        let table = Table::new(&mut rng);
        let mut source = table.source();
        if rng.bool() {
            // The prefix that this has in common with an expression is hidden in the operator rule.
            source = source.replace("pub r0", r#"#[rewrite] pub field: V = "n" "=" r0 | r0; r0"#);
        }
        let _grammar = load(&source);
        for round in 0..40 {
            let is_damaged = round % 4 == 0;
            let text = input(&mut rng, &table, is_damaged);
            let (outcome, values) = interpret::run(parser::<Loaded>(0, &text), &*text);
            let outcome = outcome.map(|()| values.result()).map_err(|error| error.span().start);
            assert_eq!(outcome, table.parse(&text), "{text}");
            if round % 5 == 0 {
                agreement::check::<Loaded>(&mut rng, &text);
                check_expected(&table, &text[..outcome.clone().err().unwrap_or(text.len())]);
            }
            all += 1;
            valid += usize::from(outcome.is_ok());
            barred += usize::from(outcome.is_err() && !is_damaged);
        }
    }
    assert!(valid > all / 2 && barred > all / 20, "{valid} and {barred} of {all}");
}

fn check_expected(table: &Table, prefix: &str) {
    let expected = parser::<Loaded>(0, prefix).expected_after::<Infallible>().unwrap();
    for sign in "n()+-*/^!ABCDEF".split_inclusive(|_| true) {
        let fits = table.parse(&format!("{prefix}{sign}")) != Err(prefix.len());
        assert_eq!(expected.iter().any(|token| token.name() == sign), fits, "{prefix} {sign}");
    }
}

pub fn input(rng: &mut Rng, table: &Table, is_damaged: bool) -> String {
    let size = rng.usize(..9);
    let mut text = table.input(rng, size).into_bytes();
    if is_damaged {
        damage(rng, &mut text, |rng| pick(rng, b"n()+-*/^!AB"));
    }
    String::from_utf8(text).unwrap()
}

/// Rules as a grammar, with spaces and with `ID` for a lower-case word.
pub fn module(attribute: &str, rules: &str) -> String {
    format!(r#"{attribute} mod g; skip SPACE = " "; token ID = regex("[a-z]+"); pub {rules}"#)
}

/// Each input, and its tree with brackets around every node of several parts; `None` for an error.
pub fn check_groups(attribute: &str, rules: &str, cases: &[(&str, Option<&str>)]) {
    fn grouped(node: Node<'_, '_, Loaded>) -> String {
        let parts = Vec::from_iter(node.elements().filter_map(|element| match element {
            Element::Node(child) => Some(grouped(child)),
            Element::Leaf(leaf) => (!leaf.is_trivia()).then(|| leaf.text().into()),
        }));
        if parts.len() == 1 { parts.concat() } else { format!("[{}]", parts.join(" ")) }
    }
    let _grammar = load(&module(attribute, rules));
    for &(input, groups) in cases {
        let tree = parser::<Loaded>(0, input).tree::<Infallible>().ok();
        assert_eq!(tree.map(|tree| grouped(tree.root())).as_deref(), groups, "{input}");
    }
}

const TABLE: &str = r#"#[left(1)] e "AND" e | #[prefix(2)] "NOT" e | #[right(3)] e "=" e
    | #[nonassoc(4)] e "<" e | #[left(5)] e "+" e | ID"#;

#[test]
fn one_table_serves_operands_in_other_places() {
    let rules = format!(r#"e = #[nonassoc(4)] e "BETWEEN" #[above(4)] e "AND" e | {TABLE};"#);
    let between = Some("[[a BETWEEN [b + c] AND d] AND e]");
    check_groups(
        "",
        &rules,
        &[("a BETWEEN b + c AND d AND e", between), ("a BETWEEN b < c AND d", None)],
    );

    // Neither a right-associative nor a non-associative level lends it its ways.
    let rules = format!(r#"s = #[above(3)] e ++ "=" | "?" #[above(4)] e "<"; e = {TABLE};"#);
    let cases = [
        ("a = b < c = d", Some("[a = [b < c] = d]")),
        ("a AND b", None),
        ("? a + b <", Some("[? [a + b] <]")),
        // As in a right operand, a looser prefix operator reaches as far as its own level says.
        ("a = NOT b = c", Some("[a = [NOT [b = c]]]")),
    ];
    check_groups("", &rules, &cases);
}

#[test]
fn an_operand_at_the_end_of_an_expression_takes_the_tighter_operators() {
    let like = r#"#[postfix(4)] e "LIKE" #[above(4)] e #[prefer] ("!" ID)?"#;
    let rules = format!(r#"e = {like} | wait | {TABLE}; wait = "WAIT" #[above(4)] e;"#);
    let cases = [
        ("a LIKE b + c AND d", Some("[[a LIKE [b + c]] AND d]")),
        ("WAIT a + b < c", Some("[[WAIT [a + b]] < c]")),
    ];
    check_groups("", &rules, &cases);
}

#[test]
fn an_admitted_operator_after_an_operand_is_a_conflict() {
    for rules in [
        r#"s = #[above(1)] e "+" "!";"#,
        r#"s = t "+" "!"; t = "?" #[above(1)] e ";"?;"#,
        r#"s = #[above(4)] e ++ "+";"#,
        r#"s = #[left(1)] s "+" s | #[above(1)] e;"#,
        r#"s = "?" e | "!" t "<"; t = #[above(1)] e;"#,
    ] {
        let (_, analysis) = analysed(&module("", &format!("{rules} e = {TABLE};")));
        assert!(matches!(analysis.problems[..], [Problem::Conflict(_)]), "{rules}");
    }
}

#[test]
fn an_operand_that_means_the_same_as_a_right_operand_costs_nothing() {
    let operands = |item: &str| {
        let (_, analysis) =
            analysed(&module("", &format!(r#"s = "?" e | {item} "AND"?; e = {TABLE};"#)));
        let roles = analysis.reachable.iter().map(|&id| &analysis.bnf.nonterminals[id].role);
        roles.filter(|role| matches!(role, Role::Operand(_))).count()
    };
    assert_eq!(["ID", "#[above(1)] e", "#[above(3)] e"].map(operands), [5, 5, 6]);
}

#[test]
fn a_preferred_operator_wins_its_token_in_every_operand() {
    let table = r#"e = #[prefer] #[left(1)] e "-" e | #[prefix(2)] "-" e | #[left(3)] e e | ID;"#;
    let cases =
        [("p - q - r", Some("[[p - q] - r]")), ("- p q - - r", Some("[[- [p q]] - [- r]]"))];
    check_groups("", table, &cases);
    let rules = format!(r#"s = #[above(1)] e "-" "!" | "?" e; {table}"#);
    check_groups("", &rules, &[("p q - !", Some("[[p q] - !]"))]);
    let table = table.replace("left(1)", "nonassoc(1)");
    check_groups("", &table, &[("p - q r", Some("[p - [q r]]")), ("p - q - r", None)]);
}

#[test]
fn an_operator_that_would_never_match_keeps_its_token_in_an_operand() {
    let rules = r#"e = #[prefer] #[left(1)] e "!" e | #[postfix(2)] e "!" | "x";"#;
    check_groups("", rules, &[("x!x!", Some("[x ! [x !]]")), ("x!", None)]);
    assert!(messages(&module("", rules)).warnings[0].contains("allow:\n  x ! <end of input>"));
}

#[test]
fn equal_groups_are_the_same_start() {
    for (short, long) in [
        (r#""NOT"? "LIKE""#, r#""NOT"? "LIKE""#),
        (r#"("LIKE" | "GLOB")"#, r#"("GLOB" | "LIKE")"#),
        (r#""NOT"* "LIKE""#, r#""NOT"* "LIKE""#),
    ] {
        let rules = format!(
            r#"e = #[left(1)] e {short} e | #[prefer] #[left(1)] e {long} e "ESCAPE" e
                 | #[left(2)] e "+" e | #[prefix(0)] "NOT" e | ID;"#
        );
        let cases = [
            ("a LIKE b + c", Some("[a LIKE [b + c]]")),
            ("a LIKE b + c ESCAPE d + e", Some("[a LIKE [b + c] ESCAPE [d + e]]")),
        ];
        check_groups("#[rewrite]", &rules, &cases);
    }
}
