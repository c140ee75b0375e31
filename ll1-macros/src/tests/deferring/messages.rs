//! What the messages about deferred choices show and advise.

use crate::tests::advice::{errors, messages};
use crate::tests::operators::{check_groups, module};

fn only_error(rules: &str) -> String {
    let mut errors = errors(&module("#[defer]", rules));
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

fn ambiguous_input(rules: &str) -> String {
    let error = only_error(rules);
    error.split_once("the first parse:\n  ").expect(&error).1.lines().next().unwrap().into()
}

#[test]
fn the_input_is_short_after_the_ambiguity_too() {
    let e = r#"e = a | b; a = "(" a ")" | "x"; b = "(" b ")" | "x";"#;
    assert_eq!(
        ambiguous_input(&format!(r#"s = "[" e "]" "=" ID ";" | "let" "=" e; {e}"#)),
        "let = x"
    );
    assert_eq!(ambiguous_input(&format!(r#"s = "{{" (e ";"?)* "}}"; {e}"#)), "{ x }");
}

#[test]
fn a_preference_is_advised_only_for_the_parse_that_it_gives() {
    // With the shorter one preferred, it is the outer `if` that has no `else`.
    let error = only_error(r#"s = "if" s | "if" s "else" s | "x";"#);
    let advice = r#"if the second parse is meant, say so: #[prefer] "if" s "else" s"#;
    assert_eq!(error.split_once("help: ").unwrap().1, advice);
}

#[test]
fn a_preference_that_goes_on_past_a_complete_alternative_loses_nothing() {
    let rules = |prefer| {
        format!(
            r#"s = e call?; call = "(" e ** "," ")"; e = {prefer} t "(" e ")" | "(" e ")" | "x"; t = "x" | "(" t ")";"#
        )
    };
    let error = only_error(&rules(""));
    assert!(
        error.contains(r#"say so in `e`: #[prefer] t "(" e ")""#)
            || error.contains(r#"say so: #[prefer] t "(" e ")""#),
        "{error}"
    );
    assert!(!error.contains("no longer parses"), "{error}");
    let cases = [("x ( )", Some("[x [( )]]")), ("x ( x )", Some("[x ( x )]"))];
    check_groups("#[defer]", &rules("#[prefer]"), &cases);
}

#[test]
fn a_preference_whose_runners_up_fit_no_table_says_what_it_loses() {
    let rules = |prefer| {
        format!(r#"t = s | "try" s "else" "end"; s = {prefer} "if" s "else" s | "if" s | "x";"#)
    };
    let error = only_error(&rules(""));
    assert!(error.ends_with("(but then `try if x else end` no longer parses)"), "{error}");
    let warnings = messages(&module("#[defer]", &rules("#[prefer]"))).warnings;
    assert!(
        warnings[0].contains("allow:\n  try if x else end\n                ^^^\n"),
        "{warnings:?}"
    );
}

#[test]
fn a_cast_beside_a_call_is_ambiguous() {
    let errors = errors(&module("#[defer]", r#"e = e "(" e ")" | "(" ID ")" e | "(" e ")" | ID;"#));
    assert!(errors[0].contains("the first parse:\n  ( x ) ( x )\n"), "{errors:#?}");
}

#[test]
fn grammars_with_a_great_many_parses_get_their_errors() {
    let rules =
        r#"s = ID "!" | "d" "!"* "a"? | "a" ID r; r = "d" | s? #[trailing] "a" ** ";" "d" ** ";";"#;
    let found = errors(&module("#[defer]", rules));
    assert!(!found.is_empty() && found.iter().all(|it| it.contains("is ambiguous")), "{found:#?}");
    for e in [r#"ID | e ("." ID)? ("(" ")")? ("[" e "]")? "?"?"#, r#"ID | e ("." ID | "(" ")")*"#] {
        let found = errors(&module("", &format!(r#"s = ID "=" e ";" | e ";"; e = {e};"#)));
        assert!(
            found.len() == 2 && found[0].starts_with("`e` can consist of itself"),
            "{found:#?}"
        );
    }
}

#[test]
fn readings_that_drift_are_reported_as_the_ambiguity_that_they_end_in() {
    let rules = r#"s = "a" s "a" | "a" s "b" "b" | "a" s "b" | "b" | ();"#;
    let errors = errors(&module("#[defer]", rules));
    assert!(errors.iter().all(|it| it.contains("is ambiguous")), "{errors:#?}");
    assert!(errors[0].contains("the first parse:\n  a b b\n"), "{errors:#?}");
}

#[test]
fn a_palindrome_among_many_rules_is_blamed_on_its_own_rule() {
    let rules = (0..200).map(|n| format!(r#"r{n} = "k{n}" r{} | "(" r0 ")";"#, n + 1));
    let mirror = r#"r200 = "<" m ">"; m = "a" m "a" | "b" m "b" | ();"#;
    let error = only_error(&(String::from_iter(rules) + mirror));
    assert!(error.starts_with("a choice in `m` is undecided: its readings drift"), "{error}");
}

#[test]
fn a_preference_whose_readings_drift_can_win_at_its_first_token() {
    let others = r#"e = e "+" e_ | e_; #[defer] e_ = block | ID | ID "!"; block = "{" "}";"#;
    let rules =
        format!(r#"s = #[prefer] block | ";" | e ";" | "if" s #[prefer] ("else" s)?; {others}"#);
    let rules = format!("all = s*; {rules}");
    let error = only_error(&rules.replace("#[defer]", ""));
    assert!(error.contains("drift apart") && error.contains("leave this rule without"), "{error}");
    assert_eq!(errors(&module("", &rules.replace("; e =", "; #[defer] e ="))), [""; 0]);
}

#[test]
fn an_alternative_that_starts_with_an_option_can_be_preferred() {
    let rules = |prefer| format!(r#"s = {prefer} "a"? "b" | "a" ("b" | "c");"#);
    assert!(only_error(&rules("")).contains(r#"say so: #[prefer] () "a"? "b""#));
    for prefer in ["#[prefer] ()", "#[prefer] #[node(First)]"] {
        check_groups("#[defer]", &rules(prefer), &[("a b", Some("[a b]")), ("a c", Some("[a c]"))]);
    }
}
