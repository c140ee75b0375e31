//! Real programs, whole and with one token changed, beside `luac5.4 -p`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use fastrand::Rng;
use ll1_runtime::Span;

use crate::example::grammar::lua::{self, Token};
use crate::figures;
use crate::support::{files, folder, run};
use crate::syntax::{INVALID, VALID};

/// Parts of luac's messages for the checks that are not syntax.
const NOT_SYNTAX: [&str; 7] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside a loop",
    "attempt to assign to const",
    "outside a vararg function",
    "too many",
];

fn programs() -> Vec<PathBuf> {
    let programs = files(&folder("LL1_LUA"), "lua");
    assert!(programs.len() >= 300, "only {} programs", programs.len());
    programs
}

/// Whether the syntax is valid, unless luac stopped for another reason.
fn luac(source: &[u8]) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4 is installed");
    // It stops reading at the first error.
    let _ = child.stdin.take().unwrap().write_all(source);
    let output = child.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    (!NOT_SYNTAX.iter().any(|part| message.contains(part))).then_some(output.status.success())
}

fn tokens(source: &[u8]) -> Vec<(Token, Span)> {
    let tree = lua::chunk::tree(source).unwrap();
    let significant = tree.tokens().filter(|token| !token.is_trivia());
    significant.map(|token| (token.kind().unwrap(), token.span())).collect()
}

/// The spaces keep the neighbours from joining into one token.
fn replace(source: &[u8], span: Span, text: &[u8]) -> Vec<u8> {
    [&source[..span.start], b" ", text, b" ", &source[span.end..]].concat()
}

#[test]
#[ignore = "needs LL1_LUA"]
fn accepts_every_program() {
    let programs = programs();
    let paths: Vec<_> = programs.iter().map(|path| path.to_str().unwrap()).collect();
    let outcome = run("lua", &paths, "");
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_with_the_listed_verdicts() {
    for (sources, verdict) in [(VALID, true), (INVALID, false)] {
        for source in sources {
            assert_eq!(luac(source.as_bytes()), Some(verdict), "{source}");
        }
    }
}

#[test]
#[ignore = "needs LL1_LUA"]
fn gives_the_verdict_of_luac_with_one_token_deleted() {
    let (mut random, mut valid, mut invalid, mut unjudged) = (Rng::with_seed(1), 0, 0, 0);
    for path in programs() {
        let source = fs::read(&path).unwrap();
        for (_, span) in random.choose_multiple(tokens(&source), 5) {
            let copy = replace(&source, span, b"");
            let Some(verdict) = luac(&copy) else {
                unjudged += 1;
                continue;
            };
            let error = lua::chunk::parse(&copy, &copy).err();
            assert_eq!(error.is_none(), verdict, "{path:?} without {span:?}: {error:?}");
            *if verdict { &mut valid } else { &mut invalid } += 1;
        }
    }
    println!("{valid} valid, {invalid} invalid, {unjudged} not judged by their syntax");
    assert!(valid > 100 && invalid > 1000 && unjudged < 50);
}

#[test]
#[ignore = "needs LL1_LUA"]
fn one_wrong_token_is_one_error() {
    let vocabulary: Vec<_> =
        "and break do else elseif end false for function goto if in local nil \
        not or repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = \
        ( ) { } [ ] :: ; : , . .. ..."
            .split(' ')
            .collect();
    let (mut random, mut invalid, mut single, mut given_up) = (Rng::with_seed(2), 0, 0, 0);
    for path in programs() {
        let source = fs::read(&path).unwrap();
        let tokens = tokens(&source);
        let fixed: Vec<_> =
            tokens.iter().filter(|(token, _)| vocabulary.contains(&token.name())).collect();
        if fixed.is_empty() {
            continue;
        }
        for _ in 0..2 {
            let mut word = || random.choice(&vocabulary).unwrap();
            let (inserted, replacement) = (*word(), *word());
            let before = random.choice(&tokens).unwrap().1.start;
            for (span, text) in [
                (random.choice(&fixed).unwrap().1, ""),
                (Span::new(before, before), inserted),
                (random.choice(&fixed).unwrap().1, replacement),
            ] {
                let copy = replace(&source, span, text.as_bytes());
                let (tree, errors) = lua::chunk::recover(&copy);
                let skipped = tree.tokens().filter(|token| token.is_skipped()).count();
                given_up += usize::from(skipped > 20);
                invalid += usize::from(!errors.is_empty());
                single += usize::from(errors.len() == 1);
                if let [first, second, ..] = &errors[..] {
                    let old = source.as_slice()[span].escape_ascii();
                    println!("{}: `{old}` to `{text}` at {span:?}", path.display());
                    println!("    {first}\n    {second}");
                }
            }
        }
    }
    println!("{single} of {invalid} invalid copies have exactly one error");
    assert!(invalid > 1500 && single * 100 >= invalid * 99);
    // Skipping the rest of the file would also give one error.
    println!("{given_up} have more than 20 tokens skipped");
    assert!(given_up * 50 <= invalid);
}

#[test]
#[ignore = "needs LL1_LUA"]
fn recovery_is_as_good_as_the_manual_says() {
    let texts = Vec::from_iter(programs().iter().map(|path| fs::read_to_string(path).unwrap()));
    figures::check(
        "Lua",
        &texts,
        |text| {
            let (tree, errors) = lua::chunk::recover(text.as_bytes());
            (tree, errors.len())
        },
        Some(lua::Rule::block),
    );
}
