//! The `calc` example.

mod support;

use support::run;

#[test]
fn evaluates_each_argument() {
    let outcome =
        run("calc", &["r = 3", "-r ^ 2 + 2 ^ -1", "2 ^ 3 ^ 2 - 8 - 4", "max(r, sqrt(16), 1)"], "");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "3\n-8.5\n500\n4\n"));
}

#[test]
fn evaluates_each_line_and_goes_on_after_a_mistake() {
    let outcome = run("calc", &[], "\u{FEFF}x = 2\r\n\r\n1 + y\r\n1 +\r\nsin(1, 2)\r\nx * 4");
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), "2\n8\n"));
    assert_eq!(
        outcome.stderr,
        "<stdin>:3:5: unknown variable `y`\n\
         <stdin>:4:4: expected `(`, `-`, a name or a number, found end of input\n\
         <stdin>:5:1: `sin` takes one argument, not 2\n"
    );
}
