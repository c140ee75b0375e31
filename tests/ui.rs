//! What the compiler prints for each mistake: one case in `tests/ui/`, beside its messages.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test ui` and read the difference.

#[path = "hygiene/compiler.rs"]
mod compiler;

use std::fs;

#[test]
fn mistakes_get_their_messages() {
    // Without a passing case among them, trybuild checks all the cases in one run of cargo.
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

/// One piece of advice, and how a user would follow it.
enum Advice {
    /// Write the second text, which the message gives, in place of the first.
    Replace(&'static str, &'static str),
    /// Put the attribute, which the message names, before the text.
    Put(&'static str, &'static str),
    /// Remove the attribute, which the message names.
    Remove(&'static str),
}

use Advice::{Put, Remove, Replace};

const REWRITE: &str = "#[rewrite]";

/// Cases, each with advice that should leave it without errors.
const MENDED: &[(&str, &[Advice])] = &[
    ("conflict_same_start", &[Put(REWRITE, "value =")]),
    (
        "conflict_same_start",
        &[Replace("\"n\" \"!\"\n          | \"n\" \"?\"", r#""n" ("!" | "?")"#)],
    ),
    ("conflict_same_start_through_rules", &[Put(REWRITE, "statement =")]),
    ("conflict_on_several_tokens", &[Replace(r#"| bound ".." bound"#, r#"(".." bound)?"#)]),
    ("conflict_in_template", &[Put(REWRITE, "ended<T>")]),
    ("conflict_dangling_else", &[Put("#[prefer]", r#"("else" statement)?"#)]),
    ("conflict_dangling_else_as_rule", &[Put("#[prefer]", r#""e" S"#)]),
    ("conflict_dangling_else_rewritten", &[Put("#[prefer]", r#""i" E "t" S "e" S"#)]),
    (
        "conflict_dangling_else_as_alternatives",
        &[Put(REWRITE, "pub S"), Put("#[prefer]", r#""i" E "t" S "e" S"#)],
    ),
    ("conflict_with_prefer_misplaced", &[Remove("#[prefer]"), Put("#[prefer]", r#"("else" s)?"#)]),
    ("conflict_option_put_off", &[Put("#[prefer]", r#""not"?"#), Put("#[prefer]", r#""no"?"#)]),
    ("conflict_alternatives_put_off", &[Put("#[prefer]", r#"e "is" "not" e"#)]),
    ("conflict_cast_before_operator", &[Put("#[defer]", "mod ")]),
    ("conflict_that_prefer_would_cost", &[Put("#[prefer]", r#"("else" s)?"#)]),
    (
        "conflict_operator_inside_another",
        &[Replace(r#""between" e"#, r#""between" #[above(1)] e"#)],
    ),
    ("conflict_needs_unbounded_lookahead", &[Put("#[defer]", "pub term")]),
    ("defer_ambiguous", &[Put("#[prefer]", "declaration |")]),
    ("defer_dangling_else", &[Put("#[prefer]", r#""if" s "else" s"#)]),
    ("defer_prefer_loses_sentences", &[Put("#[allow(lost_sentences)]", "statement =")]),
    ("prefer_loses_sentences", &[Put("#[allow(lost_sentences)]", "pub s")]),
    ("conflict_list_before_its_item", &[Put(REWRITE, "pub import")]),
    ("conflict_list_before_its_item", &[Replace(r#"(NAME "::")* NAME"#, r#"NAME ++ "::""#)]),
    ("conflict_list_runs_into_next_rule", &[Put(REWRITE, "pub file")]),
    ("conflict_list_of_lists", &[Replace(r#"("a"+)+"#, r#""a"+"#)]),
    ("conflict_optional_can_be_empty", &[Replace("arguments?", "arguments")]),
    (
        "conflict_trailing_separator",
        &[
            Replace(r#"NUMBER ** "," ","?"#, r#"#[trailing] NUMBER ** ",""#),
            Replace(r#"NUMBER ("," NUMBER)* ","?"#, r#"#[trailing] NUMBER ++ ",""#),
        ],
    ),
    ("left_recursion", &[Put(REWRITE, "pub sum")]),
    ("left_recursion", &[Replace(r#"sum "+" NUMBER | NUMBER"#, r#"NUMBER ("+" NUMBER)*"#)]),
    ("left_recursion_indirect", &[Put(REWRITE, "pub expr")]),
    (
        "left_recursion_of_operators",
        &[
            Put("#[left(1)]", r#"E "+" E"#),
            Put("#[left(2)]", r#"E "*" E"#),
            Put("#[prefix(3)]", r#""-" E"#),
            Put("#[left(2)]", r#"expr "*" expr"#),
        ],
    ),
    ("tokens_tie", &[Put("#[priority(1)]", "token NAME"), Put("#[priority(1)]", "token NUMBER")]),
    ("tokens_tie_in_different_places", &[Put("#[contextual]", "token HEX")]),
];

#[test]
fn following_the_advice_mends_the_grammar() {
    let mut library = String::from("#![deny(warnings)] #![allow(dead_code)]\n");
    for (index, (case, steps)) in MENDED.iter().enumerate() {
        let read = |extension| fs::read_to_string(format!("tests/ui/{case}.{extension}")).unwrap();
        let (mut source, printed) = (read("rs"), read("stderr"));
        let help = printed.split("help: ").skip(1).filter_map(|rest| rest.split("-->").next());
        let help = String::from_iter(help);
        for step in *steps {
            let (advised, old, new) = match *step {
                Replace(old, new) => (new, old, new.into()),
                Put(attribute, text) => (attribute, text, format!("{attribute} {text}")),
                Remove(attribute) => (attribute, attribute, String::new()),
            };
            assert!(help.contains(advised), "{case} does not advise {advised}");
            assert_eq!(source.matches(old).count(), 1, "{case} should hold {old} once");
            source = source.replace(old, &new);
        }
        // A warning is right only where the advice said that an input would be lost.
        if help.contains("no longer parses") {
            source = source.replace("    mod ", "#[allow(lost_sentences)] mod ");
        }
        library += &format!("mod {case}_{index} {{ {source} }}\n");
    }
    assert_eq!(compiler::check("mended", &library, &["--edition=2024"]), [""; 0]);
}
