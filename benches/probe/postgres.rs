//! Races ll1 against Bison on the statements of `statements.txt`: a line of token numbers for each.

use std::ffi::c_int;
use std::hint::black_box;
use std::time::{Duration, Instant};

include!("sql.rs");

const ROUNDS: usize = 51;

unsafe extern "C" {
    fn yyparse(next: *mut *const u16) -> c_int;
}

/// The tokens of a statement, and then 0.
struct Statement(Vec<u16>);

fn bison(statement: &Statement) -> bool {
    // SAFETY: the parser reads no further than the 0.
    unsafe { yyparse(&mut statement.0.as_ptr()) == 0 }
}

/// ll1 wants a range of `source` for each token, and gets one byte.
fn ll1(source: &str, statement: &Statement) -> bool {
    let tokens = &statement.0[..statement.0.len() - 1];
    let ranged = tokens.iter().enumerate().map(|(index, &token)| (token, index..index + 1));
    sql::parse_toplevel::check(&source[..tokens.len()], ranged).is_ok()
}

fn time(statements: &[Statement], parse: impl Fn(&Statement) -> bool) -> Duration {
    let start = Instant::now();
    assert!(statements.iter().all(|statement| parse(black_box(statement))));
    start.elapsed()
}

fn main() {
    let source = std::fs::read_to_string("statements.txt").expect("the benchmark wrote it");
    let mut statements = Vec::from_iter(source.lines().map(|line| {
        let numbers = line.split_whitespace().map(|number| number.parse().expect("a number"));
        Statement(numbers.chain([0]).collect())
    }));
    for statement in &statements {
        assert_eq!(ll1(&source, statement), bison(statement), "verdicts on {:?}", statement.0);
    }
    let all = statements.len();
    statements.retain(bison);
    let tokens: usize = statements.iter().map(|statement| statement.0.len() - 1).sum();
    println!("The verdicts agree on {all} statements.");
    println!("{} are valid, with {tokens} tokens.\n", statements.len());

    let rounds =
        (0..ROUNDS).map(|_| [time(&statements, |it| ll1(&source, it)), time(&statements, bison)]);
    let rounds = Vec::from_iter(rounds);
    let [ours, theirs] = [0, 1].map(|contender| {
        let mut times = Vec::from_iter(rounds.iter().map(|round| round[contender]));
        times.sort_unstable();
        tokens as f64 / times[ROUNDS / 2].as_secs_f64() / 1e6
    });
    println!("| ll1, million tokens/s | Bison | Ratio |\n|--:|--:|--:|");
    println!("| {ours:.1} | {theirs:.1} | {:.2} |", ours / theirs);
}
