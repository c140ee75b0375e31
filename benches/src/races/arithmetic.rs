//! The race on one 20-byte expression, where the cost of starting a parse shows.

use std::convert::identity;

use crate::contender::contender;
use crate::corpus::Document;
use crate::race::{Race, Workload};

const EXPRESSION: &str = "(1.5 + 2) * -3 - 4/8";

pub fn parse() -> Race<f64> {
    Race {
        contenders: vec![
            contender("ll1", crate::ll1::arithmetic::parse, identity),
            contender("peg", peers::arithmetic::parse, identity),
        ],
        workloads: vec![Workload::new(EXPRESSION, vec![Document::literal(EXPRESSION)])],
        valid: ["8 - 2 - 1", "8 / 2 * 4", " --1 "].map(Document::literal).into(),
        invalid: ["", "1 +", "(1", "1 2"].map(Document::literal).into(),
    }
}
