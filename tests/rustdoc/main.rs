//! What `cargo doc` shows of the grammars in `user.rs`. No run of it may give a warning.

mod site;
#[path = "../support/mod.rs"]
mod support;

use std::sync::LazyLock;

use site::{Site, texts};

const RAILROAD: &str = "--features=ll1-runtime/railroad";

static PLAIN: LazyLock<Site> = LazyLock::new(|| Site::build(&[]));
static DRAWN: LazyLock<Site> = LazyLock::new(|| Site::build(&[RAILROAD]));
static PRIVATE: LazyLock<Site> =
    LazyLock::new(|| Site::build(&[RAILROAD, "--document-private-items"]));

/// The literals of `awkward::literals`, as a reader should see them.
#[rustfmt::skip]
const AWKWARD: [&str; 21] = [
    "<", "|", "\"", "&", "&amp;", "`", "``x", "[x]", "*/", "*a*", "--", "'", "\\", "</svg>", "<!--",
    "https://example.com", " a ", r"\n\n", r"\u{1b}", r"\u{202e}", "é",
];

#[test]
fn a_rule_shows_its_comment_definition_and_sets() {
    for site in [&*PLAIN, &*DRAWN] {
        let rule = site.variant("calc::Rule::arguments");
        let comment =
            ["What a function is given.", "This paragraph is indented, and is still prose."];
        assert_eq!(texts(rule, "p"), comment);
        assert_eq!(texts(rule, "pre"), [r#"arguments = #[trailing] expr ** ("," | "and" "also")"#]);
        assert_eq!(texts(rule, "li"), ["FIRST: NUMBER - sum ( ε", "FOLLOW: )"]);
    }
}

#[test]
fn an_entry_point_shows_its_rule_on_its_own_page_too() {
    let definition = [
        r#"expr = #[left(1)] expr "+" expr"#,
        r#"     | #[left(2)] expr "*" expr"#,
        r#"     | #[prefix(3)] "-" expr"#,
        r#"     | parens<expr>"#,
        r#"     | "sum" parens<arguments>"#,
        r#"     | NUMBER"#,
    ];
    let (page, variant) = (DRAWN.page("calc/expr/index.html"), DRAWN.variant("calc::Rule::expr"));
    assert_eq!(texts(page, "pre")[1], definition.join("\n"));
    assert_eq!(texts(page, "pre"), texts(variant, "pre"));
    assert_eq!(texts(page, "text")[..4], ["left 1", "expr", "+", "expr"]);
}

#[test]
fn a_template_shows_each_of_its_uses() {
    let rule = DRAWN.variant("calc::Rule::parens");
    let definitions =
        [r#"parens<expr> = "(" expr ")""#, r#"parens<arguments> = "(" arguments ")""#];
    assert_eq!(texts(rule, "pre"), definitions);
    assert_eq!(texts(rule, "svg"), ["(expr)", "(arguments)"]);
}

#[test]
fn the_stars_in_the_margin_of_a_comment_make_no_list() {
    let rule = PLAIN.variant("calc::Rule::parens");
    assert_eq!(texts(rule, "p"), ["Brackets,\nround ones."]);
    assert_eq!(texts(rule, "li")[0], "a list");
}

#[test]
fn a_kind_of_node_shows_its_alternatives_and_its_view() {
    let kind = PLAIN.variant("shaped::Rule::List");
    assert_eq!(texts(kind, "p"), ["Items in brackets.", "The node of:"]);
    assert_eq!(texts(kind, "pre"), [r#"item = "[" item* "]""#]);
    let view = PLAIN.page("shaped/view/struct.List.html");
    assert!(view.contains("Items in brackets.") && view.contains("enum.Rule.html#variant.List"));
}

#[test]
fn a_rule_says_where_its_choice_is_deferred() {
    let last = |rule| texts(PLAIN.variant(rule), "li").pop().unwrap();
    assert_eq!(last("shaped::Rule::statement"), "Its choice is deferred on: a (");
    assert!(last("shaped::Rule::item").starts_with("FOLLOW"));
}

#[test]
fn an_unreached_rule_has_no_sets() {
    let rule = PLAIN.variant("calc::Rule::spare");
    assert_eq!(texts(rule, "p").last().unwrap(), "No entry point reaches this rule.");
    assert!(!rule.contains("FIRST"));
}

#[test]
fn only_the_feature_draws_diagrams() {
    let diagrams = |site: &Site| texts(site.page("calc/enum.Rule.html"), "svg").len();
    assert_eq!((diagrams(&PLAIN), diagrams(&DRAWN)), (0, 5));
}

#[test]
fn a_separator_is_drawn_backwards_on_the_way_back() {
    let labels = texts(DRAWN.variant("calc::Rule::arguments"), "text").join(" ");
    assert_eq!(labels, ", also and expr , and also");
}

#[test]
fn lists_within_separators_do_not_double_the_diagram_each() {
    let labels = texts(PRIVATE.variant("private::Rule::nested"), "text");
    let copies = labels.iter().filter(|label| *label == "innermost").count();
    assert!((1..=8).contains(&copies), "{copies}");
}

#[test]
fn a_long_alternative_is_wrapped_to_fit_the_page() {
    let rule = DRAWN.variant("awkward::Rule::long");
    assert_eq!(texts(rule, "text").len(), 8);
    let (_, width) = rule.split_once("viewBox=\"0 0 ").unwrap();
    assert!(width.split(' ').next().unwrap().parse::<u32>().unwrap() < 900);
}

#[test]
fn a_diagram_links_to_the_rules_in_it() {
    let links = DRAWN.variant("awkward::Rule::literals").split("xlink:href=\"").skip(1);
    let targets: Vec<_> = links.map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(targets, ["#variant.wrap", "#variant.type", "#variant.long"]);
    assert!(DRAWN.page("awkward/enum.Rule.html").contains("id=\"variant.type\""));
}

#[test]
fn literals_stay_text_in_a_rule() {
    let rule = DRAWN.variant("awkward::Rule::literals");
    let others = ["FENCED", "TAG", "wrap<\"<b>\">", "type", "long"];
    assert_eq!(texts(rule, "text"), [&AWKWARD[..], &others].concat());

    let first = format!("FIRST: FENCED TAG {} {{ t l", AWKWARD.join(" "));
    assert_eq!(texts(rule, "li"), [first.as_str(), "FOLLOW: EOF"]);

    let definition = &texts(rule, "pre")[0];
    let alternatives: Vec<_> =
        definition.lines().map(|line| &line["literals = ".len()..]).collect();
    let quoted = AWKWARD.map(|text| match text {
        "\"" | "\\" => format!("\"\\{text}\""),
        _ => format!("\"{text}\""),
    });
    assert_eq!(alternatives[..AWKWARD.len()], quoted);
}

#[test]
fn literals_and_patterns_stay_text_in_a_token() {
    let paragraphs = texts(PLAIN.page("awkward/enum.Token.html"), "p");
    for text in AWKWARD {
        assert!(paragraphs.contains(&format!("A token: {text}.")), "{text} in {paragraphs:#?}");
    }
    assert_eq!(texts(PLAIN.variant("awkward::Token::TAG"), "code"), [r"<[a-z]{2}>\[y\]"]);
    assert_eq!(texts(PLAIN.variant("awkward::Token::FENCED"), "pre"), ["(?x) @ # one\n```|\n@@"]);
    assert_eq!(texts(PRIVATE.variant("private::Rule::self_"), "text"), [r"\xff<"]);
}

#[test]
fn a_type_of_the_ast_shows_its_comment_and_plain_fields() {
    let has = |page: &str, tag, text: &str| {
        let all = texts(PLAIN.page(&format!("typed/ast/{page}.html")), tag);
        assert!(all.iter().any(|it| it == text), "{text} in {all:#?}");
    };
    has("enum.Value", "p", "Anything that has a value.");
    has("enum.Value", "h3", "List(Box<List>)");
    has("enum.Value", "p", r#""`" "<""#);
    has("struct.List", "p", "Values in brackets.");
    has("struct.List", "code", "items: Vec<Value>");
    has("struct.String", "code", "text: String");
}

#[test]
fn no_page_shows_the_inner_workings() {
    assert!(PRIVATE.page("private/self_/fn.parse.html").contains("Parses the input"));
    for (path, html) in DRAWN.0.iter().chain(&PRIVATE.0) {
        // `__H` comes from `#[derive(Hash)]`.
        let shown = format!("{} {}", path.display(), html.replace("__H", ""));
        assert!(!shown.contains("__"), "{shown}");
    }
}

#[test]
fn the_only_doctests_are_the_users() {
    let printed = site::doctests(&[RAILROAD]);
    // The one example is on an entry point, and so on two pages.
    assert!(printed.contains("ok. 2 passed; 0 failed; 0 ignored"), "{printed}");
}
