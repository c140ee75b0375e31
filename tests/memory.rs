//! What a parse allocates. These are exact counts, not timings.

use allocation_counter::measure;
use ll1_runtime::grammar;

grammar! {
    mod lists;
    skip SPACE = " ";
    token WORD = regex(r"\w+");
    #[contextual]
    token "nil";
    pub value: usize = WORD => { 1 } | "nil" => { 0 } | "[" all:value ** "," "]" => { all.iter().sum() };
    pub chain = a*;
    a = b;
    b = c;
    c = "!";
}

#[test]
fn check_allocates_nothing_on_shallow_input() {
    let input =
        format!("\u{FEFF}{}é, nil, {}z{}", "[".repeat(100), "a, ".repeat(1000), "]".repeat(100));
    assert_eq!(measure(|| lists::value::check(&input).unwrap()).count_total, 0);
}

#[test]
fn a_tree_takes_at_most_16_bytes_for_a_token_or_a_node() {
    let check = |build: &dyn Fn() -> lists::Tree<'static>| {
        let mut tree = None;
        let held = measure(|| tree = Some(build())).bytes_current;
        let tree = tree.unwrap();
        let elements = tree.tokens().len() + tree.root().descendants().count();
        assert!(held as usize <= 16 * elements, "{held} bytes for {elements} elements");
    };
    for count in [1, 10, 1000, 30_000] {
        let (list, chain) =
            (&*format!("[{}z]", "a, ".repeat(count)).leak(), &*"!".repeat(count).leak());
        check(&|| lists::value::tree(list).unwrap());
        check(&|| lists::chain::tree(chain).unwrap());
    }
}

#[test]
fn a_stream_holds_no_more_for_a_longer_input() {
    let peak = |chunks| {
        let chunk = "abc, [é], ".repeat(100);
        let memory = measure(|| {
            let mut stream = lists::value::stream();
            stream.feed(b"[", drop).unwrap();
            (0..chunks).for_each(|_| stream.feed(chunk.as_bytes(), drop).unwrap());
            stream.feed(b"z]", drop).unwrap();
            stream.finish(drop).unwrap();
        });
        memory.bytes_max
    };
    assert_eq!(peak(500), peak(5));
}
