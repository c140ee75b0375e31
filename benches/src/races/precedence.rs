//! ll1 against itself: what more levels of precedence cost.

use std::convert::identity;

use crate::contender::contender;
use crate::corpus::Document;
use crate::ll1::levels::{OPERATORS, fifteen, two};
use crate::race::{Race, Workload};

const OPERANDS: usize = 200_000;

pub fn parse() -> Race<usize> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut chain = |name: &str, operators: &[u8]| {
        let mut text = String::from("n");
        for _ in 1..OPERANDS {
            text.extend([char::from(operators[rng.usize(..operators.len())]), 'n']);
        }
        Workload::new(name, vec![Document { name: name.into(), text: text.leak() }])
    };
    Race {
        contenders: vec![
            contender("2 levels", two::sum::parse, identity),
            contender("15 levels", fifteen::sum::parse, identity),
        ],
        workloads: vec![
            chain("the loosest", b"A"),
            chain("loosest and tightest", b"AO"),
            chain("all, at random", OPERATORS),
        ],
        valid: vec![Document::literal("n")],
        invalid: ["nA", "nn"].map(Document::literal).into(),
    }
}
