//! Random cases and their right answers, by slow and plain methods. Nothing here uses the macro.

pub mod counts;
pub mod derivation;
pub mod earley;
pub mod lalr;
pub mod levelled;
pub mod model;
pub mod preferred;
pub mod random;
pub mod sentences;
pub mod tokens;
pub mod yacc;

use fastrand::Rng;

pub fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

/// As `Debug` prints a tuple.
pub fn tuple(parts: &[String]) -> String {
    format!("({}{})", parts.join(", "), if parts.len() == 1 { "," } else { "" })
}

/// Up to three insertions, deletions, replacements or cuts.
pub fn damage<T>(rng: &mut Rng, items: &mut Vec<T>, mut new: impl FnMut(&mut Rng) -> T) {
    for _ in 0..rng.usize(..4) {
        let place = rng.usize(..=items.len());
        match rng.u8(..7) {
            0 => items.truncate(place),
            1 | 2 if place < items.len() => _ = items.remove(place),
            3 | 4 if place < items.len() => items[place] = new(rng),
            _ => items.insert(place, new(rng)),
        }
    }
}
