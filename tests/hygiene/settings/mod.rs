//! Grammars in awkward settings. Every edition must accept these files, without `std`.

// Beyond the default lints, those that strict libraries turn on.
#![deny(rust_2018_idioms, missing_debug_implementations, missing_copy_implementations)]
#![deny(single_use_lifetimes, unused_lifetimes, unreachable_pub, unused_qualifications)]
#![deny(trivial_casts, trivial_numeric_casts, unused_import_braces, unused_results)]

pub mod fragments;
pub mod headers;
pub mod lifetimes;
pub mod names;
pub mod own_lexer;
pub mod places;
pub mod traits;
