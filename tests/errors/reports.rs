//! Snippets, by `report` and by miette, on input that is hard to draw.

use ll1_runtime::{LineIndex, grammar};
use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme, NamedSource};

grammar! {
    #[error(String)]
    mod lists;
    skip SPACE = regex(r"[ \r\n]+");
    skip COMMENT = regex(r"#[^\r\n]*");
    token NAME = regex("[a-z]+");
    token QUOTED = regex("'[^']*'");
    pub item = NAME | "(" item ** "," ")" | "{" item* "}" | text:QUOTED =>? { Err(text.into()) };
}

fn report(name: &str, input: &str) -> String {
    lists::item::parse(input).unwrap_err().report(name, input).to_string()
}

#[test]
fn only_a_bracket_that_is_never_closed_is_blamed() {
    for input in ["(a b)", "((a) b, (c))", "{(a b)"] {
        assert!(!report("a", input).contains("not closed"), "{input}");
    }
    for input in ["(a b", "{(a b}", "(a (b)", "(a # )"] {
        assert_eq!(report("a", input).matches("`(` is not closed").count(), 1, "{input}");
    }
}

#[test]
fn the_indentation_says_which_bracket_is_not_closed() {
    let report = report("a", "{\n  a {\n    b\n  c\n}\n");
    assert!(report.contains("2 |   a {\n  |     - this `{` is not closed"), "{report}");
}

#[test]
fn nothing_that_a_terminal_would_obey_is_sent_to_it() {
    for control in ['\u{9B}', '\u{9D}', '\u{1B}', '\u{7}', '\u{202E}'] {
        for input in [format!("( #{control}"), format!("({control}"), format!("'{control}'")] {
            let report = report(&format!("a{control}"), &input);
            assert!(!report.contains(control), "{report:?}");
        }
    }
    let report = report("a\u{1B}[2J", "('\u{9B}' ?");
    assert!(report.contains(r"a\u{1b}[2J:1:2") && report.contains(r"('\u{9b}' ?"), "{report}");
}

#[test]
fn every_line_of_a_message_is_shown() {
    let report = report("a", "'one ::: \ntwo ::: \nthree'");
    assert!(report.starts_with("error: 'one ::: \n       two ::: \n       three'\n"), "{report}");
}

/// The number of the line that miette marks, and the text over the mark.
fn marked_by_miette(input: &str) -> (usize, String) {
    let error = lists::item::parse(input).unwrap_err();
    marked(&drawn(error, input))
}

fn drawn(error: impl Diagnostic + Send + Sync + 'static, input: &str) -> String {
    let source = NamedSource::new("in.txt", input.to_owned());
    let report = miette::Report::new(error).with_source_code(source);
    let (mut drawn, theme) = (String::new(), GraphicalTheme::unicode_nocolor());
    GraphicalReportHandler::new_themed(theme).render_report(&mut drawn, &*report).unwrap();
    drawn
}

fn marked(drawn: &str) -> (usize, String) {
    let lines = Vec::from_iter(drawn.lines());
    let below = lines.iter().position(|line| line.contains(['┬', '▲'])).expect(drawn);
    let pairs = lines[below - 1].chars().zip(lines[below].chars());
    let text = pairs.filter(|pair| "─┬▲".contains(pair.1)).map(|pair| pair.0).collect();
    (lines[below - 1].split_whitespace().next().unwrap().parse().unwrap(), text)
}

#[test]
fn miette_marks_the_right_place() {
    let long = "a,".repeat(40_000);
    for (input, line, text) in [
        ("(a bc)", 1, "bc"),
        ("(a", 1, "a"),
        ("(a\n\n", 1, "a"),
        (&*format!("(\n{long}a bc)"), 2, "bc"),
        (&format!("({long}z"), 1, "z"),
        ("(a,\rb,\rc de)\r", 3, "de"),
        ("(a,\rb,\rc", 3, "c"),
        (&format!("(a,\r{long}\na bc)"), 3, "bc"),
        (&format!("(a,\r{}a bc)", "a,\n".repeat(400)), 402, "bc"),
        ("(a,\r\nb,\r\nc de)", 3, "de"),
        ("(a,\r'x')", 2, "'x'"),
    ] {
        assert_eq!(marked_by_miette(input), (line, text.into()), "{:.40?}", input.get(..20));
    }
}

grammar! {
    mod nested;
    skip SPACE = regex(r"\s+");
    pub s = ("a" | "(" s ")")*;
}

#[test]
fn miette_draws_the_error_of_a_stream_at_any_column() {
    for (unit, count) in [("a", 100), ("a", 70_000), ("\t", 17_000), ("a", 65_535), ("a", 65_536)] {
        for (end, text) in [(&b")"[..], Some(")")), (b"(", None), (b"\xFF", None)] {
            let input = [b"a\n", unit.repeat(count).as_bytes(), end].concat();
            let mut stream = nested::s::stream();
            let fed = input.chunks(1000).try_for_each(|chunk| stream.feed(chunk, drop));
            let error = fed.and_then(|()| stream.finish(drop)).unwrap_err();
            let (line, mark) = marked(&drawn(error, &String::from_utf8_lossy(&input)));
            assert!(line == 2 && text.is_none_or(|text| text == mark), "{line}: {mark}");
        }
    }
}

#[test]
fn miette_marks_an_opener_only_where_it_can() {
    for (unit, count, is_marked) in
        [(" ", 60_000, true), (" ", 70_000, false), ("\t", 17_000, false)]
    {
        let input = unit.repeat(count) + "(\na";
        let drawn = drawn(nested::s::recover(&input).1.remove(0), &input);
        assert!(drawn.contains("more is needed after this"));
        assert_eq!(drawn.contains("this is not closed"), is_marked, "{count}");
    }
}

#[test]
fn miette_names_the_file_wherever_it_can_draw_the_line() {
    for (unit, count) in
        [("a", 17_000), ("a", 65_535), ("\t", 16_383), ("a", 65_536), ("\t", 16_384)]
    {
        let input = unit.repeat(count) + ")";
        let drawn = drawn(nested::s::check(&input).unwrap_err(), &input);
        assert_eq!(drawn.contains("in.txt"), ![65_536, 16_384].contains(&count), "{count}");
    }
}

#[test]
fn the_line_and_the_column_are_those_of_the_index_and_of_a_stream() {
    let parts = ["a ", "abcdefghijk ", "#é𝄞\n", "#0123456\t789\r", "\n", "\r", "\r\n", "        "];
    for mut rng in (0..300).map(fastrand::Rng::with_seed) {
        let items = String::from_iter((0..rng.usize(..12)).map(|_| rng.choice(parts).unwrap()));
        let input = format!("{}{{{items}?", rng.choice(["", "\u{FEFF}"]).unwrap());
        let error = lists::item::check(&input).unwrap_err();
        let position = LineIndex::new(&input).position(input.len() - 1);
        assert_eq!(Some((error.line(), error.column())), position, "{input:?}");

        let mut stream = lists::item::stream();
        let fed =
            input.as_bytes().chunks(rng.usize(1..20)).try_for_each(|it| stream.feed(it, drop));
        assert_eq!(fed.and_then(|()| stream.finish(drop)).unwrap_err(), error, "{input:?}");
    }
}
