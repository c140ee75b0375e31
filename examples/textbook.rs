//! The textbook's expression grammar: prints its FIRST and FOLLOW sets, its predictive table, and the
//! parser's moves on the argument.
//!
//! ```sh
//! cargo run --example textbook -- 'id * (id + id)'
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

ll1_runtime::grammar! {
    mod textbook;

    skip SPACE = regex(r"\s+");

    pub E = T E1;
    E1 = "+" T E1 | ();
    T = F T1;
    T1 = "*" F T1 | ();
    F = "(" E ")" | "id";
}

fn main() -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let input = if words.is_empty() { "id + id * id".into() } else { words.join(" ") };
    let trace = textbook::E::trace(&input);
    match write!(io::stdout(), "{}\n{trace}", textbook::GRAMMAR) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("error: cannot write the output: {error}");
            ExitCode::from(2)
        }
        _ if trace.is_accepted() => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}
