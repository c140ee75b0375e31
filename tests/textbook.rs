//! The textbook's grammars give the textbook's sets, tables and derivations.

// rustc says this of any crate whose only Greek letter is `ε`.
#![allow(mixed_script_confusables)]

mod support;

use ll1_runtime::{Kind, TokenSet, grammar};

grammar! {
    mod textbook;
    skip SPACE = " ";
    pub E = T E1;
    E1 = "+" T E1 | ();
    T = F T1;
    T1 = "*" F T1 | ε;
    F = "(" E ")" | "id";
}

fn names(set: TokenSet<impl Kind>) -> Vec<&'static str> {
    set.iter().map(Kind::name).collect()
}

fn lines(items: impl Iterator<Item: ToString>) -> Vec<String> {
    items.map(|item| item.to_string()).collect()
}

#[test]
fn sets() {
    use textbook::{GRAMMAR, Rule};
    assert_eq!(names(GRAMMAR.first(Rule::E)), ["(", "id"]);
    assert_eq!(names(GRAMMAR.follow(Rule::T)), ["+", ")", "EOF"]);
    assert_eq!(names(GRAMMAR.follow(Rule::F)), ["+", "*", ")", "EOF"]);
    assert!(GRAMMAR.nullable(Rule::E1) && !GRAMMAR.nullable(Rule::E));
}

#[test]
fn table() {
    use textbook::{GRAMMAR, Rule::*, Token::*};
    let cells = [E, E1, T, T1, F].into_iter().flat_map(|rule| {
        [PLUS, STAR, LPAREN, RPAREN, ID, EOF].map(|token| GRAMMAR.predict(rule, token))
    });
    assert_eq!(cells.flatten().count(), 13);
    assert_eq!(GRAMMAR.predict(F, LPAREN).unwrap().to_string(), "F -> ( E )");
    assert_eq!(GRAMMAR.predict(E1, EOF).unwrap().to_string(), "E1 -> ε");
    assert_eq!(GRAMMAR.predict(E, PLUS), None);
}

#[test]
fn leftmost_derivation() {
    let expected = "E -> T E1; T -> F T1; F -> id; T1 -> ε; E1 -> + T E1; T -> F T1; F -> id; \
                    T1 -> * F T1; F -> id; T1 -> ε; E1 -> ε";
    assert_eq!(lines(textbook::E::trace("id + id * id").derivation()).join("; "), expected);
}

#[test]
fn a_trace_stops_at_the_error() {
    let expected = "\
MATCHED       STACK      INPUT  ACTION
                E $  id + ) $
";
    let trace = textbook::E::trace("id + )").to_string();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words(&trace).starts_with(&words(expected)), "{trace}");
    assert!(
        words(&trace)
            .ends_with("id + T E1 $ ) $ match + error: 1:6: expected `(` or `id`, found `)`"),
        "{trace}"
    );
}

#[test]
fn the_example_prints_all_of_it() {
    let outcome = support::run("textbook", &[], "");
    assert_eq!(outcome.status, Some(0));
    for line in ["FIRST(E) = {(, id}", "FOLLOW(F) = {+, *, ), $}", "M[E1, $] = E1 -> ε", "accept"]
    {
        assert!(outcome.stdout.contains(line), "{line}");
    }
    assert_eq!(support::run("textbook", &["id id"], "").status, Some(1));
}

grammar! {
    mod options;
    pub S = "a" A B "b";
    A = "c" | ε;
    B = "d" | ε;
}

grammar! {
    mod ring;
    pub S = "a" B | ε;
    B = "b" C | ε;
    C = "c" S | ε;
}

grammar! {
    mod nullable;
    pub S = A B;
    A = "a" | ε;
    B = "b" | ε;
}

grammar! {
    mod hidden_first;
    pub S = A;
    A = B "b" | C "d";
    B = "a" B | ε;
    C = "c" C | ε;
}

#[test]
fn exercises_that_are_ll1() {
    let accepted = |check: &dyn Fn(&str) -> bool, inputs: &'static str| {
        inputs.split(',').filter(|input| check(input)).collect::<Vec<_>>().join(",")
    };
    assert_eq!(
        accepted(&|s| options::S::check(s).is_ok(), "ab,acb,adb,acdb,adcb,a"),
        "ab,acb,adb,acdb"
    );
    assert_eq!(accepted(&|s| ring::S::check(s).is_ok(), ",a,abca,ac,b"), ",a,abca");
    assert_eq!(accepted(&|s| nullable::S::check(s).is_ok(), ",a,b,ab,ba"), ",a,b,ab");
    assert_eq!(accepted(&|s| hidden_first::S::check(s).is_ok(), "b,aab,d,ccd,ad,"), "b,aab,d,ccd");
}

grammar! {
    #[rewrite]
    mod natural;
    skip SPACE = " ";
    pub E: String = a:E "+" b:T => { format!("({a}+{b})") } | T;
    T: String = a:T "*" b:F => { format!("({a}*{b})") } | F;
    F: String = "(" E ")" | "id" => { "x".into() };
}

#[test]
fn rewriting_gives_the_textbooks_primed_grammar() {
    let expected =
        "E -> T E'; E' -> + T E'; E' -> ε; T -> F T'; T' -> * F T'; T' -> ε; F -> ( E ); F -> id";
    assert_eq!(lines(natural::GRAMMAR.productions()).join("; "), expected);
    assert_eq!(names(natural::GRAMMAR.follow(natural::Rule::T)), ["+", ")", "EOF"]);
    assert!(natural::E::trace("id + id").to_string().contains("output E' -> + T E'"));
}

#[test]
fn rewritten_actions_associate_to_the_left() {
    assert_eq!(
        natural::E::parse("id + id + id * id * (id + id)").unwrap(),
        "((x+x)+((x*x)*(x+x)))"
    );
}

grammar! {
    #[rewrite]
    mod dangling;
    skip SPACE = " ";
    pub S: String
        = "i" E "t" a:S => { format!("[{a}]") }
        | #[prefer] "i" E "t" a:S "e" b:S => { format!("[{a} else {b}]") }
        | "a" => { "a".into() };
    E = "b";
}

#[test]
fn prefer_binds_else_to_the_nearest_if() {
    assert_eq!(dangling::S::parse("i b t i b t a e a").unwrap(), "[[a else a]]");
    assert_eq!(dangling::S::parse("i b t i b t a e a e a").unwrap(), "[[a else a] else a]");
}
