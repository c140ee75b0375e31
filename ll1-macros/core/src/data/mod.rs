//! What the passes hand on to one another, and the sets that all of them read.

pub mod analysis;
pub mod automaton;
pub mod bnf;
pub mod deferral;
pub mod fuel;
pub mod markers;
pub mod problem;
pub mod sentences;
pub mod sets;
pub mod site;
pub mod size;
pub mod written;
