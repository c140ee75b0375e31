//! What recovery costs, counted in the names that the lexer reads, or in bytes of memory.

use std::cell::Cell;

use allocation_counter::measure;
use ll1_runtime::grammar;

grammar! {
    mod counted;
    skip SPACE = regex(r"\s+");
    #[scan(count)] token NAME = regex("[a-z]+");
    token STRING = regex(r#""[^"]*""#);

    pub file = statement*;
    statement = "fn" NAME "{" statement* "}" | NAME "=" value ";";
    value = NAME ("(" value ** "," ")")? | "!" value | STRING;
}

thread_local! {
    static NAMES: Cell<usize> = const { Cell::new(0) };
}

fn count(_: &str, _: &str) -> Option<usize> {
    NAMES.set(NAMES.get() + 1);
    Some(0)
}

fn work<T>(run: impl FnOnce() -> T) -> usize {
    NAMES.set(0);
    run();
    NAMES.get()
}

const FUNCTION: &str = "fn f {\n  a = b(c, \"d\");\n  fn g {\n    e = !h(i(j), k);\n  }\n}\n";

#[test]
fn valid_input_is_read_once() {
    let input = FUNCTION.repeat(300);
    assert_eq!(work(|| counted::file::recover(&input)), work(|| counted::file::tree(&input)));
}

#[test]
fn a_damaged_file_is_read_at_most_three_times() {
    let whole = work(|| counted::file::tree(&FUNCTION.repeat(300)).unwrap().tokens().len());
    let cut_off = (1..FUNCTION.len() - 2).map(|end| format!("{}\n", &FUNCTION[..end]));
    let lost = |part| FUNCTION.replacen(part, "", 1);
    for damaged in cut_off.chain(["  }\n", "  fn g {\n", "\"", "(", ";"].map(lost)) {
        for before in [0, 150, 299] {
            let input = FUNCTION.repeat(before) + &damaged + &FUNCTION.repeat(299 - before);
            let names = work(|| assert!(!counted::file::recover(&input).1.is_empty()));
            assert!(names <= 3 * whole, "{names} names for {whole}, in\n{damaged}");
        }
    }
}

#[test]
fn hopeless_input_takes_linear_work() {
    let pieces = ["a", " ", " fn ", "\n", "\n  ", "(", ")", "{", "}", ",", ";", "=", "\"", "?"];
    let mut rng = fastrand::Rng::with_seed(1);
    let garbage = String::from_iter((0..1000).map(|_| pieces[rng.usize(..pieces.len())]));
    for unit in [&garbage, "fn f {", "fn f {\n  a = b;\n", "a = b(\n", "a = b(c d\n ", "a = \"b;\n"]
    {
        let [small, large] = [20_000, 200_000]
            .map(|bytes| work(|| counted::file::recover(&unit.repeat(bytes / unit.len())).1));
        assert!(0 < small && large <= 12 * small, "{small} names, then {large}, of {unit:?}");
    }
}

grammar! {
    #[defer]
    mod arrows;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    pub value: usize = "(" all:value ** "," ")" => { all.len() } | "(" ID ** "," ")" "=>" value => { 0 } | ID => { 1 };
}

// Here rewriting is not enough, since the parameters nest too.
grammar! {
    #[defer]
    mod patterns;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    pub value: usize = "(" all:value ** "," ")" => { all.len() } | pattern "=>" value => { 0 } | ID => { 1 };
    pattern = "(" (ID | pattern) ** "," ")";
}

#[test]
fn errors_in_a_choice_that_is_still_open_do_not_copy_it() {
    macro_rules! bytes {
        ($grammar:ident, $errors:expr) => {{
            use $grammar::value::{complete, parse_recovering, recover};
            let input = format!("({}{}a)", "a, ".repeat(30_000), "a a, a, a, ".repeat($errors));
            let items = 30_001 + 4 * $errors;
            [
                measure(|| {
                    let (tree, errors) = recover(&input);
                    assert_eq!((tree.root().children().len(), errors.len()), (items, $errors));
                }),
                measure(|| assert_eq!(parse_recovering(&input).0, Some(items))),
                measure(|| assert_eq!(complete(&input).expected().len(), 2)),
            ]
            .map(|allocated| allocated.bytes_total)
        }};
    }
    for (few, many) in
        [(bytes!(arrows, 1), bytes!(arrows, 78)), (bytes!(patterns, 1), bytes!(patterns, 78))]
    {
        assert!(few.iter().zip(many).all(|(few, many)| many < 2 * few), "{few:?}, then {many:?}");
    }
}
