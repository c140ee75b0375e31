//! The corners of the syntax. The verdicts are those of CPython 3.13's `ast.parse`.

use crate::grammar::python::{Rule, file};

/// One program on each line, in which `⏎` is a line end.
fn programs(list: &str) -> impl Iterator<Item = String> {
    list.lines().map(|line| line.replace('⏎', "\n"))
}

#[test]
fn accepts_what_cpython_does() {
    for program in programs(include_str!("valid.txt")) {
        assert_eq!(file::check(&program), Ok(()), "{program}");
    }
}

#[test]
fn refuses_what_cpython_does() {
    for program in programs(include_str!("invalid.txt")) {
        let error = file::check(&program).expect_err(&program);
        let (tree, errors) = file::recover(&program);
        assert_eq!(errors[0].span(), error.span(), "{program}");
        assert_eq!(tree.tokens().map(|token| token.text()).collect::<String>(), program);
    }
}

#[test]
fn later_tokens_decide_what_a_statement_is() {
    for (program, rule) in [
        ("match (a, b)", Rule::ExpressionStatement),
        ("match (a, b):\n case _: pass", Rule::Match),
        ("match [a]: int", Rule::AnnotatedAssignment),
        ("match -a * b", Rule::ExpressionStatement),
        ("type T = int", Rule::TypeAlias),
        ("type(t).x = int", Rule::Assignment),
        ("[a, (b, *c)] = d", Rule::Assignment),
        ("[a, (b, *c)] == d", Rule::ExpressionStatement),
    ] {
        let tree = file::tree(program).unwrap();
        assert_eq!(tree.root().children().next().unwrap().rule(), rule, "{program}");
    }
}

#[test]
fn parentheses_after_with_hold_items_if_they_can() {
    let items = |program| {
        let tree = file::tree(program).unwrap();
        tree.root().descendants().filter(|node| node.rule() == Rule::with_item).count()
    };
    assert_eq!(items("with (a, b): pass"), 2);
    assert_eq!(items("with (a, b) as c: pass"), 1);
    assert_eq!(items("with (a, *b): pass"), 1);
}

#[test]
fn a_trimmed_span_ends_with_the_last_statement() {
    let program = "def f():\n    return 1  # one\n\n# next\nx = 2\n";
    let tree = file::tree(program).unwrap();
    let function = tree.root().children().next().unwrap();
    assert_eq!(function.text(), "def f():\n    return 1  # one\n\n# next\n");
    assert_eq!(&program[function.trimmed_span()], "def f():\n    return 1");
}

#[test]
fn any_prefix_has_a_completion() {
    for text in ["(a,e with h in\n", "f(a, [b for c if d\n  else: e = (\n", "\r\nif a b:\n\tc ) d"]
    {
        for end in 0..=text.len() {
            let next = file::complete(&text[..end]);
            assert!(!next.expected().is_empty() && next.rules().last() == Some(&Rule::file));
        }
    }
}
