//! The `toml` example.

mod support;

use std::fs;

use serde_json::{Value, json};
use support::{corpus, run};

fn prints(input: impl AsRef<[u8]>) -> String {
    run("toml", &[], input).printed()
}

fn complains(input: impl AsRef<[u8]>) -> String {
    run("toml", &["--short"], input).complaints()
}

fn value(input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&prints(input)).unwrap()
}

fn tagged(tag: &str, text: &str) -> Value {
    json!({ "type": tag, "value": text })
}

#[test]
fn scalars_have_their_values() {
    for (input, tag, text) in [
        ("-9_223_372_036_854_775_808", "integer", "-9223372036854775808"),
        ("0xdead_BEEF", "integer", "3735928559"),
        ("0o17", "integer", "15"),
        ("0b101", "integer", "5"),
        ("+1_0.5e-1", "float", "1.05"),
        ("-inf", "float", "-inf"),
        ("-nan", "float", "nan"),
        ("false", "bool", "false"),
        ("2000-02-29 23:59:60.123456789012z", "datetime", "2000-02-29T23:59:60.123456789012Z"),
        ("1979-05-27t07:32:00", "datetime-local", "1979-05-27T07:32:00"),
        ("1979-05-27 # 07:32:00", "date-local", "1979-05-27"),
        ("07:32:00", "time-local", "07:32:00"),
        (r#""\u00e9\U0001F600\t\"\\""#, "string", "é😀\t\"\\"),
        (r"'C:\new'", "string", r"C:\new"),
        ("\"\"\"\na \\ \n\n  b\"\"\"\"\"", "string", "a b\"\""),
        ("''''a\\\n'''", "string", "'a\\\n"),
    ] {
        assert_eq!(value(format!("a = {input}")), json!({ "a": tagged(tag, text) }));
    }
}

#[test]
fn the_place_tells_a_key_from_a_value_and_a_header_from_arrays() {
    assert_eq!(
        value("3.14 = 3.14\ntrue = true\n[[1979-05-27]]\ninf = [[inf]]"),
        json!({
            "3": { "14": tagged("float", "3.14") },
            "true": tagged("bool", "true"),
            "1979-05-27": [{ "inf": [[tagged("float", "inf")]] }],
        })
    );
}

#[test]
fn headers_and_dotted_keys_build_tables() {
    assert_eq!(
        value(
            "[a.b]\n[a]\nc.d = {e.f = []}\nc.g = [\n{},\n]\n[a.c.h]\n[[t]]\n[t.u]\n[[t]]\n[[t.u]]"
        ),
        json!({
            "a": { "b": {}, "c": { "d": { "e": { "f": [] } }, "g": [{}], "h": {} } },
            "t": [{ "u": {} }, { "u": [{}] }],
        })
    );
}

#[test]
fn says_what_is_wrong() {
    for (input, message) in [
        ("a = 1\n'a' = 2", "2:1: `a` is already defined"),
        ("'a b' = 1\n['a b'.c]", "2:2: `\"a b\"` is already defined"),
        ("[a]\n[b]\n[a]", "3:2: `a` is already defined by a header"),
        ("[a.b]\n[a]\nb.c = 1", "3:1: `b` is already defined by a header"),
        ("a.b = 1\n[a]", "2:2: `a` is already defined by a dotted key"),
        ("a = {}\na.b = 1", "2:1: `a` is already defined as an inline table"),
        ("[[a]]\n[a]", "2:2: `a` is already defined as an array of tables"),
        ("a = []\n[[a]]", "2:3: `a` is already defined"),
        ("a = {b = 1, b = 2}", "1:13: `b` is already defined"),
        ("a = 1900-02-29", "1:5: the day must be from 1 to 28, not 29"),
        ("a = 24:00:00", "1:5: the hour must be from 0 to 23, not 24"),
        ("a = 9223372036854775808", "1:5: this integer does not fit in 64 bits with a sign"),
        ("a = 1e999", "1:5: this float is too large for 64 bits"),
        (r#"a = "C:\dir""#, r"1:8: `\d` is not an escape; a backslash is written `\\`"),
        (r#"a = "\uD800""#, r"1:6: `\u` needs the code of a character, in 4 hexadecimal digits"),
        (
            "a = \"\"\"\r\nb\\\r\n c\\q\"\"\"",
            r"3:3: `\q` is not an escape; a backslash is written `\\`",
        ),
        (
            "a = 1\rb = 2",
            r"1:6: expected a new line or end of input, found invalid token `\r`, a carriage return",
        ),
        (
            "\ra = 1",
            r"1:1: expected `[`, `[[`, a key, a new line or end of input, found invalid token `\r`, a carriage return",
        ),
        ("a = {b = 1,}", "1:12: expected a key, found `}`"),
    ] {
        assert_eq!(complains(input), format!("<stdin>:{message}\n"));
    }
}

#[test]
fn a_byte_order_mark_and_line_ends_change_nothing() {
    let input = "a = '''\nb\n'''\nc = [ # d\n\"\"\"e\\\n f\ng\"\"\"] # h\n";
    for variant in
        [input, &format!("\u{FEFF}{input}"), &input.replace('\n', "\r\n"), input.trim_end()]
    {
        let expected = json!({ "a": tagged("string", "b\n"), "c": [tagged("string", "ef\ng")] });
        assert_eq!(value(variant), expected);
    }
}

#[test]
fn names_a_wrong_encoding() {
    assert_eq!(
        complains(b"\xFF\xFEa\0=\x001\0"),
        "<stdin>:1:1: the text is UTF-16; save it as UTF-8\n"
    );
    assert!(complains(b"a = 'caf\xE9'").starts_with("<stdin>:1:9: the text is not UTF-8"));
}

#[test]
fn refuses_what_is_too_deep_to_drop() {
    for (start, open, core, close) in [
        ("a = ", "[", "", "]"),
        ("a = ", "{a = ", "1", "}"),
        ("", "a.", "a = 1", ""),
        ("[", "a.", "a]", ""),
        ("[[", "a.", "a]]", ""),
    ] {
        let nested = |depth| [start, &open.repeat(depth), core, &close.repeat(depth)].concat();
        assert!(prints(nested(60)).matches(['{', '[']).count() > 60);
        assert!(complains(nested(100_000)).contains("nested too deeply"), "{open}");
    }
    let both =
        format!("a = {}1{}", format!("{{{}a = ", "a.".repeat(60)).repeat(60), "}".repeat(60));
    assert!(complains(both).contains("nested too deeply"));
}

#[test]
fn long_files_are_flat() {
    let input = format!("a = [{}]{}", "1,\n".repeat(20_000), "\n[[t]]".repeat(20_000));
    let lengths = ["a", "t"].map(|key| value(&input)[key].as_array().unwrap().len());
    assert_eq!(lengths, [20_000; 2]);
}

/// toml-test compares floats and fractions of a second by value, so each gets one spelling.
fn normalise(value: &mut Value) {
    if let (Some(tag), Some(text)) = (value["type"].as_str(), value["value"].as_str()) {
        value["value"] = match (tag, text.split_once('.')) {
            ("float", _) => format!("{:?}", text.parse::<f64>().unwrap()),
            ("datetime" | "datetime-local" | "time-local", Some((whole, rest))) => {
                let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
                format!("{whole}.{}{}", rest[..digits].trim_end_matches('0'), &rest[digits..])
            }
            _ => return,
        }
        .into();
    }
    match value {
        Value::Array(items) => items.iter_mut().for_each(normalise),
        Value::Object(entries) => entries.values_mut().for_each(normalise),
        _ => {}
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn passes_toml_test() {
    let list = fs::read_to_string(corpus("toml-test/files-toml-1.0.0")).unwrap();
    let (mut valid, mut invalid) = (0, 0);
    for name in list.lines().filter(|name| name.ends_with(".toml")) {
        let path = corpus("toml-test").join(name);
        let outcome = run("toml", &[path.to_str().unwrap()], "");
        if name.starts_with("invalid/") {
            assert_eq!(outcome.status, Some(1), "{name}: {outcome:?}");
            invalid += 1;
            continue;
        }
        assert_eq!(outcome.status, Some(0), "{name}: {outcome:?}");
        let expected = fs::read_to_string(path.with_extension("json")).unwrap();
        let mut both = [outcome.stdout, expected].map(|text| serde_json::from_str(&text).unwrap());
        both.iter_mut().for_each(normalise);
        assert_eq!(both[0], both[1], "{name}");
        valid += 1;
    }
    assert_eq!((valid, invalid), (204, 499));
}
