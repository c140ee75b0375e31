//! An editor completes and goes to a definition where the tokens of the expansion have the spans of
//! the source, and stand where Rust gives them a meaning. rustc needs the same to report an unknown
//! name at its very place, so that is what these tests ask of it.

use crate::compiler;

/// Each `here_…` names nothing.
const SOUND: &str = r#"
    #[error(here_error)]
    mod g<T: here_bound>(parameter: here_parameter, other: &T);
    #[scan(here_scan)]
    token NAME = regex("[a-z]+");
    #[recover(here_recover)]
    pub start: Vec<here_type> = name:NAME wrapped<NAME> => { here_action(name) };
    wrapped<X>: (X, here_template) = "(" x:X ")" =>? { here_fallible(x) };
"#;

/// Asserts that rustc finds each unknown name, at its own line and column.
fn assert_all_found(name: &str, declarations: &str, arguments: &[&str]) {
    let source = format!("ll1_runtime::grammar! {{ {declarations} }}");
    let messages = compiler::check(name, &source, &[&["--edition=2024"], arguments].concat());
    for (line, text) in source.lines().enumerate() {
        for (column, _) in text.match_indices("here_") {
            let place = format!("{}:{}: error", line + 1, column + 1);
            let is_found = messages
                .iter()
                .any(|message| message.starts_with(&place) && message.contains("`here_"));
            assert!(is_found, "nothing at {place} among {messages:#?}");
        }
    }
}

#[test]
fn types_and_actions_keep_their_places() {
    assert_all_found("sound", SOUND, &[]);
}

#[test]
fn doc_comments_carry_over() {
    let grammar = r#"
        #[doc = here_module!()] mod g;
        #[doc = here_token!()] token A = "a";
        #[doc = here_trivia!()] skip SPACE = " ";
        #[doc = here_entry!()] pub start = inner;
        #[doc = here_rule!()] inner = A;
    "#;
    assert_all_found("comments", grammar, &[]);
}

#[test]
fn patterns_keep_their_places() {
    let grammar = "
        #[tokens(here_tokens)]
        mod g;
        token A: here_type = matches(here_pattern(a) if here_guard(a)) => { here_value(a) };
        pub start = A;
    ";
    assert_all_found("patterns", grammar, &[]);
}

#[test]
fn they_keep_them_among_mistakes() {
    let mistakes = r#"
        pub conflict: u8 = "a" => { here_conflict } | "a" => { 0 };
        pub recursive: u8 = r:recursive "a" => { here_recursive(r) } | "b" => { 0 };
        pub syntax: here_head = "a" => { here_before } | "b" / "c" | "d" => { here_after };
        unreached: u8 = "a" => { here_unreached };
        pub unfinished: u8 = "a" => { here_unfinished } |
    "#;
    assert_all_found("mistakes", &format!("{SOUND}{mistakes}"), &[]);
}

#[test]
fn an_action_with_a_binding_of_unknown_type_is_there_for_the_editor() {
    let grammar = "mod g; pub start: u8 = a:misspelt => { here_action(a) };";
    assert_all_found("unknown", grammar, &["--cfg=rust_analyzer"]);
}
