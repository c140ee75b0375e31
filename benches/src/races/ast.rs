//! ll1 against itself: `#[ast]`, and the same types filled by actions.

use fastrand::Rng;

use crate::contender::contender;
use crate::corpus::Document;
use crate::ll1::{by_hand, generated};
use crate::race::{Race, Workload};

const FUNCTIONS: usize = 2_000;

pub fn parse() -> Race<String> {
    let mut rng = Rng::with_seed(1);
    let mut program = |name: &str, depth| {
        let function =
            |_| format!("fn name(first, second) -> number {}\n", block(&mut rng, 2, depth));
        let text = String::from_iter((0..FUNCTIONS).map(function)).leak();
        Workload::new(name, vec![Document { name: name.into(), text }])
    };
    Race {
        contenders: vec![
            contender("#[ast]", generated::lang::program::parse, |it| format!("{it:?}")),
            contender("actions", by_hand::lang::program::parse, |it| format!("{it:?}")),
        ],
        workloads: vec![program("short expressions", 1), program("long expressions", 4)],
        valid: vec![Document::literal("fn f() { return; }")],
        invalid: vec![Document::literal("fn f() { let = 1; }")],
    }
}

fn block(rng: &mut Rng, nesting: usize, depth: usize) -> String {
    let count = rng.usize(1..5);
    let statement = |_| {
        let value = expression(rng, depth);
        match rng.u8(..if nesting == 0 { 3 } else { 5 }) {
            0 => format!("return {value};\n"),
            1 | 2 => format!("let total = {value};\n"),
            3 => format!("while {value} {}\n", block(rng, nesting - 1, depth)),
            _ => format!("if {value} {} else {{}}\n", block(rng, nesting - 1, depth)),
        }
    };
    format!("{{\n{}}}", String::from_iter((0..count).map(statement)))
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let kind = rng.u8(..if depth == 0 { 2 } else { 8 });
    let mut inner = || expression(rng, depth - 1);
    match kind {
        0 => "width".into(),
        1 => "12".into(),
        2 => format!("!{}", inner()),
        3 => format!("max({}, {})", inner(), inner()),
        4 => format!("({}) * {}", inner(), inner()),
        _ => format!("{} + {}", inner(), inner()),
    }
}
