//! What levels do that operator attributes cannot, and what they do with groups, options and lists.

use std::convert::Infallible;

use ll1_runtime::__private::parser;

use crate::tests::advice::{errors, messages};
use crate::tests::loaded::{Loaded, load};
use crate::tests::operators::{check_groups, module};

#[test]
fn operators_may_stand_in_another_rule_than_their_operands() {
    let rules = r#"e = binary | "n"; binary = e "+" e | e "*" e; left "+"; left "*";"#;
    let cases =
        [("n * n + n", Some("[[n * n] + n]")), ("n + n * n + n", Some("[[n + [n * n]] + n]"))];
    check_groups("#[defer]", rules, &cases);
}

#[test]
fn the_level_may_depend_on_which_token_a_rule_is() {
    let rules = r#"e = e "=" e | e "+" e | e op "any" | "n"; op = "=" | "+"; left "="; left "+";"#;
    let cases = [
        ("n = n + any", Some("[n = [n + any]]")),
        ("n + n = any", Some("[[n + n] = any]")),
        ("n + n + any = n", Some("[[[n + n] + any] = n]")),
    ];
    check_groups("#[defer]", rules, &cases);
}

#[test]
fn under_shift_the_longest_wins() {
    let rules = r#"s = head "d"*; head = () | "d" | "d" "d";"#;
    check_groups("#[defer] #[shift]", rules, &[("d d d d", Some("[[d d] d d]"))]);
    assert!(errors(&module("#[defer]", rules))[0].contains("is ambiguous"));
}

#[test]
fn prec_gives_an_alternative_another_level() {
    let rules = r#"e = e "-" e | e "^" e | e "<" e | #[prec(NEG)] "-" e | ID;
        nonassoc "<"; left "-"; precedence NEG; right "^";"#;
    let cases = [
        ("- a - b", Some("[[- a] - b]")),
        ("- a ^ b ^ c", Some("[- [a ^ [b ^ c]]]")),
        ("a ^ - b - c", Some("[[a ^ [- b]] - c]")),
        ("a < b < c", None),
    ];
    check_groups("#[defer]", rules, &cases);
}

#[test]
fn a_group_of_tokens_gives_the_level_that_they_all_have() {
    let rules = |lines| format!(r#"e = e ("+" | "-") e | e ("*" | "/") e | ID; {lines}"#);
    let cases = [("a - b / c + d", Some("[[a - [b / c]] + d]"))];
    check_groups("#[defer]", &rules(r#"left "+" "-"; left "*" "/";"#), &cases);
    let unlike = errors(&module("#[defer]", &rules(r#"left "+"; left "-"; left "*" "/";"#)));
    assert!(unlike[0].contains("is ambiguous"), "{unlike:#?}");
}

#[test]
fn an_alternative_ends_where_its_last_option_or_list_does() {
    let rules = r#"e = "if" e "then" e ("else" e)? | e "+" e | "say" e ++ "," | ID;
        right "say" "," "then" "else"; left "+";"#;
    let cases = [
        ("if a then if b then c else d + e", Some("[if a then [if b then c else [d + e]]]")),
        ("if a then b + c", Some("[if a then [b + c]]")),
        ("say a, say b, c + d", Some("[say a , [say b , [c + d]]]")),
    ];
    check_groups("#[defer]", rules, &cases);
}

#[test]
fn an_option_within_an_alternative_is_left_to_the_input() {
    let rules = r#"s = "a"? "a" ("b" "c")? ("b" "d")? | "if" s | "if" s "else" s;"#;
    let cases = [
        ("a", Some("a")),
        ("a a b d", Some("[a a b d]")),
        ("if if a else a", Some("[if [if a else a]]")),
    ];
    check_groups("#[defer] #[shift]", rules, &cases);
}

#[test]
fn the_input_decides_between_two_ends() {
    let rules = r#"s = a "x" "y" | b "x" "z" | s "+" s; a = "n"; b = "n"; left "+";"#;
    check_groups("#[defer] #[shift]", rules, &[("n x z + n x y", Some("[[n x z] + [n x y]]"))]);
}

#[test]
fn both_kinds_of_precedence_work_in_one_grammar() {
    let rules = r#"s = s "|" s | s "&" s | e; e = #[left(1)] e "+" e | #[left(2)] e "*" e | ID;
        left "|"; left "&";"#;
    let cases = [("a | b + c * d & e", Some("[a | [[b + [c * d]] & e]]"))];
    check_groups("#[defer] #[shift]", rules, &cases);
}

#[test]
fn rules_may_have_the_names_of_the_lines() {
    let rules = r#"left = right nonassoc precedence<"d">; right = "a"; nonassoc: () = "b";
        precedence<T> = T;"#;
    check_groups("", rules, &[("a b d", Some("[a b d]"))]);
}

#[test]
fn what_settles_nothing_gets_a_warning() {
    let headlines = |attribute, rules| {
        let warnings = messages(&module(attribute, rules)).warnings;
        Vec::from_iter(warnings.iter().map(|it| it.split([':', '\n']).next().unwrap().to_owned()))
    };
    assert_eq!(headlines("#[defer]", r#"e = e "+" e | ID; left "+";"#), [""; 0]);
    let idle =
        headlines("#[defer] #[shift]", r#"e = e "+" e | "(" e ")" | ID; left "+"; left "(";"#);
    assert_eq!(idle, ["this level settles nothing", "this `#[shift]` settles nothing"]);
    let outranked = r#"s = a "x" | "n" "x" "y"; a = #[prec("x")] "n"; left "x";"#;
    assert_eq!(headlines("#[defer]", outranked), ["this alternative can never match"]);
}

#[test]
fn the_advice_for_ambiguous_operators_is_lines_that_settle_them() {
    let rules = r#"e = binary | "n"; binary = e "+" e | e "*" e;"#;
    let error = errors(&module("#[defer]", rules)).remove(0);
    let lines = String::from_iter(error.lines().filter(|it| it.trim().starts_with("left ")));
    assert_eq!(lines.split_whitespace().collect::<String>(), r#"left"+";left"*";"#, "{error}");
    assert_eq!(errors(&module("#[defer]", &(rules.to_owned() + &lines))), [""; 0]);
}

#[test]
fn the_advice_says_what_the_lines_leave_open() {
    for (rules, help) in [
        (r#"e = e "+" e | "let" e | "n"; left "+";"#, "above your lines to bind looser"),
        (r#"e = e ("+" | "*") e | "n"; left "+"; left "*";"#, "has no level"),
        (
            r#"e = e "+" e | #[prec(CALL)] e e | "n"; left "+"; left CALL;"#,
            "each token that can start",
        ),
        (r#"e = e "+" e | "n"; precedence "+";"#, "write `left` or `right`"),
    ] {
        let errors = errors(&module("#[defer]", rules)).concat();
        assert!(errors.contains(help) && !errors.contains("#[left"), "{errors}");
    }
}

#[test]
fn the_trace_shows_the_copies_and_the_guards() {
    let _grammar = load(&module("#[defer]", r#"e = e "+" e | e "*" e | "n"; left "+"; left "*";"#));
    let trace = parser::<Loaded>(0, "n + n").trace::<Infallible>();
    let heads = Vec::from_iter(trace.derivation().map(|it| it.head()));
    assert_eq!(heads, ["e", "e'", "e#2", "e''", "e!1", "e'"]);
}
