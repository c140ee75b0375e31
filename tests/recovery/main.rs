//! Recovery by the evidence of lines and their indentation.

mod work;

use ll1_runtime::{ErrorKind, Kind, Language, Tree, grammar};

/// The input, with what was skipped in `⟦…⟧` and what is missing in `‹…›`.
fn mended<G: Language<Text = str>>(tree: &Tree<'_, G>) -> String {
    let show = |token: ll1_runtime::Leaf<'_, '_, G>| match token.kind() {
        Some(kind) if token.is_missing() => format!("‹{}›", kind.name()),
        _ if token.is_skipped() => format!("⟦{}⟧", token.text()),
        _ => token.text().into(),
    };
    String::from_iter(tree.tokens().map(show)).replace("⟧⟦", "")
}

/// Takes the input from the repairs that it should get, and gives its errors.
macro_rules! recovers {
    ($($rule:ident)::+, $expected:expr) => {{
        let expected: &str = &$expected;
        let kept = expected.split(['‹', '›']).step_by(2);
        let input = String::from_iter(kept).replace(['⟦', '⟧'], "");
        let (tree, errors) = $($rule)::+::recover(&input);
        assert_eq!(mended(&tree), expected);
        assert_eq!(errors.first(), $($rule)::+::check(&input).err().as_ref());
        (input.clone(), errors)
    }};
}

macro_rules! braces {
    ($name:ident, $($string:tt)*) => {
        grammar! {
            mod $name;
            skip SPACE = regex(r"\s+");
            token NAME = regex("[a-z]+");
            #[mode(main, comment)] #[push(comment)] skip COMMENT_START = "/*";
            #[mode(comment)] #[pop]                 skip COMMENT_END = "*/";
            #[mode(comment)]                        skip COMMENT_TEXT = regex("[^*/]+|[*/]");

            pub file: Vec<&'input str> = statement*;
            #[recover("?")]
            statement: &'input str = "let" name:NAME "=" value ";" => { name }
                | "fn" name:NAME block => { name }
                | "if" value block ("else" block)? => { "if" };
            block = "{" statement* "}";
            value = NAME ("(" value ** "," ")")? | string;
            $($string)*
        }
    };
}

