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

#[test]
fn errors_in_a_choice_that_is_still_open_do_not_copy_it() {
    let bytes = |errors: usize| {
        let input = format!("({}{}a", "a, ".repeat(30_000), "a a, a, a, ".repeat(errors));
        assert_eq!(arrows::value::recover(&input).1.len(), errors + 1);
        [
            measure(|| {
                assert_eq!(arrows::value::parse_recovering(&input).0, Some(30_001 + 4 * errors))
            }),
            measure(|| assert_eq!(arrows::value::complete(&input).expected().len(), 2)),
        ]
        .map(|allocated| allocated.bytes_total)
    };
    let (few, many) = (bytes(1), bytes(78));
    assert!(many[0] < 2 * few[0] && many[1] < 2 * few[1], "{few:?}, then {many:?}");
}
