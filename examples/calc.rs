//! A calculator with variables: one expression for each argument, or for each line of standard input.
//!
//! ```sh
//! cargo run --example calc -- 'r = 2' 'pi * r ^ 2' 'max(1, -2 ^ 2)'
//! ```

use std::collections::HashMap;
use std::f64::consts;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

type Variables = HashMap<String, f64>;

ll1_runtime::grammar! {
    // An assignment and a call both start as a variable does. `#[rewrite]` factors that out.
    #[rewrite]
    #[error(String)]
    mod calc(variables: &mut Variables);

    skip SPACE = regex(r"\s+");
    #[label("a number")]
    token NUMBER = regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?");
    #[label("a name")]
    token NAME = regex(r"[\p{XID_Start}_]\p{XID_Continue}*");

    pub line: f64
        = name:NAME "=" value:expr => { variables.insert(name.into(), value); value }
        | expr;

    expr: f64
        = #[left(1)]   a:expr "+" b:expr => { a + b }
        | #[left(1)]   a:expr "-" b:expr => { a - b }
        | #[left(2)]   a:expr "*" b:expr => { a * b }
        | #[left(2)]   a:expr "/" b:expr => { a / b }
        | #[left(2)]   a:expr "%" b:expr => { a % b }
        | #[prefix(3)] "-" a:expr        => { -a }
        | #[right(4)]  a:expr "^" b:expr => { a.powf(b) }
        | "(" expr ")"
        | n:NUMBER =>? { n.parse().map_err(|_| format!("`{n}` is not a number")) }
        | name:NAME "(" arguments:expr ** "," ")" =>? { call(name, &arguments) }
        | name:NAME =>? { variables.get(name).copied().ok_or_else(|| format!("unknown variable `{name}`")) };
}

fn call(name: &str, arguments: &[f64]) -> Result<f64, String> {
    let unary: fn(f64) -> f64 = match name {
        "min" | "max" => {
            let extreme =
                arguments.iter().copied().reduce(if name == "min" { f64::min } else { f64::max });
            return extreme.ok_or_else(|| format!("`{name}` takes at least one argument"));
        }
        "abs" => f64::abs,
        "cos" => f64::cos,
        "exp" => f64::exp,
        "ln" => f64::ln,
        "sin" => f64::sin,
        "sqrt" => f64::sqrt,
        _ => return Err(format!("unknown function `{name}`")),
    };
    match *arguments {
        [x] => Ok(unary(x)),
        _ => Err(format!("`{name}` takes one argument, not {}", arguments.len())),
    }
}

/// Prints the value or the error of each line. A mistake does not stop the lines after it.
fn evaluate(
    lines: impl Iterator<Item = io::Result<Vec<u8>>>,
    source: &str,
    status: &mut ExitCode,
) -> io::Result<()> {
    let mut variables = Variables::from([("pi".into(), consts::PI), ("e".into(), consts::E)]);
    for (line, number) in lines.zip(1..) {
        let (column, message) = match String::from_utf8(line?) {
            Ok(line) if line.trim_start_matches('\u{FEFF}').trim().is_empty() => continue,
            Ok(line) => match calc::line::parse(&line, &mut variables) {
                Ok(value) => {
                    writeln!(io::stdout(), "{value}")?;
                    continue;
                }
                Err(error) => (error.column(), error.message().to_string()),
            },
            Err(error) => (1, format!("the text is not UTF-8: {error}")),
        };
        *status = ExitCode::FAILURE;
        writeln!(io::stderr(), "{source}:{number}:{column}: {message}")?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1);
    let mut status = ExitCode::SUCCESS;
    let outcome = if arguments.len() == 0 {
        evaluate(io::stdin().lock().split(b'\n'), "<stdin>", &mut status)
    } else {
        evaluate(
            arguments.map(|argument| Ok(argument.into_encoded_bytes())),
            "<arguments>",
            &mut status,
        )
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "calc: {error}");
            ExitCode::from(2)
        }
        _ => status,
    }
}