braces! { plain, token STRING = regex(r#""([^"\\]|\\[n"\\])*""#); string = STRING; }

braces! {
    modal,
    #[push(text)]               token OPEN = "\"";
    #[mode(text)]               token TEXT = regex(r#"[^"<\\]+|\\[n"\\]"#);
    #[mode(text)] #[push(main)] token "<";
    #[pop]                      token ">";
    #[mode(text)] #[pop]        token CLOSE = "\"";
    string = OPEN (TEXT | "<" value ">")* CLOSE;
}

const GOOD: [&str; 2] = ["\nlet b = c;\nlet d = e;\n", "\nlet b = \"c\";\nlet d = \"e\";\n"];

#[test]
fn a_mode_that_is_never_closed_ends_with_its_line() {
    for good in GOOD {
        let (input, errors) =
            recovers!(modal::file, format!("let a = \"x <b>⟦ y;⟧‹CLOSE›‹;›{good}"));
        assert_eq!(errors.len(), 1);
        assert_eq!(modal::file::parse_recovering(&input).0.unwrap(), ["?", "b", "d"]);
    }
}

#[test]
fn a_string_that_is_never_closed_ends_with_its_line() {
    for good in GOOD {
        assert_eq!(recovers!(plain::file, format!("let a = ⟦\"x;⟧‹STRING›‹;›{good}")).1.len(), 1);
    }
    let (_, errors) = plain::file::recover(&format!("let a = \"x;{}", GOOD[0]));
    assert_eq!(errors[0].to_string(), "1:9: a string is not closed: `\"x;`");
}

#[test]
fn a_comment_that_is_never_closed_ends_with_its_line() {
    let input = format!("let a = b; /* closed\n */ /* open{}", GOOD[0]);
    let (value, errors) = plain::file::parse_recovering(&input);
    assert_eq!((value.unwrap(), errors.len()), (vec!["a", "b", "d"], 1));
    recovers!(plain::file, format!("let a = b; ⟦/*⟧ open{}", GOOD[0]));
}

#[test]
fn a_bad_escape_stays_inside_its_string() {
    for good in GOOD {
        let whole = recovers!(plain::file, format!(r#"let a = ⟦"x\qy\"z"⟧‹STRING›;{good}"#)).1;
        let in_mode = recovers!(modal::file, format!(r#"let a = "x⟦\⟧qy";{good}"#)).1;
        assert_eq!((whole.len(), in_mode.len()), (1, 1));
        assert_eq!(whole[0].to_string(), r"1:9: invalid escape `\q` in a string");
        assert_eq!(in_mode[0].to_string(), r"1:11: invalid escape `\q`");
    }
}

grammar! {
    mod lines;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");
    pub all = line*;
    line = ID "=" (ID | NUMBER) "\n";
}

#[test]
fn each_line_stays_its_own() {
    assert_eq!(recovers!(lines::all, "a =‹ID›\nb‹=›‹ID›\nc = 3\n").1.len(), 2);
    assert_eq!(recovers!(lines::all, "a = 1\n⟦\n⟧b = 2\n").1.len(), 1);
}

const UNCLOSED: &str = "\
fn f {
    if a {
        let b = c;‹}›
    let d = e;
}
";

#[test]
fn a_block_is_closed_where_its_indentation_ends() {
    let (input, errors) =
        recovers!(plain::file, format!("{UNCLOSED}{}", "fn g {\n    let a = b;\n}\n".repeat(900)));
    let report = errors[0].report("a", &input).to_string();
    assert!(
        errors.len() == 1 && report.contains("if a {") && !report.contains("fn f {"),
        "{report}"
    );
    assert_eq!(plain::file::parse_recovering(&input).0.unwrap().len(), 901);
    recovers!(
        plain::file,
        "fn f {\n  if a {\n    if b {\n      let c = d;‹}›\n  } else {\n  }\n}\nlet a = b;"
    );
}

#[test]
fn several_rules_are_closed_at_once() {
    let (_, errors) = recovers!(
        plain::file,
        format!("fn f {{\n  if a {{\n    let b = c(d,‹NAME›‹)›‹;›‹}}›‹}}›{}", GOOD[0])
    );
    assert_eq!(errors.len(), 1);
}

#[test]
fn each_unclosed_block_is_closed_and_reported_whatever_else_is_wrong() {
    assert_eq!(recovers!(plain::file, UNCLOSED.repeat(3)).1.len(), 3);
    assert_eq!(recovers!(plain::file, format!("{UNCLOSED}let a = ⟦=⟧ b;{}", GOOD[0])).1.len(), 2);
}

#[test]
fn a_statement_between_two_damaged_ones_is_kept() {
    for first in ["fn f {\n  let a = b;‹}›\n", "fn f {\n  let a = b(‹)›‹;›‹}›\n"] {
        let second = "fn h {\n  if a {\n    let b = c(‹)›‹;›‹}›‹}›";
        let expected = format!("{first}fn g {{\n  let c = d;\n}}\n{second}{}", GOOD[0]);
        assert_eq!(recovers!(plain::file, expected).1.len(), 2);
    }
}

#[test]
fn a_closer_whose_opener_is_lost_is_dropped() {
    recovers!(
        plain::file,
        "fn f {\n    let a = b;\n  ⟦}⟧\n  let c = d;\n  let e = f;\n  let g = h;\n}\nlet a = b;"
    );
}

#[test]
fn odd_or_absent_indentation_closes_nothing_early() {
    recovers!(plain::file, "fn f {\nlet a = b;\nlet c = d;‹}›");
    recovers!(plain::file, "fn f {\nlet a = b;\nif a {\n  let c = ⟦=⟧ d;\n}\nlet e = f;\n}\n");
}

grammar! {
    #[join_lines("(" ")")]
    mod layout;
    skip SPACE = regex(" +");
    token NAME = regex("[a-z]+");
    token STRING = regex("'[^'\n]*'|'''[^']*'''");
    #[allow(unused)] token UNCLOSED = "'''";
    token NEWLINE = newline();
    token INDENT = indent();
    token DEDENT = dedent();
    pub file = statement*;
    statement = NAME "=" value NEWLINE | "if" value block | "try" block "finally" block;
    block = ":" NEWLINE INDENT statement+ DEDENT;
    value = NAME ("(" value ** "," ")")? | STRING;
}

#[test]
fn layout_recovers_too() {
    for expected in [
        "if a:\n  b = c(d‹)›\n  e = f\ng = h\n",
        "if a:\n  b = c(d(e,‹NAME›‹)›‹)›\ng = h\ni = j\n",
        "a = b\n    ⟦⟧c = d\n    e = f\ng = h\n",
        "if a:\n    b = c\n⟦   ⟧d = e\n   f = g\nh = i\n",
        "a = b\n‹try›‹:›‹NEWLINE›    c = d\nfinally:\n    e = f\ng = h\n",
        "if a:\n  b = ⟦'''⟧‹STRING›\n  c = d\ne = f\n",
        "if a:\n  b = ⟦'''some⟧ ⟦words\n⟧    ⟦and⟧ ⟦more⟧‹STRING›\n  c = d\ne = f\n",
        "if a‹:›\n  b = c\nd = e\n",
        "a = b⟦)⟧\nif c(\nd):\n  e = f\n",
    ] {
        assert_eq!(recovers!(layout::file, expected).1.len(), 1, "{expected}");
    }
    assert_eq!(recovers!(layout::file, "a = ⟦'b⟧‹STRING›\n".repeat(3)).1.len(), 3);
}

grammar! {
    mod go;
    skip SPACE = regex(" +");
    token NAME = regex("[a-z]+");
    #[after(NAME, ")", "}")] token END = "\n";
    skip LINE_END = "\n";
    pub file = statements;
    statements = #[trailing] (NAME "(" ")" | "func" NAME "{" statements "}") ** END;
}

#[test]
fn a_line_end_that_separates_comes_after_the_closer() {
    let (input, errors) =
        recovers!(go::file, "func f {\n  func g {\n    a()‹}›\n  b()\n}\nfunc h {\n}\n");
    assert!(errors[0].report("a", &input).to_string().contains("func g {"));
}

#[test]
fn a_line_that_cannot_stand_alone_joins_the_one_above() {
    assert_eq!(recovers!(go::file, "func f⟦\n⟧{\n  a()\n}\nb()\n").1.len(), 1);
}

grammar! {
    #[defer]
    mod deferred;
    skip SPACE = regex(r"\s+");
    token NAME = regex("[a-z]+");
    pub file = (value ";")*;
    value = NAME (generator | arguments)?;
    generator = "(" value "for" NAME ")";
    arguments = "(" value ** "," ")";
}

#[test]
fn a_deferred_choice_is_closed_by_its_shortest_reading() {
    recovers!(deferred::file, "f(\n  g(x‹)›‹)›‹;›\na;\nb;\nc;\n");
}

grammar! {
    mod chains;
    pub e = #[prefix(0)] "*" e | #[nonassoc(0)] e "/" e | "n";
}

#[test]
fn a_refused_chain_of_operators_leaves_a_flaw_in_the_tree() {
    for input in ["*n/n", "**n/n", "***n/n", "n/n/n", "n/*n/n"] {
        let (tree, errors) = chains::e::recover(input);
        assert!(errors.len() == 1 && tree.root().has_error(), "{}", mended(&tree));
    }
}

#[test]
fn no_repair_forms_a_chain_of_operators() {
    for input in ["n/n?/n", "n/n??/n/n", "*n/n????/n", "n//////n", "n/n/n/n/n", "n/n?/?/?/n"] {
        let (tree, _) = chains::e::recover(input);
        let kept = tree.tokens().filter(|token| !token.is_skipped());
        let sentence = String::from_iter(kept.map(|token| token.kind().unwrap().name()));
        assert_eq!(chains::e::check(&sentence), Ok(()), "{}", mended(&tree));
    }
}

grammar! {
    mod unix;
    skip SPACE = regex("[ \t\n]+");
    pub s = "a"*;
}

#[test]
fn a_carriage_return_that_is_no_token_is_named() {
    for expected in ["⟦\r⟧\na", "⟦\r⟧", "a⟦\r⟧\na", "\n⟦\r⟧a"] {
        let (input, errors) = recovers!(unix::s, expected);
        assert!(errors.len() == 1 && errors[0].kind() == ErrorKind::InvalidToken);
        assert!(errors[0].to_string().ends_with(r"invalid token `\r`, a carriage return"));
        assert_eq!(unix::s::parse_recovering(&input), (Some(()), errors));
        assert_eq!(unix::s::complete(&input), unix::s::complete("a"));
    }
}

grammar! {
    mod c;
    skip SPACE = regex(r"\s+");
    token ID = regex("[a-z]+");
    pub functions = function*;
    function = "int" ID "(" ")" "{" (ID ";")* "}";
    pub declarations = declaration*;
    declaration = "int" ID ";";
    pub list = "[" list ** "," "]" | ID;
    pub query = "select" (ID ID?) ++ "," ("from" ID)?;
}

#[test]
fn a_body_without_its_head_leaves_the_item_above_whole() {
    for above in ["int f() {\n  a;\n}", "int f() { a; }"] {
        for below in ["\n\n  b;\n}\n", "\r\n\r\n  b;\r\n  c;\r\n}\r\nint g() {}"] {
            let (input, errors) =
                recovers!(c::functions, format!("{above}‹int›‹ID›‹(›‹)›‹{{›{below}"));
            let (tree, _) = c::functions::recover(&input);
            let first = tree.root().children().next().unwrap();
            assert_eq!((first.text(), first.has_error(), errors.len()), (above, false, 1));
        }
    }
    recovers!(c::functions, "int f() {\n  a;\n}‹int›‹ID›‹(›‹)›‹{›\n  b;\n}\n");
    // Here nothing but the brace says that the function has ended.
    recovers!(c::functions, "int f() { ⟦}⟧\n  b;\n}\n");
}

#[test]
fn a_stray_space_leaves_the_item_above_whole() {
    for above in
        ["a = b\n", "if a:\n    b = c\n", "if a:\n  b = c\n", "if a:\n  if b:\n    c = d\n"]
    {
        for below in [" e = f\n", "\n e = f\ng = h\n", " if e:\n    f = g\nh = i\n"] {
            let input = format!("{above}{below}");
            let (tree, errors) = layout::file::recover(&input);
            let first = tree.root().children().next().unwrap();
            let found = (first.text().trim_end(), first.has_error(), errors.len());
            assert_eq!(found, (above.trim_end(), false, 1), "{input}");
        }
    }
    // The lines below show that this one has lost a space.
    let (tree, errors) = layout::file::recover("if a:\n  b = c\n d = e\n  f = g\n");
    assert_eq!((tree.root().children().len(), errors.len()), (1, 1));
}

#[test]
fn a_separator_goes_rather_than_the_keyword_after_it() {
    assert_eq!(recovers!(c::query, "select a⟦,⟧ from t").1.len(), 1);
}

#[test]
fn each_line_that_lacks_its_last_token_gets_it() {
    for count in [1, 2, 3, 20] {
        for (last, more) in [("int c;\n", 0), ("int c‹;›\n", 1), ("int c‹;›", 1)] {
            let (_, errors) = recovers!(c::declarations, "int a‹;›\n".repeat(count) + last);
            assert_eq!(errors.len(), count + more);
        }
    }
    assert_eq!(recovers!(c::list, "[\n  a‹,›\n  b‹,›\n  c‹,›\n  d\n]").1.len(), 3);
    let lines = "fn f {\n  let a = b‹;›\n  let c = d‹;›\n  let e = f;\n}\n";
    assert_eq!(recovers!(plain::file, lines).1.len(), 2);
}

#[test]
fn closing_what_recovery_has_opened_is_no_error() {
    assert_eq!(recovers!(c::list, "‹[›a, b, c‹]›").1.len(), 1);
    assert_eq!(recovers!(c::list, "‹[›a, [b], c, d‹,› e, f, g‹]›").1.len(), 2);
    // These brackets are the input's own.
    assert_eq!(c::list::recover("a, b, [c, d").1.len(), 2);
    assert_eq!(plain::file::recover("let a = f b, c); let d = g(e, h;").1.len(), 2);
}
