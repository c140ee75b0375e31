//! Whether the readings of an input really grow apart.
//!
//! An overflow shows only that a reading has become longer than the table allows. It may still stop
//! growing. So some part of the input is repeated, and the distance between its parses is measured.

use super::parses::Parses;
use crate::data::fuel::Fuel;
use crate::data::written::TokenId;
use crate::defer::variants::Variants;

/// The longest part that is repeated.
const MAX_PART: usize = 8;

/// How often it stands in the inputs that are measured. Some readings gain only on every second turn.
const COUNTS: [usize; 4] = [1, 3, 5, 7];

/// Whether each repetition of some part of `tokens` takes two of its parses further apart.
pub fn grows_apart(variants: &Variants<'_>, tokens: &[TokenId], fuel: &Fuel) -> bool {
    let grows = |before: &[TokenId], part: &[TokenId], after: &[TokenId]| {
        let mut distances = COUNTS.iter().map(|&count| {
            Parses::after(variants, &[before, &part.repeat(count), after].concat(), fuel).distance()
        });
        distances.try_fold(0, |last, next| (next > last).then_some(next)).is_some()
    };
    let parts = (1..=MAX_PART.min(tokens.len())).flat_map(|length| {
        (0..=tokens.len() - length).rev().map(move |start| (start, start + length))
    });
    parts.take_while(|_| !fuel.is_spent()).any(|(start, end)| {
        let (before, part) = (&tokens[..start], &tokens[start..end]);
        grows(before, part, &tokens[end..]) || end < tokens.len() && grows(before, part, &[])
    })
}
