//! Data structures that know nothing of grammars.

mod bits;
pub mod graph;
mod index;
mod interner;
mod sort;
mod words;

pub use self::bits::Bits;
pub use self::index::{Idx, IndexVec, index};
pub use self::interner::{Interner, Map};
pub use self::sort::{sort, sort_by, sort_by_key};
pub use self::words::list;
