//! When the events of a stream come.

use ll1_runtime::{Event, Kind, Language, Stream, grammar};

/// The rules that each chunk ends.
fn ended<G: Language, E: std::fmt::Debug>(
    mut stream: Stream<G, E>,
    chunks: &[&str],
) -> Vec<String> {
    let feed = |chunk: &&str| {
        let mut rules = Vec::new();
        let on_event = |event: Event<G::Token, G::Rule>| {
            if let Event::Rule { kind, .. } = event {
                rules.push(kind.name());
            }
        };
        stream.feed(chunk.as_bytes(), on_event).unwrap();
        rules.join(" ")
    };
    chunks.iter().map(feed).collect()
}

grammar! {
    mod records;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    pub all = record*;
    record = value;
    value = "[" value* "]" | ID;
    pub marked = mark*;
    mark = record "!"?;
}

#[test]
fn a_rule_that_nothing_can_continue_ends_in_the_same_call() {
    let rules = ended(records::all::stream(), &["[a]", " ", "[[", "]", "]", "b", " "]);
    assert_eq!(rules, ["value value record", "", "", "value", "value record", "", "value record"]);
}

#[test]
fn a_rule_that_could_go_on_waits() {
    let rules = ended(records::marked::stream(), &["[]", "[", "]", "!"]);
    assert_eq!(rules, ["value record", "mark", "value record", "mark"]);
}

grammar! {
    #[defer]
    mod deferred;
    pub all = record*;
    record = pair | list;
    pair = "(" key "=" item ")";
    list = "(" item* ")";
    key = "a" | "(" key* ")";
    item = "a" | list;
}

#[test]
fn so_does_one_with_a_deferred_choice_in_it() {
    let long = format!("(({}))", "a".repeat(5000));
    for record in ["((a)=a)", "((a))", "()", &long] {
        let rules = ended(deferred::all::stream(), &[record, record]);
        assert!(rules[0].ends_with("record") && rules[0] == rules[1], "{record:.9}");
    }
}
