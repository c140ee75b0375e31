//! Random operator tables against a shift-reduce parser.

use std::convert::Infallible;

use fastrand::Rng;
use ll1_runtime::__private::parser;
use ll1_runtime::Kind;

use super::loaded::{Loaded, load};
use super::oracle::yacc::Table;
use super::oracle::{damage, pick};
use super::{agreement, interpret, seeds};

#[test]
fn operators_group_as_in_yacc() {
    let (mut all, mut valid, mut barred) = (0, 0, 0);
    for mut rng in seeds(40) {
        let table = Table::new(&mut rng);
        let mut source = table.source();
        if rng.bool() {
            // The prefix that this has in common with an expression is hidden in the operator rule.
            source = source.replace("pub r0", r#"#[rewrite] pub field: V = "n" "=" r0 | r0; r0"#);
        }
        let _grammar = load(&source);
        for round in 0..40 {
            let is_damaged = round % 4 == 0;
            let text = input(&mut rng, &table, is_damaged);
            let (outcome, values) = interpret::run(parser::<Loaded>(0, &text), &*text);
            let outcome = outcome.map(|()| values.result()).map_err(|error| error.span().start);
            assert_eq!(outcome, table.parse(&text), "{text}");
            if round % 5 == 0 {
                agreement::check::<Loaded>(&mut rng, &text);
                check_expected(&table, &text[..outcome.clone().err().unwrap_or(text.len())]);
            }
            all += 1;
            valid += usize::from(outcome.is_ok());
            barred += usize::from(outcome.is_err() && !is_damaged);
        }
    }
    assert!(valid > all / 2 && barred > all / 20, "{valid} and {barred} of {all}");
}

fn check_expected(table: &Table, prefix: &str) {
    let expected = parser::<Loaded>(0, prefix).expected_after::<Infallible>().unwrap();
    for sign in "n()+-*/^!ABCDEF".split_inclusive(|_| true) {
        let fits = table.parse(&format!("{prefix}{sign}")) != Err(prefix.len());
        assert_eq!(expected.iter().any(|token| token.name() == sign), fits, "{prefix} {sign}");
    }
}

pub fn input(rng: &mut Rng, table: &Table, is_damaged: bool) -> String {
    let size = rng.usize(..9);
    let mut text = table.input(rng, size).into_bytes();
    if is_damaged {
        damage(rng, &mut text, |rng| pick(rng, b"n()+-*/^!AB"));
    }
    String::from_utf8(text).unwrap()
}
