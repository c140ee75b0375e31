//! The `indent` example, whose tokens come from logos.

mod support;

use support::run;

/// The instructions, without their addresses.
fn compiles(input: &str) -> String {
    let outcome = run("indent", &[], input);
    assert_eq!((outcome.status, &*outcome.stderr), (Some(0), ""));
    let instructions = outcome.stdout.lines().map(|line| line.trim().split_once("  ").unwrap().1);
    instructions.collect::<Vec<_>>().join(", ")
}

fn complains(input: impl AsRef<[u8]>) -> String {
    run("indent", &["--short"], input).complaints()
}

const PROGRAM: &str = "\
while a:  # two blocks end at once
    if b:
        print 1

  # neither this line nor the blank one counts
    elif c:
    \tprint 2
    else:
      print 3
d = 4
";

const CODE: &str = "load a, jump_if_zero 15, \
    load b, jump_if_zero 7, push 1, print, jump 14, \
    load c, jump_if_zero 12, push 2, print, jump 14, \
    push 3, print, jump 0, push 4, store d";

#[test]
fn indentation_makes_blocks() {
    assert_eq!(compiles(PROGRAM), CODE);
    assert_eq!(
        compiles("if a:\n if b:\n  c = 1\nelse:\n c = 2"),
        "load a, jump_if_zero 8, load b, jump_if_zero 7, push 1, store c, jump 7, jump 10, \
         push 2, store c"
    );
    assert_eq!(compiles(" \n# nothing"), "");
}

#[test]
fn a_line_goes_on_inside_parentheses() {
    assert_eq!(
        compiles("print -(iffy -\n    2 - 3) * 4 < 5 + 6 / 7"),
        "load iffy, push 2, subtract, push 3, subtract, negate, push 4, multiply, \
         push 5, push 6, push 7, divide, add, less, print"
    );
}

#[test]
fn a_byte_order_mark_and_line_ends_change_nothing() {
    assert_eq!(compiles(&format!("\u{FEFF}{PROGRAM}")), CODE);
    assert_eq!(compiles(&PROGRAM.replace('\n', "\r\n")), CODE);
    assert_eq!(compiles(&PROGRAM.replace('\n', "\r")), CODE);
    assert_eq!(compiles(PROGRAM.trim_end()), CODE);
}

#[test]
fn names_a_wrong_encoding() {
    assert_eq!(
        complains(b"\xFF\xFEa\0=\x001\0"),
        "<stdin>:1:1: the text is UTF-16; save it as UTF-8\n"
    );
    assert!(complains(b"# caf\xE9").starts_with("<stdin>:1:6: the text is not UTF-8"));
}

#[test]
fn says_what_is_wrong() {
    for (input, place, ending) in [
        ("if a:\nb = 1", "2:1", "expected an indented block, found `b`"),
        ("a = 1\n  b = 2", "2:3", "found an indented block"),
        ("if a:\n    b = 1\n  c = 2", "3:3", "found an indentation that no open block has"),
        ("if a:\n    b = 1\n\tc = 2", "3:2", "found an indentation that no open block has"),
        ("a = 1 < 2 == 3", "1:11", "or the end of the line, found `==`"),
        ("a = 9223372036854775808", "1:5", "found invalid token `9223372036854775808`"),
        ("a = é", "1:5", "expected an expression, found invalid token `é`"),
    ] {
        let errors = complains(input);
        let first = errors.lines().next().unwrap();
        assert!(
            first.starts_with(&format!("<stdin>:{place}: ")) && first.ends_with(ending),
            "{first}"
        );
    }
}

#[test]
fn long_chains_are_flat_and_deep_ones_are_refused() {
    let sum = compiles(&format!("print 1{}", " + 1".repeat(100_000)));
    assert_eq!(sum.matches("add").count(), 100_000);
    let blocks: String = (0..2000).map(|depth| " ".repeat(depth) + "if a:\n").collect();
    for deep in
        [format!("a = {}", "(".repeat(100_000)), format!("a = {}1", "-".repeat(100_000)), blocks]
    {
        assert!(complains(deep).contains("nested too deeply"));
    }
}
