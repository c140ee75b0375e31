//! A table that is too large says which limit it has reached, and only its own choice counts.

use ll1_core::data::deferral::{Deferral, Failure, Limit};
use ll1_core::data::problem::Problem;

use crate::tests::advice::errors;
use crate::tests::analysed;
use crate::tests::operators::{check_groups, module};

/// JavaScript's arrow functions and assignment patterns.
const PATTERNS: &str = r#"
    v = op | target "=" v | params "=>" v;
    el = "..."? pat ("=" v)?;
    tel = "..."? target ("=" v)?;
    key = ID;"#;

/// The readings are the places of an `a` among the last so many tokens: few, but in very many sets.
fn window(width: usize) -> String {
    format!(r#"w = x* "a" {}; x = "a" | "b";"#, "x ".repeat(width))
}

fn only_error(attribute: &str, rules: &str) -> String {
    let mut errors = errors(&module(attribute, rules));
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

#[test]
fn patterns_beside_expressions_fit() {
    let rules = format!(
        r#"e = v; {PATTERNS}
        params = ID | "(" el ")";
        pat = ID | "[" el ** "," "]" | "{{" (key ":" el | ID) "}}";
        target = ID | op "." ID | "[" tel ** "," "]" | "{{" (key ":" tel) "}}";
        op = #[postfix(3)] op "." ID | ID | "(" e ")" | "[" ("..."? v) ** "," "]"
           | "{{" (key ":" v | ID) "}}";"#
    );
    check_groups("#[defer]", &rules, &[("([a]) => b", Some("[[( [[ a ]] )] => b]"))]);
}

#[test]
fn an_ambiguity_is_found_behind_a_large_choice() {
    let rules = format!(
        r#"e = v ++ ","; {PATTERNS}
        params = ID | "(" #[trailing] el ** "," ")";
        pat = ID | "[" el ** "," "]";
        target = ID | op "." ID | "[" tel ** "," "]" | "{{" (key ":" tel | ID) "}}";
        op = "function" "(" ")" "{{" s* "}}" | #[left(1)] op "+" op | #[prefix(2)] "-" op
           | #[postfix(3)] op "." ID | "(" e ")" | "[" ("..."? v) ** "," "]"
           | "{{" (key ":" v | ID) ** "," "}}";
        s = "if" "(" e ")" s ("else" s)? | e ";";"#
    );
    let error = only_error("#[defer]", &rules);
    assert!(error.starts_with("a choice in `s` is ambiguous"), "{error}");
}

#[test]
fn an_ambiguity_is_found_beyond_where_the_table_gets() {
    let start = r#""(" "#.repeat(40);
    let rules = format!(r#"t = w | {start} s; s = "if" s ("else" s)? | ";"; {}"#, window(14));
    let error = only_error("#[defer]", &rules);
    assert!(error.starts_with("a choice in `s` is ambiguous"), "{error}");
}

#[test]
fn other_rules_do_not_change_the_budget_of_a_choice() {
    let reached = |others: usize| {
        let other =
            |n| format!(r#"pub r{n} = p{n} "!" | "(" "(" "x" ")" ")"; p{n} = "(" p{n} ")" | "x";"#);
        let rules = window(14) + &String::from_iter((0..others).map(other));
        let (grammar, analysis) = analysed(&module("#[defer]", &rules));
        let [
            Problem::Deferral(Deferral {
                failure: Failure::TooLarge { limit: Limit::Work(work), rules },
                ..
            }),
        ] = &analysis.problems[..]
        else {
            panic!("the budget is not spent");
        };
        (*work, grammar.rules[rules[0].0].name.clone())
    };
    let alone = reached(0);
    assert_eq!((alone.1.as_str(), &alone), ("w", &reached(60)));
}

#[test]
fn the_limit_of_readings_is_named_and_effort_lifts_it() {
    let alternatives = Vec::from_iter((0..401).map(|n| format!(r#"r<"k{n}"> "k{n}""#)));
    let rules = format!(r#"s = {}; r<K> = "(" r<K> ")" | "x";"#, alternatives.join(" | "));
    let error = only_error("#[defer]", &rules);
    assert!(
        error.contains("more than 400 readings") && error.contains("#[defer(effort = 4)]"),
        "{error}"
    );
    check_groups("#[defer(effort = 4)]", &rules, &[("(x) k400", Some("[[( x )] k400]"))]);
}
