//! Seeded properties of the whole pipeline, each held against an `oracle` that shares no code with it.
//!
//! Only `emitted` needs rustc. The others load the macro's tables straight into the runtime.
//! `LL1_SEEDS=50` runs fifty times as many cases, and `LL1_ROUND=3` takes other cases than round 0.

mod abstraction;
mod advice;
mod agreement;
mod conflicts;
mod deferring;
mod emitted;
mod exhaustive;
mod garnished;
mod grammars;
mod grammophone;
mod interpret;
mod invariants;
mod large;
mod lexers;
mod limits;
mod loaded;
mod mangled;
mod mixed;
mod operators;
mod oracle;
mod plan;
mod precedence;
mod preferences;
mod records;
mod trees;

use fastrand::Rng;
use ll1_core::analyse;
use ll1_core::data::analysis::Analysis;
use ll1_core::data::written::Grammar;
use ll1_core::explain::Reporter;

use self::oracle::model::{Defer, Model};
use self::oracle::random::{self, Features};
use crate::code::Code;
use crate::diagnostics::Diagnostics;
use crate::resolve;
use crate::syntax;

/// A generator for each case.
fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    let number = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let count = count * number("LL1_SEEDS", 1);
    let first = count * number("LL1_ROUND", 0);
    (first..first + count).map(Rng::with_seed)
}

/// Reads a grammar whose syntax and names are right.
fn read(source: &str) -> (Grammar, Code, Diagnostics) {
    let mut diagnostics = Diagnostics::default();
    let file = syntax::parse(source.parse().unwrap(), &mut diagnostics).expect(source);
    let (grammar, code) = resolve::resolve(file, &mut diagnostics);
    assert!(!diagnostics.has_errors(), "{source}\n{}", diagnostics.into_tokens());
    (grammar, code, diagnostics)
}

fn analysed(source: &str) -> (Grammar, Analysis) {
    let (grammar, ..) = read(source);
    let analysis = analyse::analyse(&grammar).expect(source);
    (grammar, analysis)
}

fn is_ll1(source: &str) -> bool {
    analysed(source).1.problems.is_empty()
}

/// A random grammar that the macro accepts. Few large ones are, so it grows by changes that keep it so.
fn accepted(rng: &mut Rng, features: Features) -> Model {
    let mut model = random::seedling(rng, features);
    for _ in 0..rng.usize(10..30) {
        let changed = random::change(rng, &model, features);
        if is_ll1(&changed.source()) {
            model = changed;
        }
    }
    model
}

/// A random grammar that the macro accepts only by deferring.
fn deferring(rng: &mut Rng, features: Features) -> Model {
    loop {
        let defer =
            if rng.u8(..4) == 0 { Defer::Rules(rng.u64(..) | rng.u64(..)) } else { Defer::All };
        let mut model = Model { defer, ..random::seedling(rng, features) };
        for _ in 0..rng.usize(8..20) {
            let change = if rng.u8(..5) == 0 { random::twin } else { random::change };
            let changed = change(rng, &model, features);
            if is_ll1(&changed.source()) {
                model = changed;
            }
        }
        if analysed(&model.source()).1.deferred.is_some() {
            return model;
        }
    }
}

/// Says what was being tested if a panic unwinds through it.
struct Case(String);

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in {}", self.0);
        }
    }
}
