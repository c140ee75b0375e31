//! The `graphql` example.

mod support;

use std::fs;

use support::{corpus, files, run};

fn prints(input: impl AsRef<[u8]>) -> String {
    run("graphql", &[], input).printed()
}

fn complains(input: impl AsRef<[u8]>) -> String {
    run("graphql", &["--short"], input).complaints()
}

/// Every construct, as the example prints it.
const DOCUMENT: &str = r#""Finds" query Find("Which" $id: [ID!]! = [1, -2.5e3] @a) @b(c: $id) {
  it: node(by: {id: $id, all: true, none: null, kind: USER, in: []}) @skip(if: false) { id }
  ...Part @a
  ... on User { name }
  ... @a { name }
}
fragment Part on Node @a {
  id
}
schema @a {
  query: Query
  subscription: Events
}
scalar Date @a
type User implements Node & Named @a {
  "Its name" name("How long" limit: Int = 3 @a): String! @a
}
interface Named
union Any @a = User | Group
enum Kind {
  "One" USER @a
}
input Filter {
  kinds: [Kind] = [USER]
}
directive @a(b: Int) repeatable on FIELD | ENUM_VALUE
extend schema @a
extend scalar Date @b
extend type User implements Other
extend union Any = Other
"#;

#[test]
fn prints_the_definitions() {
    assert_eq!(prints(DOCUMENT), DOCUMENT);
    assert_eq!(
        prints("{a,b} # c\nunion U=|A type T implements&A{a:B}"),
        "query {\n  a\n  b\n}\nunion U = A\ntype T implements A {\n  a: B\n}\n"
    );
}

#[test]
fn prints_its_ast_as_json() {
    let json = |input| -> serde_json::Value {
        serde_json::from_str(&run("graphql", &["--json"], input).printed()).unwrap()
    };
    let field = &json("{ a: b(c: [1]) }")["definitions"][0]["Query"]["selections"][0]["Field"];
    assert_eq!((&field["alias"], &field["name"]), (&"a".into(), &"b".into()));
    assert_eq!(field["span"], serde_json::json!({"start": 2, "end": 14}));
    let item = &field["arguments"][0]["value"]["Literal"]["List"]["items"][0];
    assert_eq!(item["Literal"]["Scalar"]["Number"], "1");
    assert_eq!(json(DOCUMENT)["definitions"].as_array().unwrap().len(), 14);
    assert!(run("graphql", &["--json", "--short"], "{").complaints().starts_with("<stdin>:1:2: "));
    assert_eq!(run("json", &["--json"], "1").status, Some(2));
}

