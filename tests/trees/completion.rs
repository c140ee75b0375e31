//! `complete`, after errors and with layout.

use ll1_runtime::{Completion, Kind, Language, grammar};

use crate::shapes::lang;

/// The expected tokens, and after a `/` the open rules.
fn brief<G: Language>(completion: &Completion<G>) -> String {
    let mut tokens = Vec::from_iter(completion.expected().iter().map(Kind::name));
    tokens.sort_unstable();
    let rules = completion.rules().iter().map(|rule| rule.name());
    format!("{} / {}", tokens.join(" "), Vec::from_iter(rules).join(" "))
}

#[test]
fn the_open_rules_have_begun_and_can_go_on() {
    for (prefix, expected) in [
        ("", "EOF if let use { / file"),
        ("let a = 1; ", "EOF if let use { / file"),
        ("let ", "NAME / Let statement file"),
        ("use a", ". ; as / path Use statement file"),
        (
            "{ let a = f(",
            ") DIGITS NAME / Call expr tuple Let statement statements block statement file",
        ),
        ("if f(a)", "( * + - { / expr If statement file"),
        ("if a {}", "EOF else if let use { / If statement file"),
    ] {
        assert_eq!(brief(&lang::file::complete(prefix)), expected, "after {prefix:?}");
    }
}

#[test]
fn errors_before_the_cursor_change_nothing() {
    let errors =
        ["let = 1;", "let a = = 1;", "let a 1;", "use ?;", "if a { let ) ) ) }", "let a = 1"];
    for error in errors {
        for rest in ["let ", "let b = f(x", "if a { use b.", "if a { { let b = 1 + "] {
            let prefix = format!("{error} {rest}");
            assert_eq!(lang::file::complete(&prefix), lang::file::complete(rest), "{prefix}");
        }
    }
}

#[test]
fn deep_input_with_many_errors_is_completed() {
    let prefix = "{ ? let a = 1; ".repeat(50) + &"{".repeat(50_000) + " let a = ";
    let completion = lang::file::complete(&prefix);
    assert!(completion.expected().contains(lang::Token::DIGITS));
    assert_eq!(
        completion.rules().iter().filter(|&&rule| rule == lang::Rule::block).count(),
        50_050
    );
}

grammar! {
    mod blocks;
    skip SPACE = regex("[ ]+");
    token NEWLINE = newline();
    token INDENT = indent();
    token DEDENT = dedent();
    pub file = statement*;
    statement = "pass" "!"? NEWLINE | "if" block ("else" block)?;
    block = NEWLINE INDENT statement+ DEDENT;
}

#[test]
fn the_cursor_has_the_indentation_that_it_stands_at() {
    for (prefix, expected) in [
        ("pass", "! EOF NEWLINE / statement file"),
        ("if\n", "INDENT / block statement file"),
        ("if\n  ", "if pass / block statement file"),
        ("if\n  pass\n  ", "DEDENT EOF if pass / block statement file"),
        ("if\n  pass\n", "EOF else if pass / statement file"),
        ("if\n  if\n    pass\n\n  ", "DEDENT EOF else if pass / statement block statement file"),
        ("! pass\nif\n  pass", "! EOF NEWLINE / statement block statement file"),
    ] {
        assert_eq!(brief(&blocks::file::complete(prefix)), expected, "after {prefix:?}");
    }
}

grammar! {
    mod deferred;
    #[defer]
    pub statement = target "=" value | value;
    target = "a" | "(" target ")";
    value = "a" | "1" | "(" value ")";
}

#[test]
fn a_deferred_choice_is_reported_once_it_is_made() {
    assert_eq!(brief(&deferred::statement::complete("((1")), ") / value value statement");
    assert_eq!(brief(&deferred::statement::complete("(a)=(")), "( 1 a / value statement");
    assert!(brief(&deferred::statement::complete("((a))")).starts_with("= EOF /"));
}

grammar! {
    mod soft;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    #[contextual] token "end";
    #[push(text)]         token OPEN = "'";
    #[mode(text)]         token TEXT = regex("[^']+");
    #[mode(text)] #[pop]  token CLOSE = "'";
    token STRING = regex(r#""[^"]*""#);
    pub s = "(" ID ID ")" | "end" | OPEN TEXT? CLOSE ";" | "[" (STRING | ID) ** "," "]";
}

#[test]
fn a_prefix_without_an_error_is_not_repaired() {
    for (prefix, next) in [("( end", "ID / s"), ("';", "CLOSE / s")] {
        assert_eq!(brief(&soft::s::complete(prefix)), next);
        assert_eq!(Ok(soft::s::complete(prefix).expected()), soft::s::expected_after(prefix));
    }
}

#[test]
fn a_token_that_is_not_finished_is_passed_over() {
    for prefix in ["[a, \"", "[a, \"b, c, d, e", "[a b, \"c]"] {
        assert_eq!(brief(&soft::s::complete(prefix)), "ID STRING / s", "{prefix}");
    }
}
