//! Runs one race: proves that the contenders do the same work, then times them in turn.

use std::fmt::Debug;
use std::time::{Duration, Instant};

use crate::contender::Contender;
use crate::corpus::Document;
use crate::{Result, median};

/// A text shorter than this is parsed many times over, to dwarf the cost of reading the clock.
const SHORT: usize = 32;
const SHORT_REPEATS: usize = 10_000;

/// Quick contenders run further rounds until a workload has had this long.
const LEAST_TIME: Duration = Duration::from_secs(1);

/// Parsers of one language that build comparable results.
pub struct Race<S> {
    /// Ratios are the first contender's throughput over each other's.
    pub contenders: Vec<Box<dyn Contender<S>>>,
    pub workloads: Vec<Workload>,
    /// Texts that are not timed, on which all must agree.
    pub valid: Vec<Document>,
    /// Texts that all must reject, so that none gains by being lax.
    pub invalid: Vec<Document>,
}

/// Documents that are timed as one: a column of the report.
pub struct Workload {
    pub name: String,
    pub documents: Vec<Document>,
}

/// Median throughputs.
pub struct Results {
    pub workloads: Vec<String>,
    /// Each contender's name, and its MB/s on each workload.
    pub rows: Vec<(&'static str, Vec<f64>)>,
}

impl<S: Debug + PartialEq> Race<S> {
    /// Verifies the contenders, then times each workload for at least `rounds` rounds.
    pub fn run(self, rounds: usize) -> Result<Results> {
        self.verify()?;
        let mut rows: Vec<_> =
            self.contenders.iter().map(|contender| (contender.name(), Vec::new())).collect();
        for workload in &self.workloads {
            for ((_, speeds), time) in rows.iter_mut().zip(self.medians(workload, rounds)) {
                speeds.push(workload.bytes() as f64 / 1e6 / time.as_secs_f64());
            }
        }
        let workloads = self.workloads.into_iter().map(|workload| workload.name).collect();
        Ok(Results { workloads, rows })
    }

    fn verify(&self) -> Result<()> {
        let timed = self.workloads.iter().flat_map(|workload| &workload.documents);
        for document in self.valid.iter().chain(timed) {
            self.agree_on(document)?;
        }
        for Document { name, text } in &self.invalid {
            if let Some(lax) =
                self.contenders.iter().find(|contender| contender.summary(text).is_ok())
            {
                return Err(format!("{} accepts {name}, which is invalid", lax.name()).into());
            }
        }
        Ok(())
    }

    fn agree_on(&self, Document { name, text }: &Document) -> Result<()> {
        let summary = |contender: &dyn Contender<S>| {
            contender
                .summary(text)
                .map_err(|error| format!("{} rejects {name}: {error:.300}", contender.name()))
        };
        let (first, others) = self.contenders.split_first().ok_or("no contenders")?;
        let expected = summary(first.as_ref())?;
        for other in others {
            let found = summary(other.as_ref())?;
            if found != expected {
                let (first, other) = (first.name(), other.name());
                let (expected, found) = (format!("{expected:?}"), format!("{found:?}"));
                return Err(format!(
                    "results differ on {name}\n{first}: {expected:.300}\n{other}: {found:.300}"
                )
                .into());
            }
        }
        Ok(())
    }

    /// Every round times each contender once, so that a slow spell of the machine hits all alike.
    fn medians(&self, workload: &Workload, rounds: usize) -> Vec<Duration> {
        let mut samples = vec![Vec::with_capacity(rounds); self.contenders.len()];
        let start = Instant::now();
        while samples[0].len() < rounds || start.elapsed() < LEAST_TIME {
            for (contender, samples) in self.contenders.iter().zip(&mut samples) {
                samples.push(workload.time(contender.as_ref()));
            }
        }
        samples.into_iter().map(median).collect()
    }
}

impl Workload {
    pub fn new(name: impl Into<String>, documents: Vec<Document>) -> Self {
        Self { name: name.into(), documents }
    }

    fn time<S>(&self, contender: &dyn Contender<S>) -> Duration {
        let time = |document: &Document| contender.time(document.text, self.repeats());
        // A discarded run absorbs what the last contender left in the caches and the allocator.
        time(&self.documents[0]);
        self.documents.iter().map(time).sum()
    }

    /// How much one call of `time` parses on the clock.
    fn bytes(&self) -> usize {
        self.repeats() * self.documents.iter().map(|document| document.text.len()).sum::<usize>()
    }

    fn repeats(&self) -> usize {
        match self.documents.as_slice() {
            [only] if only.text.len() < SHORT => SHORT_REPEATS,
            _ => 1,
        }
    }
}
