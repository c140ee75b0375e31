//! Mistakes that other parser generators have shipped, each reduced to a small grammar.
//!
//! Those whose right result is a compile error are cases in `tests/ui/`:
//!
//! | Pitfall | Case |
//! |---|---|
//! | Two nullable alternatives | `conflict_two_empty_alternatives` |
//! | Nullable left recursion | `left_recursion_of_empty` |
//! | Hidden left recursion | `left_recursion_hidden` |
//! | Repeating what can be empty | `repeat_can_be_empty`, `conflict_list_of_lists` |
//! | A token that matches nothing | `pattern_matches_nothing` |
//! | A half-typed grammar | `half_typed`, `header_missing` |

#![deny(warnings)]

mod support;

use std::ops::Range;

use ll1_runtime::{ErrorKind, Kind, Span, TokenSet, grammar};

/// A grammar that skips white space.
macro_rules! spaced {
    ($(#[$attribute:meta])* mod $name:ident; $($declarations:tt)*) => {
        grammar! {
            $(#[$attribute])*
            mod $name;
            skip SPACE = regex(r"\s+");
            $($declarations)*
        }
    };
}

fn names<T: Kind>(tokens: TokenSet<T>) -> Vec<&'static str> {
    let mut names: Vec<_> = tokens.iter().map(Kind::name).collect();
    names.sort_unstable();
    names
}

fn range(span: Span) -> Range<usize> {
    span.into()
}

#[test]
fn nullable_through_other_rules() {
    spaced! { mod g; pub S = P Q; P = "p"?; Q = "q"?; }
    for input in ["", "q", "p q"] {
        g::S::parse(input).unwrap();
    }
    assert!(g::S::parse("q p").is_err());
}

#[test]
fn follow_sets_that_need_each_other() {
    macro_rules! in_order {
        ($($rules:tt)*) => {{
            spaced! { mod g; $($rules)* }
            assert_eq!(names(g::GRAMMAR.follow(g::Rule::Y)), [";"]);
            g::S::parse("x - x ;").unwrap();
        }};
    }
    in_order! { pub S = X ";"; X = "x" Y | (); Y = "-" X | (); }
    in_order! { pub S = X ";"; Y = "-" X | (); X = "x" Y | (); }
    in_order! { X = "x" Y | (); pub S = X ";"; Y = "-" X | (); }
    in_order! { X = "x" Y | (); Y = "-" X | (); pub S = X ";"; }
    in_order! { Y = "-" X | (); pub S = X ";"; X = "x" Y | (); }
    in_order! { Y = "-" X | (); X = "x" Y | (); pub S = X ";"; }
}

#[test]
fn nullable_left_recursion_is_rewritten() {
    spaced! { #[rewrite] mod g; pub S = "a" L "c"; L = L "b" | (); }
    g::S::parse("a c").unwrap();
    g::S::parse("a b b c").unwrap();
    assert!(g::S::parse("a b").is_err());
}

#[test]
fn one_production_reaching_a_cell_twice_is_no_conflict() {
    spaced! { mod g; pub S = O "," O ","; O = "o"?; }
    for input in [", ,", "o , ,", ", o ,", "o , o ,"] {
        g::S::parse(input).unwrap();
    }
}

#[test]
fn trailing_input_fails_though_another_entry_point_could_read_it() {
    spaced! { mod g; pub S = "a"; pub T = "b"; }
    let error = g::S::parse("a b").unwrap_err();
    assert_eq!((range(error.span()), names(error.expected())), (2..3, vec!["EOF"]));
}

#[test]
fn the_expected_set_survives_an_empty_move() {
    spaced! { mod g; pub S = "a" T ";" | "(" T ")"; T = "n" "!"?; }
    for input in ["a n )", "a n"] {
        assert_eq!(names(g::S::parse(input).unwrap_err().expected()), ["!", ";"], "{input}");
    }
}

#[test]
fn a_grammar_without_any_choice_has_no_warnings() {
    spaced! { mod g; pub S = "a" "b"; }
    g::S::parse("a b").unwrap();
    assert!(g::S::parse("a").is_err());
}

#[test]
fn deep_nesting_and_long_tokens_need_no_stack() {
    spaced! {
        mod g;
        token STRING = regex(r#""([^"\\]|\\.)*""#);
        pub E = "(" E ")" | "n";
        pub string: &str = STRING;
    }
    support::on_small_stack(|| {
        let deep = format!("{}n{}", "(".repeat(100_000), ")".repeat(100_000));
        g::E::parse(&deep).unwrap();
        assert_eq!(g::E::tree(&deep).unwrap().tokens().count(), 200_001);

        let long = format!("\"{}\"", r#"\"\\"#.repeat(1 << 18));
        assert_eq!(g::string::parse(&long).unwrap().len(), (1 << 20) + 2);
    });
}

#[test]
fn the_end_of_input_has_a_place_and_ends_recovery() {
    spaced! { mod g; pub S = "{" S* "}"; }
    let error = g::S::parse("{ {").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnexpectedEnd));
    assert_eq!((range(error.span()), names(error.expected())), (3..3, vec!["{", "}"]));

    let (tree, errors) = g::S::recover("{ {");
    assert_eq!(tree.tokens().map(|token| token.text()).collect::<String>(), "{ {");
    assert_eq!(range(errors[0].span()), 3..3);
}

#[test]
fn a_pattern_may_repeat_what_can_be_empty() {
    spaced! { mod g; token X = regex("x(y?)*"); pub S: Vec<&str> = X*; }
    assert_eq!(g::S::parse("xyyx xy").unwrap(), ["xyy", "x", "xy"]);
}

#[test]
fn the_lexer_falls_back_to_the_last_match() {
    spaced! { mod g; pub S: Vec<&str> = text<"." | "...">*; }
    assert_eq!(g::S::parse("..").unwrap(), [".", "."]);
    assert_eq!(g::S::parse(".....").unwrap(), ["...", ".", "."]);
}

#[test]
fn keywords_and_names_are_told_apart() {
    spaced! { mod g; token ID = regex("[a-zA-Z]+"); pub S: &str = "if" ID; }
    assert_eq!(g::S::parse("if iffy").unwrap(), "iffy");
    assert!(g::S::parse("ifx").is_err());
    assert!(g::S::parse("if if").is_err());

    spaced! { #[ignore_case] mod any_case; token ID = regex("[a-zA-Z]+"); pub S: &str = "if" ID; }
    assert_eq!(any_case::S::parse("IF Abc").unwrap(), "Abc");
}

#[test]
fn an_unknown_character_is_spanned_whole() {
    spaced! { mod g; pub S = "a"; }
    assert_eq!(range(g::S::parse("€").unwrap_err().span()), 0..3);
}

#[test]
fn an_empty_match_lies_between_its_neighbours() {
    spaced! {
        mod g;
        pub S: ll1_runtime::Span = "[" L "]";
        L: ll1_runtime::Span = "a"* => |span| { span };
    }
    let tree = g::S::tree("[  ]").unwrap();
    for span in [g::S::parse("[  ]").unwrap(), tree.root().children().next().unwrap().span()] {
        assert!(span.start == span.end && (1..=3).contains(&span.start), "{span:?}");
    }
}

#[test]
fn lines_end_in_any_way_and_columns_count_characters() {
    spaced! { mod g; token WORD = regex(r"\p{L}+"); pub S = WORD*; }
    let place = |input| g::S::parse(input).map_err(|error| (error.line(), error.column()));
    assert_eq!(place("a\r\nb\r\n?"), Err((3, 1)));
    assert_eq!(place("éé ?"), Err((1, 4)));
}

mod own_names {
    #[derive(Debug, PartialEq)]
    pub struct Result(pub Vec, pub Token, pub Rule, pub Error);
    #[derive(Debug, PartialEq)]
    pub struct Vec(pub usize);
    #[derive(Debug, PartialEq)]
    pub struct Token;
    #[derive(Debug, PartialEq)]
    pub struct Rule;
    #[derive(Debug, PartialEq)]
    pub struct Error;

    ll1_runtime::grammar! {
        pub mod g;
        skip SPACE = regex(r"\s+");
        pub Result: Result = v:type t:r#match r:Option => { Result(v, t, r, Error) };
        pub type: Vec = all:"v"* => { Vec(all.len()) };
        r#match: Token = "t" => { Token };
        Option: Rule = "r"? => { Rule };
    }
}

#[test]
fn names_in_types_and_actions_are_the_users() {
    use own_names::{Error, Result, Rule, Token, Vec, g};
    assert_eq!(g::Result::parse("v v t r").unwrap(), Result(Vec(2), Token, Rule, Error));
    assert_eq!(g::r#type::parse("v").unwrap(), Vec(1));
    assert_eq!([g::Rule::r#match.name(), g::Rule::Option.name()], ["match", "Option"]);
}
