//! The `json` example, and through it the front end of all the examples that read files.

mod support;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use support::{corpus, example, files, run};

fn prints(input: &str) -> String {
    run("json", &[], input).printed()
}

fn complains(flags: &[&str], input: impl AsRef<[u8]>) -> String {
    run("json", flags, input).complaints()
}

#[test]
fn prints_compact_json() {
    assert_eq!(
        prints(" { \"a\" : [1.50, -0, 1e999, true, null],\r\n\"a\": {} }"),
        "{\"a\":[1.50,-0,1e999,true,null],\"a\":{}}\n"
    );
    assert_eq!(prints(r#""\u00e9\ud83d\ude00\/\b\u0001\"""#), "\"é😀/\\b\\u0001\\\"\"\n");
    assert_eq!(prints("\u{FEFF}[]"), "[]\n");
}

#[test]
fn reports_every_syntax_error() {
    assert_eq!(
        complains(&["--short"], "[1 2, 3, 4,\n{\"a\" 5, \"b\": 6},\n7, 8, tru]"),
        "<stdin>:1:4: expected `,` or `]`, found `2`\n\
         <stdin>:2:6: expected `:`, found `5`\n\
         <stdin>:3:7: expected a value, found invalid token `tru`\n"
    );
    assert_eq!(complains(&["--short"], ""), "<stdin>:1:1: expected a value, found end of input\n");
}

#[test]
fn reports_a_failed_action_before_later_syntax_errors() {
    assert_eq!(
        complains(&["--short"], r#"["\ud800" 1]"#),
        "<stdin>:1:3: `\\uD800` is half of a surrogate pair, and no character\n\
         <stdin>:1:11: expected `,` or `]`, found `1`\n"
    );
}

#[test]
fn points_at_a_bad_escape() {
    for (input, place, escape) in [
        (r#"["é\n\ud83d\ude00 \ud83d\u0041"]"#, "1:19", r"\ud83d"),
        (r#"{"a\uDC00": 1}"#, "1:4", r"\uDC00"),
        (r#"["a long way \q in"]"#, "1:14", r"\q"),
        (r#"["a\u12x4"]"#, "1:4", r"\u12x"),
    ] {
        let report = complains(&[], input);
        let [_, origin, _, text, carets, ..] = report.lines().collect::<Vec<_>>()[..] else {
            panic!("{report}")
        };
        let marked = text.chars().zip(carets.chars()).filter(|pair| pair.1 == '^');
        assert_eq!(String::from_iter(marked.map(|pair| pair.0)), escape, "{report}");
        assert!(origin.ends_with(place) && report.matches("error:").count() == 1, "{report}");
    }
}

#[test]
fn shows_the_whole_of_an_invalid_word() {
    for flag in ["--short", "--stream"] {
        for (input, word) in [("NaN", "NaN"), ("// note\n1", "//"), ("[Infinity]", "Infinity")] {
            let errors = complains(&[flag], input);
            let first = errors.lines().next().unwrap();
            assert!(first.ends_with(&format!("found invalid token `{word}`")), "{errors}");
        }
    }
}

#[test]
fn a_report_on_a_pipe_has_no_colour() {
    let report = complains(&[], "[1,\n 2}");
    assert!(report.contains("this `[` is not closed") && !report.contains('\x1B'), "{report}");
}

#[test]
fn names_a_wrong_encoding() {
    for flag in ["--short", "--stream"] {
        for input in [&b"\xFF\xFE[\0]\0"[..], b"\xFE\xFF\0[\0]", b"[\0]\0"] {
            assert_eq!(
                complains(&[flag], input),
                "<stdin>:1:1: the text is UTF-16; save it as UTF-8\n"
            );
        }
        let latin_1 = complains(&[flag], b"[\r\n\"caf\xE9\"]");
        assert!(
            latin_1.starts_with("<stdin>:2:5: the text is not UTF-8: byte 0xE9 at offset 7"),
            "{latin_1}"
        );
    }
}

#[test]
fn refuses_what_is_too_deep_to_drop() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(prints(&nested(1000)), nested(1000) + "\n");
    assert!(complains(&["--short"], nested(1_000_000)).contains("nested too deeply"));
}

#[test]
fn a_wrong_call_or_an_unreadable_file_is_status_2() {
    for arguments in [
        &["--frobnicate"][..],
        &["--tree", "--dot"],
        &["no-such-file.json"],
        &["."],
        &["--stream", "."],
    ] {
        let outcome = run("json", arguments, "");
        assert_eq!((outcome.status, outcome.stderr.lines().count()), (Some(2), 1), "{outcome:?}");
    }
    let outcome = run("json", &["no-such-file.json", "-"], "1");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(2), "1\n"));
    assert!(run("json", &["--help"], "").stdout.contains("--stream"));
}

#[test]
fn prints_trees_and_pictures() {
    let outcome = run("json", &["--tree", "--short"], "[1");
    assert_eq!(
        outcome.stdout,
        "value 0..2\n  `[` 0..1\n  items: value 1..2\n    digits: NUMBER `1` 1..2\n  missing ] 2..2\n"
    );
    assert_eq!(outcome.status, Some(1));
    assert!(run("json", &["--dot"], "[1]").stdout.starts_with("digraph"));
}

#[test]
fn streams() {
    let long = format!("[{}0]", "\"é\", ".repeat(50_000));
    assert_eq!(run("json", &["--stream"], long).status, Some(0));
    assert_eq!(
        complains(&["--stream"], "[1,\n2  \n"),
        "<stdin>:2:2: expected `,` or `]`, found end of input\n"
    );
}

#[test]
fn reads_a_value_from_each_line() {
    let input = "\u{FEFF}{\"a\": [1, \"\\u00e9\"]}\r\n\n  \n 2 \r\"x\"";
    assert_eq!(run("json", &["--lines"], input).printed(), "{\"a\":[1,\"é\"]}\n2\n\"x\"\n");
    assert_eq!(run("json", &["--lines"], "").printed(), "");
    for (line, error) in [
        ("1 2", "2:3: expected a line end, found `2`"),
        ("[1,", "2:4: expected a value, found a line end"),
        (r#"["\uD800"]"#, r"2:3: `\uD800` is half of a surrogate pair, and no character"),
    ] {
        let outcome = run("json", &["--lines"], format!("null\n{line}\ntrue\n"));
        assert_eq!((outcome.status, &*outcome.stdout), (Some(1), "null\n"));
        assert_eq!(outcome.stderr, format!("<stdin>:{error}\n"));
    }
}

#[test]
fn answers_a_line_before_the_next_is_written() {
    let mut command = example("json");
    command.arg("--lines").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for line in ["[ 1 ]", "2"] {
        writeln!(child.stdin.as_mut().unwrap(), "{line}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), line.replace(' ', ""));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let mut child = example("json")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"[1, 2]").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn gets_every_verdict_of_json_checker() {
    let files = files(&corpus("json-checker"), "json");
    assert_eq!(files.len(), 36);
    for file in files {
        let name = file.file_name().unwrap().to_str().unwrap();
        let status = if name.starts_with("pass") || name.contains("EXCLUDE") { 0 } else { 1 };
        for flag in ["--short", "--stream"] {
            assert_eq!(
                run("json", &[flag, file.to_str().unwrap()], "").status,
                Some(status),
                "{name} {flag}"
            );
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn equals_serde_json_on_the_benchmark_files() {
    for name in ["canada", "citm_catalog", "twitter"] {
        let text = fs::read_to_string(corpus(&format!("json-benchmark/{name}.json"))).unwrap();
        let value = |text| serde_json::from_str::<serde_json::Value>(text).unwrap().to_string();
        assert!(value(&prints(&text)) == value(&text), "{name}");
    }
}
