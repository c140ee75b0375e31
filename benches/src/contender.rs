//! One parser in a race, and the region that is timed.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A parser whose result can be reduced to a summary `S`, which all contenders of a race share.
pub trait Contender<S> {
    fn name(&self) -> &'static str;

    /// Parses `text` to a summary, or to an error message.
    fn summary(&self, text: &'static str) -> Result<S, String>;

    /// Times `repeats` parses of `text`. Dropping the results is not timed.
    fn time(&self, text: &'static str, repeats: usize) -> Duration;
}

/// Makes a contender of a function to time, and one that summarises its result off the clock.
pub fn contender<T, E: Debug, S>(
    name: &'static str,
    parse: impl Fn(&'static str) -> Result<T, E> + 'static,
    summarise: impl Fn(T) -> S + 'static,
) -> Box<dyn Contender<S>> {
    Box::new(Functions { name, parse, summarise })
}

struct Functions<P, F> {
    name: &'static str,
    parse: P,
    summarise: F,
}

impl<T, E: Debug, S, P, F> Contender<S> for Functions<P, F>
where
    P: Fn(&'static str) -> Result<T, E>,
    F: Fn(T) -> S,
{
    fn name(&self) -> &'static str {
        self.name
    }

    fn summary(&self, text: &'static str) -> Result<S, String> {
        (self.parse)(text).map(&self.summarise).map_err(|error| format!("{error:?}"))
    }

    fn time(&self, text: &'static str, repeats: usize) -> Duration {
        // Kept as options, so that no contender pays for the size of its error type.
        let mut results = Vec::with_capacity(repeats);
        let start = Instant::now();
        for _ in 0..repeats {
            results.push((self.parse)(black_box(text)).ok());
        }
        black_box(&results);
        start.elapsed()
    }
}