#[test]
fn follows_the_edition_that_it_names() {
    assert!(run("graphql", &["--help"], "").stdout.contains("September 2025"));
    assert_eq!(prints(r#""d" query { a(x: "\u{41}") }"#), "\"d\" query {\n  a(x: \"A\")\n}\n");
}

#[test]
fn keywords_are_names() {
    for word in "directive enum extend false fragment implements input interface mutation null on \
        query repeatable scalar schema subscription true type union types onward"
        .split(' ')
    {
        let document = "query W($W: W) @W(a: 1, W: {W: $W}) {\n  W: W\n  ... on W { W }\n}\n\
            type W implements W & W {\n  W(W: W): W\n  W: [W]\n}\nunion W = W | W\nscalar W\n"
            .replace('W', word);
        assert_eq!(prints(&document), document);
    }
}

#[test]
fn strings_have_their_values() {
    for (string, value) in [
        (r#""\u00e9\u{1F600}\uD83D\uDE00\/\t""#, r#""é😀😀/\t""#),
        ("\"\"\"\n\n    a\n\n      b \\n\n  \"\"\"", r#""a\n\n  b \\n""#),
        (r#"""" a\"""" "" \\""" b""""#, r#"" a\"\"\"\" \"\" \\\"\"\" b""#),
        (r#""""""""#, r#""""#),
    ] {
        assert_eq!(prints(format!("{string} scalar S")), format!("{value} scalar S\n"));
    }
}

#[test]
fn refuses_what_the_specification_does() {
    for (input, message) in [
        ("", "1:1: expected a definition, found end of input"),
        ("fragment on on T { a }", "1:10: `on` cannot name a fragment"),
        ("enum E { null }", "1:10: `null` cannot name an enum value"),
        ("extend type T", "1:1: this extension adds nothing"),
        ("extend schema", "1:1: this extension adds nothing"),
        ("query($a: T = [$b]) { a }", "1:16: expected `]` or a constant, found `$`"),
        ("directive @a on FEILD", "1:17: `FEILD` is not a directive location"),
        ("type T { a }", "1:12: expected `(` or `:`, found `}`"),
        ("type T { a: B!! }", "1:15: expected `@`"),
        (r#""a" { b }"#, "1:5: expected `directive`"),
        ("{ a(b: [01]) }", "1:9: expected `]` or a value, found invalid token"),
        ("{ a(b: [1x]) }", "1:9: expected `]` or a value, found invalid token"),
        (r#"{ a(b: ["""]) }"#, "1:9: a string is not closed"),
        (r#""\x" scalar S"#, r"1:1: `\x` is not an escape"),
        (r#""\uD83D" scalar S"#, r"1:1: `\u` needs"),
        (r#""\u{110000}" scalar S"#, r"1:1: `\u` needs"),
        (r#""\u+041" scalar S"#, r"1:1: `\u` needs"),
    ] {
        let errors = complains(input);
        assert!(errors.starts_with(&format!("<stdin>:{message}")), "{input}: {errors}");
    }
}

#[test]
fn a_byte_order_mark_and_line_ends_change_nothing() {
    let input = "\"\"\"\n  a\n  b\n\"\"\"\nscalar S # c\nscalar T # d\n";
    for variant in [
        input,
        &format!("\u{FEFF}{input}"),
        &input.replace('\n', "\r\n"),
        &input.replace('\n', "\r"),
        input.trim_end(),
    ] {
        assert_eq!(prints(variant), "\"a\\nb\" scalar S\nscalar T\n");
    }
}

#[test]
fn names_a_wrong_encoding() {
    assert_eq!(
        complains(b"\xFF\xFE{\0a\0}\0"),
        "<stdin>:1:1: the text is UTF-16; save it as UTF-8\n"
    );
    assert!(complains(b"{a} # caf\xE9").starts_with("<stdin>:1:10: the text is not UTF-8"));
}

#[test]
fn refuses_what_is_too_deep_to_drop() {
    for (start, open, core, close, end) in [
        ("", "{a", "", "}", ""),
        ("{a(b:", "[", "", "]", ")}"),
        ("{a(b:", "{c:", "1", "}", ")}"),
        ("type T {a:", "[", "T", "]!", "}"),
    ] {
        let nested = |depth| [start, &open.repeat(depth), core, &close.repeat(depth), end].concat();
        assert_eq!(
            prints(nested(200)).matches(&close[..1]).count(),
            200 + end.matches(&close[..1]).count()
        );
        assert!(complains(nested(100_000)).contains("nested too deeply"), "{open}");
    }
}

#[test]
fn long_lists_are_flat() {
    let union = format!("union U{} = A{}\n", " @a".repeat(50_000), " | A".repeat(50_000));
    assert!(prints(&union) == union);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn reads_the_schema_of_github_and_what_it_prints_of_it() {
    let schema = fs::read_to_string(corpus("graphql-github-schema/schema.graphql")).unwrap();
    let printed = prints(&schema);
    let closing_braces = |text: &str| text.lines().filter(|&line| line == "}").count();
    assert!(closing_braces(&schema) > 1000);
    assert_eq!(closing_braces(&printed), closing_braces(&schema));
    assert!(prints(&printed) == printed);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn gets_every_verdict_of_apollo() {
    for (folder, count, status) in [("ok", 43, 0), ("err", 62, 1)] {
        let files = files(&corpus("graphql-apollo").join(folder), "graphql");
        assert_eq!(files.len(), count);
        for file in files {
            assert_eq!(
                run("graphql", &[file.to_str().unwrap()], "").status,
                Some(status),
                "{file:?}"
            );
        }
    }
}
