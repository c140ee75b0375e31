//! `records()`: the values of a stream, one at a time.

#![deny(warnings)]

use std::borrow::Cow;

use ll1_runtime::{At, ErrorKind, Span};

/// Feeds `input` in chunks of every size, and gives what all must agree on: the values as `Debug` shows
/// them, and the first error.
macro_rules! read {
    ($($entry:ident)::+, $input:expr) => {{
        let input: &[u8] = $input.as_ref();
        let read = |size| {
            let (mut records, mut values) = ($($entry)::+::records(), Vec::new());
            let fed = input.chunks(size).try_for_each(|chunk| {
                records.feed(chunk, |value| values.push(format!("{value:?}")))
            });
            let ended = fed.and_then(|()| records.finish(|value| values.push(format!("{value:?}"))));
            (values.join(" "), ended.err().map_or(String::new(), |error| error.to_string()))
        };
        let whole = read(input.len() + 1);
        (1..input.len()).for_each(|size| assert_eq!(read(size), whole, "in chunks of {size}"));
        whole
    }};
}

fn outcome(values: &str, error: &str) -> (String, String) {
    (values.into(), error.into())
}

ll1_runtime::grammar! {
    #[ast(max_depth = 2)]
    #[error(At<&'static str>)]
    mod g;
    skip SPACE = regex(r"\s+");
    skip COMMENT = regex("#.*");
    token WORD = regex(r"\p{L}+");
    token DIGIT = regex("[0-9]");
    #[contextual]
    token "let";

    pub sum: (Vec<&str>, Span) = spanned<WORD ++ "+">;
    pub list = "[" items:list* "]";
    pub maybe: Vec<&str> = DIGIT* ";"?;
    pub binding: Vec<Cow<str>> = "let" names:WORD{1,2} => { names.into_iter().map(Cow::from).collect() };
    pub bit: bool = "(" digit:spanned<DIGIT> ")" =>? {
        match digit.0 {
            "0" | "1" => Ok(digit.0 == "1"),
            "2" => Err(At::new(digit.1, "this is no bit")),
            _ => Err("this is far from a bit".into()),
        }
    };
}

#[test]
fn values_borrow_from_their_record_and_have_spans_in_the_whole_input() {
    let values = r#"(["é", "b"], 3..9) (["c"], 10..11)"#;
    assert_eq!(read!(g::sum, "\u{FEFF}é + b c # end"), outcome(values, ""));
    assert_eq!(read!(g::sum, " # nothing\n"), outcome("", ""));
}

#[test]
fn a_value_comes_as_soon_as_nothing_can_continue_it() {
    let (mut records, mut spans) = (g::list::records(), Vec::new());
    records.feed(b"[[]", |list| spans.push(list.span)).unwrap();
    assert_eq!(spans, []);
    records.feed(b"]", |list| spans.push(list.span)).unwrap();
    assert_eq!(spans, [Span::new(0, 4)]);

    let (mut records, mut count): (g::sum::Records, _) = (g::sum::records(), 0);
    records.feed(b"a\n", |_| count += 1).unwrap();
    assert_eq!(count, 0);
    records.feed(b"b\n", |_| count += 1).unwrap();
    assert_eq!(count, 1);
}

