//! Operators group as in yacc where the token of one may turn out to be something else.

use ll1_runtime::__private::parser;

use crate::tests::loaded::{Loaded, load};
use crate::tests::operators::{check_groups, input};
use crate::tests::oracle::pick;
use crate::tests::oracle::yacc::Table;
use crate::tests::{agreement, analysed, interpret, seeds};

#[test]
fn an_expression_may_end_before_the_sign_of_an_operator() {
    let (mut all, mut deferred) = (0, 0);
    for mut rng in seeds(25) {
        let (table, sign) = (Table::new(&mut rng), pick(&mut rng, &['+', '-', '*', '/', '^', '!']));
        let top =
            format!(r#"pub top: V = r0 "{sign}" "z" | r0 | p "=" r0; p = "(" p ")" | "n"; r0"#);
        let source = format!("#[defer] {}", table.source().replace("pub r0", &top));
        let (_, analysis) = analysed(&source);
        all += 1;
        if !analysis.problems.is_empty() {
            continue;
        }
        deferred += 1;
        let _grammar = load(&source);
        for round in 0..40 {
            let expression = input(&mut rng, &table, false);
            let text = expression.clone() + &[format!("{sign}z"), String::new()][round % 2];
            let (outcome, values) = interpret::run(parser::<Loaded>(0, &text), &*text);
            let outcome = outcome.map(|()| values.result()).map_err(|error| error.span().start);
            assert_eq!(outcome, table.parse(&expression), "{text}");
            if round % 8 == 0 {
                let text = input(&mut rng, &table, true);
                agreement::check::<Loaded>(&mut rng, &text);
            }
        }
    }
    assert!(deferred > all / 3, "{deferred} of {all}");
}

#[test]
fn operators_of_different_levels_may_start_alike() {
    check_groups(
        "#[defer]",
        r#"e = #[left(1)] e "!" "|" e | #[left(2)] e "+" e | #[left(3)] e "!" "&" e | ID;"#,
        &[
            ("a + b ! | c", Some("[[a + b] ! | c]")),
            ("a + b ! & c", Some("[a + [b ! & c]]")),
            ("a ! | b ! & c ! | d", Some("[[a ! | [b ! & c]] ! | d]")),
        ],
    );
}

#[test]
fn a_preferred_operator_keeps_its_level() {
    check_groups(
        "#[defer]",
        r#"s = e | p "="; p = "(" p ")" | ID;
        e = #[prefer] #[left(1)] e "-" e | #[prefix(2)] "-" e | #[left(3)] e e | "(" e ")" | ID;"#,
        &[("p - q - r", Some("[[p - q] - r]")), ("p q - r", Some("[[p q] - r]"))],
    );
}

#[test]
fn the_token_of_a_non_associative_operator_may_follow_the_expression() {
    check_groups(
        "#[defer]",
        r#"s = e | e "<"; e = #[left(0)] e "&" e | #[nonassoc(1)] e "<" e | #[left(2)] e "+" e | "(" e ")" | "n";"#,
        &[
            ("n < n <", Some("[[n < n] <]")),
            ("n & n < n + n <", Some("[[n & [n < [n + n]]] <]")),
            ("n < n < n", None),
            ("n & n < n + n < n", None),
            ("(n < n) < n", Some("[[( [n < n] )] < n]")),
            ("(n < n <)", None),
        ],
    );
}
