//! The three JSON races: recognising, building a value, and building a tree.

use std::convert::identity;

use peers::json::{Census, Value, lalrpop, lelwel, logos, peg, pest, pest_pairs, serde, winnow};

use crate::Result;
use crate::contender::{Contender, contender};
use crate::corpus::{self, Document};
use crate::ll1::{self, json::json};
use crate::race::{Race, Workload};

/// Corners of RFC 8259 that json-checker leaves out.
const VALID: &[&str] = &["-0", " 1E+2\r\n", "\"\x7F é \u{10FFFF}\"", "[ ]", "{ }"];
const INVALID: &[&str] = &[
    "", "-", "+1", "-01", "1.", ".5", "1 2", "[,]", "nul", "NaN", "\x0C1", "\"", "\"\x1F\"",
    BAD_HEX,
];
const BAD_HEX: &str = r#""\u12G4""#;

/// sonic-rs uses wide vectors only if the build allows them, as `-C target-cpu=native` does.
const SONIC: &str = if cfg!(all(target_arch = "x86_64", not(target_feature = "avx2"))) {
    "sonic-rs (no AVX2)"
} else {
    "sonic-rs"
};

pub fn check() -> Result<Race<()>> {
    let mut race = race(vec![
        contender("ll1", json::value::check, identity),
        contender("serde_json", serde::check, identity),
        contender(SONIC, serde::check_sonic, identity),
    ])?;
    // sonic-rs does not check the digits of a `\u` escape in a string that it skips.
    race.invalid.retain(|document| document.text != BAD_HEX);
    Ok(race)
}

pub fn parse() -> Result<Race<Value<'static>>> {
    race(vec![
        contender("ll1", ll1::json::parse, identity),
        contender("logos + descent", logos::parse, identity),
        contender("peg", peg::parse, identity),
        contender("winnow", winnow::parse, identity),
        contender("lalrpop + logos", lalrpop::parse, identity),
        contender("pest", pest::parse, identity),
    ])
}

pub fn tree() -> Result<Race<Census>> {
    race(vec![
        contender("ll1", json::value::tree, ll1::census::json),
        contender("lelwel", lelwel::parse, lelwel::census),
        contender("pest pairs", pest_pairs::parse, pest_pairs::census),
    ])
}

fn race<S>(contenders: Vec<Box<dyn Contender<S>>>) -> Result<Race<S>> {
    let corpora = corpus::corpora()?;
    let mut workloads = Vec::new();
    for name in ["canada", "citm_catalog", "twitter"] {
        let document = Document::read(&corpora.join(format!("json-benchmark/{name}.json")))?;
        workloads.push(Workload::new(name, vec![document]));
    }

    let (mut valid, mut invalid): (Vec<_>, Vec<_>) =
        corpus::read_all(&corpora.join("json-checker"), "json")?.into_iter().partition(is_valid);
    valid.extend(VALID.iter().copied().map(Document::literal));
    invalid.extend(INVALID.iter().copied().map(Document::literal));
    Ok(Race { contenders, workloads, valid, invalid })
}

/// The verdict is in the file name. `EXCLUDE` files break only rules that RFC 8259 lacks.
fn is_valid(document: &Document) -> bool {
    let file = document.name.rsplit(std::path::is_separator).next();
    file.is_some_and(|file| file.starts_with("pass") || file.contains("EXCLUDE"))
}
