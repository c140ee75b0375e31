//! The grammar against CPython's parser, on CPython's library. `LL1_PYTHON` names the interpreter.

use std::env;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use ll1_runtime::{Node, Visit};
use serde_json::Value;

use crate::figures;
use crate::grammar::python::{Language, Rule, Tree, file};

/// Gives each answer of `oracle.py` to `check`, and returns their number.
fn ask(arguments: &[&str], check: impl FnMut(Value)) -> usize {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/python/oracle.py");
    let mut command = Command::new(env::var_os("LL1_PYTHON").unwrap_or("python3".into()));
    let mut oracle = command.arg(script).args(arguments).stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(oracle.stdout.take().unwrap()).lines();
    let count = lines.map(|line| serde_json::from_str(&line.unwrap()).unwrap()).map(check).count();
    assert!(oracle.wait().unwrap().success());
    count
}

/// Whether the oracle knows the places within f-strings.
fn is_recent() -> bool {
    let mut command = Command::new(env::var_os("LL1_PYTHON").unwrap_or("python3".into()));
    command
        .args(["-c", "import sys; sys.exit(sys.version_info < (3, 12))"])
        .status()
        .unwrap()
        .success()
}

fn wraps_one_node(node: Node<Language>) -> bool {
    let mut children = node.children();
    children.len() == 1 && children.next().unwrap().tokens().len() == node.tokens().len()
}

#[test]
#[ignore = "needs python3"]
fn every_file_parses_with_cpythons_spans_and_few_wrappers() {
    let (is_recent, mut nodes, mut wrappers, mut compared) = (is_recent(), 0, 0, 0);
    let files = ask(&["files"], |answer| {
        let (path, text, mut expected): (String, String, Vec<(String, usize, usize)>) =
            serde_json::from_value(answer).unwrap();
        let tree = file::tree(&text).unwrap_or_else(|error| panic!("{path}:{error}"));
        let (mut walk, mut found) = (tree.root().walk(), Vec::new());
        while let Some(visit) = walk.next() {
            let Visit::Enter(node) = visit else { continue };
            (nodes, wrappers) = (nodes + 1, wrappers + usize::from(wraps_one_node(node)));
            match node.rule() {
                Rule::function | Rule::class | Rule::call | Rule::Binary => {
                    let span = node.trimmed_span();
                    found.push((node.rule().to_string(), span.start, span.end));
                }
                Rule::f_string if !is_recent => walk.skip_children(),
                _ => {}
            }
        }
        found.sort();
        expected.sort();
        let difference = found.iter().zip(&expected).find(|(ours, theirs)| ours != theirs);
        assert_eq!((difference, found.len()), (None, expected.len()), "{path}");
        compared += found.len();
    });
    println!("{files} files, {compared} spans, {wrappers} wrappers among {nodes} nodes");
    assert!(files > 500 && wrappers * 10 <= nodes);
}

#[test]
#[ignore = "needs python3"]
fn one_wrong_token_gets_cpythons_verdict() {
    let count = env::var("LL1_SEEDS").map_or(1, |factor| factor.parse().unwrap()) * 10_000;
    let (is_recent, mut valid, mut differing) = (is_recent(), 0, 0);
    let all = ask(&["mutants", &count.to_string()], |answer| {
        let (text, theirs): (String, Option<String>) = serde_json::from_value(answer).unwrap();
        valid += usize::from(theirs.is_none());
        match (file::tree(&text), theirs) {
            (Ok(tree), Some(message)) => {
                differing += 1;
                let is_newer = !is_recent && is_newer_than_3_11(&tree, &message);
                assert!(is_newer || is_listed(&message), "CPython says `{message}` of\n{text}");
            }
            (Err(error), None) => panic!("{error}, where CPython accepts\n{text}"),
            (Ok(_), None) | (Err(_), Some(_)) => {}
        }
    });
    println!("{differing} of {all} differ; {valid} are valid");
    assert!(all == count && valid > all / 20 && differing * 500 <= all);
}

/// Whether CPython's message is for a kind of input that the manual says the example accepts.
fn is_listed(message: &str) -> bool {
    let kinds: [(&str, &[&str]); 5] = [
        ("A bad escape", &["(unicode error)", "(value error)", "bytes can only contain ASCII"]),
        (
            "A number that runs into a keyword",
            &["decimal literal", "octal literal", "imaginary literal"],
        ),
        ("{lambda x: 1}", &["f-string: lambda expressions"]),
        ("a format that holds", &["f-string: expecting '}'", "not allowed in format specifiers"]),
        ("(a).b: int", &["illegal target for annotation"]),
    ];
    kinds.iter().any(|(row, signs)| {
        assert!(include_str!("../../docs/examples.md").contains(row), "the manual lacks {row}");
        signs.iter().any(|sign| message.contains(sign))
    })
}

/// Python 3.12 brought the `type` statement, type parameters, and any expression within an f-string.
fn is_newer_than_3_11(tree: &Tree, message: &str) -> bool {
    let is_new =
        |node: Node<Language>| matches!(node.rule(), Rule::TypeAlias | Rule::type_parameters);
    message.starts_with("f-string") || tree.root().descendants().any(is_new)
}

#[test]
#[ignore = "needs python3"]
fn recovery_is_as_good_as_the_manual_says() {
    let mut texts = Vec::new();
    ask(&["texts"], |text| texts.push(serde_json::from_value(text).unwrap()));
    figures::check(
        "Python",
        &texts,
        |text| {
            let (tree, errors) = file::recover(text);
            (tree, errors.len())
        },
        None,
    );
}