#[test]
fn a_record_is_as_long_as_it_can_be_and_never_empty() {
    assert_eq!(read!(g::maybe, "1 2; ; 3"), outcome(r#"["1", "2"] [] ["3"]"#, ""));
    assert_eq!(read!(g::maybe, ""), outcome("", ""));
}

#[test]
fn a_contextual_token_can_start_the_next_record() {
    assert_eq!(
        read!(g::binding, "let let let a b let c"),
        outcome(r#"["let"] ["a", "b"] ["c"]"#, "")
    );
}

#[test]
fn an_error_has_its_place_in_the_whole_input() {
    let cases: [(&[u8], _, _); 5] = [
        (b"(1)\n(0)\n(2)", "true false", "3:2: this is no bit"),
        (b"(1)\r\n (7)", "true", "2:2: this is far from a bit"),
        (b"(1)\n(0", "true", "2:3: expected `)`, found end of input"),
        (b"(1)\n)", "true", "2:1: expected `(` or end of input, found `)`"),
        (b"(1)\n\xFF", "true", "2:1: the text is not UTF-8: byte 0xFF at offset 4"),
    ];
    for (input, values, error) in cases {
        assert_eq!(read!(g::bit, input), outcome(values, error));
    }
    let error = "1:5: expected WORD, `+` or end of input, found `]`";
    assert_eq!(read!(g::sum, "a b ]"), outcome(r#"(["a"], 0..1)"#, error));
    assert_eq!(read!(g::list, "[]\n [[[]]]").1, "2:2: the input is nested too deeply");
}

#[test]
fn finishing_loses_no_record_after_a_failed_action() {
    let (mut records, mut bits) = (g::bit::records(), Vec::new());
    let first = records.feed(b"(1) (2) (0) (2) (1) (2) (0)", |bit| bits.push(bit)).unwrap_err();
    let second = records.finish(|bit| bits.push(bit)).unwrap_err();
    assert_eq!((first.column(), second.column()), (6, 14));
    assert_eq!(bits, [true, false, true, false]);
}

#[test]
fn only_a_syntax_error_ends_the_input() {
    let (mut records, mut bits) = (g::bit::records(), Vec::new());
    let input = format!("(1) (2) {}(0) ) (1)", " ".repeat(100_000));
    let error = records.feed(input.as_bytes(), |bit| bits.push(bit)).unwrap_err();
    assert_eq!((error.span(), &bits[..]), (Span::new(5, 6), &[true][..]));
    for chunk in ["", "(1)"] {
        let error = records.feed(chunk.as_bytes(), |bit| bits.push(bit)).unwrap_err();
        assert_eq!((error.column(), &bits[..]), (100_013, &[true, false][..]));
        assert_eq!(error.kind(), ErrorKind::UnexpectedToken);
    }
}

ll1_runtime::grammar! {
    #[defer]
    mod blocks;
    skip SPACE = " ";
    skip COMMENT = regex("#.*");
    token NL = newline();
    token IN = indent();
    token DE = dedent();
    token ID = regex("[a-z]+");

    pub documented: (usize, Vec<&str>) = commented<item>;
    item: usize
        = ID ++ "," NL => { 1 }
        | ID ++ "," ":" NL IN items:item+ DE => { 1 + items.iter().sum::<usize>() };
}

#[test]
fn layout_and_comments_go_on_across_records() {
    let input =
        "# one\na, b:\n  c\n  d:\n    e # beside e\n# two\nf # beside f\n\n# three\ng:\n  h";
    let values = r##"(4, ["# one"]) (1, ["# two"]) (2, ["# three"])"##;
    assert_eq!(read!(blocks::documented, input), outcome(values, ""));
}

struct Records(u8);

ll1_runtime::grammar! {
    #[bytes]
    mod shared<'a, T: From<u8>>(seen: &'a mut Vec<u8>, table: &'a [u8], scale: impl Fn(u8) -> u8 + Copy);
    token BYTE = regex(r"[\x80-\x82]");
    pub one: (T, &'a u8, Records) = byte:BYTE => {
        seen.push(byte[0]);
        (scale(byte[0] - 0x80).into(), &table[0], Records(byte[0]))
    };
}

#[test]
fn parameters_follow_the_chunk() {
    let (mut seen, mut values) = (Vec::new(), Vec::<(u32, &u8, Records)>::new());
    let mut records = shared::one::records();
    records.feed(b"\x81\x82", &mut seen, &[7], |it| it * 10, |value| values.push(value)).unwrap();
    records.finish(&mut Vec::new(), &[8], |it| it, |_: (u32, _, _)| panic!()).unwrap();
    assert!(values.iter().map(|it| (it.0, *it.1, it.2.0)).eq([(10, 7, 0x81), (20, 7, 0x82)]));
    drop(values);
    assert_eq!(seen, [0x81, 0x82]);
}

#[test]
fn it_holds_one_record_at_a_time() {
    let (chunk, mut count) = ("a + b # so\n".repeat(100), 0);
    let memory = allocation_counter::measure(|| {
        let mut records = g::sum::records();
        for _ in 0..300 {
            records.feed(chunk.as_bytes(), |_| count += 1).unwrap();
        }
        records.finish(|_| count += 1).unwrap();
    });
    assert_eq!(count, 30_000);
    assert!(memory.bytes_max < 10_000, "{memory:?}");
}
