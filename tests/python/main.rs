//! The `python` example: as a program here, and its grammar in the modules.

#[path = "../support/figures.rs"]
mod figures;
#[path = "../../examples/python/grammar.rs"]
mod grammar;
mod library;
#[path = "../support/mod.rs"]
mod support;
mod syntax;

use support::run;

fn prints(input: impl AsRef<[u8]>) -> String {
    run("python", &[], input).printed()
}

fn complains(input: impl AsRef<[u8]>) -> String {
    run("python", &["--short"], input).complaints()
}

const PROGRAM: &str = "\
#!/usr/bin/env python3
class Café(Base):
    'def hidden(): pass'
    @staticmethod
    async def serve(guest, /, *dishes, hot=True, **notes):
        if guest:
            def pour(cup=lambda size: 1): pass

def close(): pass
";

const OUTLINE: &str = "    2  class Café
    5    async def serve(guest, *dishes, hot, **notes)
    7      def pour(cup)
    9  def close()
";

#[test]
fn prints_an_outline_however_the_file_was_saved() {
    for program in [
        PROGRAM.to_owned(),
        format!("\u{FEFF}{PROGRAM}"),
        PROGRAM.replace('\n', "\r\n"),
        PROGRAM.replace('\n', "\r"),
        PROGRAM.replace("    ", "\t"),
        PROGRAM.replace("\n\ndef", "\n\x0C\n\x0Cdef"),
        PROGRAM.trim_end().to_owned(),
    ] {
        assert_eq!(prints(&program), OUTLINE, "{program:?}");
    }
}

#[test]
fn reads_the_encoding_that_the_file_names() {
    assert_eq!(
        prints(b"# -*- coding: Latin_1-unix -*-\nclass Caf\xE9: pass"),
        "    2  class Café\n"
    );
    assert_eq!(prints(b"\r\n # fileencoding=iso-8859-1\r\nclass \xC9: pass"), "    3  class É\n");
    assert_eq!(prints("\u{FEFF}# coding=UTF-8\nclass É: pass"), "    2  class É\n");
    // Only a comment above all code names it.
    assert_eq!(prints("x = 1\n# coding: koi8-r\nclass É: pass"), "    3  class É\n");
    assert_eq!(prints("#\n#\n# coding: koi8-r\nclass É: pass"), "    4  class É\n");
}

#[test]
fn names_an_encoding_that_it_cannot_read() {
    for (input, message) in [
        (&b"#!python\n# coding: koi8-r\n"[..], "2:1: the encoding `koi8-r` is not supported"),
        (b"# coding: iso-8859-15\n", "1:1: the encoding `iso-8859-15` is not supported"),
        (b"\xEF\xBB\xBF# coding: latin-1\n", "`latin-1` contradicts the byte-order mark"),
        (b"# coding: ascii\n'\xE9'", "`ascii` cannot hold"),
        (b"x = '\xE9'", "1:6: the text is not UTF-8"),
        (b"\xFF\xFEx\0", "the text is UTF-16"),
    ] {
        let complaint = complains(input);
        assert!(complaint.contains(message), "{complaint}");
    }
}

#[test]
fn reports_every_syntax_error() {
    let complaints = complains("def f(a b): pass\nx = 1\nf() = 2\n");
    let places: Vec<_> = complaints.lines().map(|line| line.split(' ').next().unwrap()).collect();
    assert_eq!(places, ["<stdin>:1:9:", "<stdin>:3:5:"]);
}

#[test]
fn the_grammar_is_short() {
    assert!(include_str!("../../examples/python/grammar.rs").lines().count() < 300);
}
