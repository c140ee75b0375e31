//! The driver: [`machine`] is the one loop that runs the closed table, into any [`Sink`].

mod exits;
mod gauge;
mod log;
mod lookahead;
mod machine;
mod retrace;
mod sink;

pub(crate) use self::gauge::{Gauge, Gauged};
pub(crate) use self::log::{Log, Logged, play};
pub(crate) use self::lookahead::indices;
pub(crate) use self::machine::{Machine, Refusal, Stop};
pub(crate) use self::sink::{Rewind, Sink, Wants};
