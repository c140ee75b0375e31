//! Errors, completion, recovery and reports.

mod actions;
mod hints;
mod messages;
mod reports;
mod traits;

use ll1_runtime::{ErrorKind, MAX_ERRORS, Span, grammar};

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Let(&'a str, u32),
    Block(Vec<Statement<'a>>),
    Broken,
}

grammar! {
    mod lang;
    skip SPACE = regex(r"\s+");
    token NAME = regex(r"\p{Alphabetic}+");
    token NUMBER = regex("[0-9]+");
    token STRING = regex(r#""[^"\n]*""#);

    pub program: Vec<Statement<'input>> = statement*;

    #[recover(Statement::Broken)]
    statement: Statement<'input>
        = "let" name:NAME "=" value:sum ";" => { Statement::Let(name, value) }
        | "{" inner:statement* "}" => { Statement::Block(inner) };

    #[label("an expression")]
    pub sum: u32
        = #[left(1)] a:sum "+" b:sum => { a + b }
        | "(" sum ")"
        | text:STRING => { text[1..text.len() - 1].len() as u32 }
        | digits:NUMBER =>? { Ok(digits.parse()?) };
}

fn message(input: &str) -> String {
    lang::program::check(input).unwrap_err().to_string()
}

#[test]
fn messages() {
    assert_eq!(message("let x = ;"), "1:9: expected an expression, found `;`");
    assert_eq!(message("let x = 1 + "), "1:12: expected an expression, found end of input");
    assert_eq!(message("let x = (1;"), "1:11: expected `)` or `+`, found `;`");
    assert_eq!(message("let 1"), "1:5: expected NAME, found `1`");
    assert_eq!(
        message("\u{FEFF}\r\r\né\u{1B}"),
        "3:1: expected `let`, `{` or end of input, found `é`"
    );
    assert_eq!(
        message("{\u{1B}"),
        r"1:2: expected `let`, `{` or `}`, found invalid token `\u{1b}`"
    );
    assert_eq!(
        message(&"a".repeat(99)),
        format!("1:1: expected `let`, `{{` or end of input, found `{}…`", "a".repeat(32))
    );
}

#[test]
fn an_error_is_a_standard_error_that_owns_its_data() {
    let error: Box<dyn std::error::Error + Send + Sync> =
        lang::sum::parse(&String::from("+")).unwrap_err().into();
    assert_eq!(error.to_string(), "1:1: expected an expression, found `+`");
}

#[test]
fn completion() {
    use lang::Token::{EOF, LBRACE, LET, PLUS, RPAREN, SEMI};
    let after = |prefix| Vec::from_iter(lang::program::expected_after(prefix).unwrap());
    assert_eq!(after(""), [LET, LBRACE, EOF]);
    assert_eq!(after("let x = 1 "), [SEMI, PLUS]);
    assert_eq!(after("let x = (1"), [PLUS, RPAREN]);
}

#[test]
fn a_prompt_can_tell_unfinished_from_wrong() {
    let is_unfinished = |input| lang::program::check(input).unwrap_err().is_unfinished();
    assert!(is_unfinished("{ let x =") && is_unfinished("let x = \"ab"));
    assert!(!is_unfinished("let = ") && !is_unfinished("let x = \"ab\n"));
    assert!(lang::program::expected_after("let =").is_err());
}

fn recovered(input: &str) -> (Option<Vec<Statement<'_>>>, Vec<usize>) {
    let (value, errors) = lang::program::parse_recovering(input);
    (value, errors.iter().map(|error| error.span().start).collect())
}

#[test]
fn one_token_is_inserted_deleted_or_replaced() {
    let both = || Some(vec![Statement::Let("a", 3), Statement::Let("b", 4)]);
    assert_eq!(recovered("let a = 1 + 2 let b = 4;"), (both(), vec![14]));
    assert_eq!(recovered("let a = 1 + + 2; let b = 4;"), (both(), vec![12]));
    assert_eq!(recovered("let a ? 1 + 2; let b = (4;"), (both(), vec![6, 25]));
}

#[test]
fn no_action_sees_an_invented_token() {
    let expected = vec![Statement::Block(vec![Statement::Broken]), Statement::Let("b", 4)];
    assert_eq!(recovered("{ let a = ; } let b = 4;"), (Some(expected), vec![10]));
    assert_eq!(recovered("let = 1;"), (Some(vec![Statement::Broken]), vec![4]));
    assert_eq!(lang::sum::parse_recovering("1 + (").0, None);
}

#[test]
fn a_rule_that_is_given_up_takes_its_fallback() {
    let expected = || Some(vec![Statement::Broken, Statement::Let("b", 4)]);
    assert_eq!(recovered("let ? ? ? ? ; let b = 4;"), (expected(), vec![4]));
    assert_eq!(recovered("let a = \"oops;\nlet b = 4;"), (expected(), vec![8]));
}

#[test]
fn a_failed_action_takes_the_fallback_too() {
    use Statement::{Block, Broken, Let};
    let input =
        "{ let a = 1; let b = 2 + (3 + 9999999999); let c = 4 } let d = 9999999999; let e = 5;";
    let expected = vec![Block(vec![Let("a", 1), Broken, Let("c", 4)]), Broken, Let("e", 5)];
    assert_eq!(recovered(input), (Some(expected), vec![30, 53, 63]));
    let (value, errors) = lang::sum::parse_recovering("1 + 9999999999");
    assert_eq!((value, errors.len()), (None, 1));
    assert_eq!(recovered(&"let a = 9999999999;".repeat(200)).1.len(), MAX_ERRORS);
}

grammar! {
    mod spans;
    skip SPACE = " ";
    token NUMBER = regex("[0-9]+");
    pub all: Vec<Result<u8, Span>> = item*;
    #[recover(|span| Err(span))]
    item: Result<u8, Span> = "(" digits:NUMBER ")" =>? { Ok(Ok(digits.parse()?)) };
}

#[test]
fn a_fallback_can_have_the_span_of_its_rule() {
    let (value, _) = spans::all::parse_recovering("(1) ( ) (2) (3) (999)");
    let (missing, too_large) = (Err(Span::new(4, 7)), Err(Span::new(16, 21)));
    assert_eq!(value.unwrap(), [Ok(1), missing, Ok(2), Ok(3), too_large]);
}

#[test]
fn the_tree_marks_what_recovery_did() {
    let input = "let a = 1 ? ; let b = (2;";
    let (tree, errors) = lang::program::recover(input);
    assert_eq!(tree.tokens().map(|token| token.text()).collect::<String>(), input);
    let skipped: Vec<_> =
        tree.tokens().filter(|token| token.is_skipped()).map(|token| token.text()).collect();
    let missing: Vec<_> =
        tree.tokens().filter(|token| token.is_missing()).map(|t| (t.kind(), t.span())).collect();
    assert_eq!(
        (skipped, missing),
        (vec!["?"], vec![(Some(lang::Token::RPAREN), Span::new(24, 24))])
    );
    assert_eq!(errors[0].to_string(), message(input));
}

#[test]
fn errors_are_capped() {
    let input = "let a = 1 ".repeat(1000);
    let (tree, errors) = lang::program::recover(&input);
    assert_eq!(errors.len(), MAX_ERRORS);
    assert!(errors.iter().all(|error| matches!(error.kind(), ErrorKind::UnexpectedToken)));
    assert_eq!(tree.tokens().map(|token| token.text()).collect::<String>(), input);
}

fn report(input: &str) -> String {
    lang::program::check(input).unwrap_err().report("a.txt", input).to_string()
}

#[test]
fn a_report_shows_the_unclosed_bracket() {
    let expected = "\
error: expected `)` or `+`, found `;`
 --> a.txt:3:5
  |
1 | { let a = (
  |           - this `(` is not closed
  |
3 | + 2 ;
  |     ^ unexpected token";
    assert_eq!(report("{ let a = (\r\n(1)\r+ 2 ;"), expected);
    assert!(!report("{ let = ").contains("not closed"));
}

#[test]
fn a_report_aligns_tabs_and_wide_characters() {
    let report = report("\u{FEFF}\tlet 日本 = ;");
    assert!(
        report.ends_with("1 |     let 日本 = ;\n  |                ^ unexpected token"),
        "{report}"
    );
}

#[test]
fn a_report_trims_a_long_line() {
    let half = "let é = 1; ".repeat(1000);
    let report = report(&format!("{half}?{half}"));
    assert!(
        report.contains("a.txt:1:11001") && report.lines().all(|line| line.chars().count() < 110),
        "{report}"
    );
    let [.., text, caret] = &report.lines().collect::<Vec<_>>()[..] else { panic!("{report}") };
    assert_eq!(text.chars().position(|c| c == '?'), caret.find('^'));
}

#[test]
fn a_report_can_be_coloured_and_survives_the_wrong_input() {
    let error = lang::program::check("let a = (1;").unwrap_err();
    let coloured = error.report("a", "let a = (1;").to_colored_string();
    assert!(coloured.contains('\x1B') && !coloured.contains(":::"), "{coloured}");
    for other in ["", "ééééééééééééé"] {
        assert!(error.report("a", other).to_string().contains("a:1:11"));
    }
}

#[test]
fn an_error_is_a_miette_diagnostic() {
    let error = lang::program::check("let 12").unwrap_err();
    let labels: Vec<_> = miette::Diagnostic::labels(&error)
        .unwrap()
        .map(|label| (label.offset(), label.len()))
        .collect();
    assert_eq!(labels, [(4, 2)]);
}

grammar! {
    #[rewrite]
    mod labelled;
    token NAME = regex("[a-z]");
    pub statement = NAME ":" statement | value (";" | "<=" | "<");
    #[label("a value")]
    value = NAME | "-" value | "(" value ")";
}

#[test]
fn a_label_survives_inlining_and_names_are_sorted() {
    let message = |input| labelled::statement::check(input).unwrap_err().to_string();
    assert_eq!(message(";"), "1:1: expected a value, found `;`");
    assert_eq!(message("a"), "1:2: expected `:`, `;`, `<` or `<=`, found end of input");
}

grammar! {
    mod arguments;
    skip SPACE = " ";
    token ONES = regex("1+");
    pub sum: usize
        = #[left(1)] a:sum "-" b:sum => { a - b }
        | ones:ONES => { ones.len() }
        | "(" all:sum ** "," ")" => { all.iter().sum() };
}

#[test]
fn a_separator_is_inserted_before_an_operator() {
    assert_eq!(arguments::sum::parse_recovering("(1 1)").0, Some(2));
}
