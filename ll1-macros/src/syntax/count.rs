//! The count in `x{4}`, `x{2,5}` and `x{2,}`.

use ll1_core::data::written::Quantifier;
use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, mistake};
use crate::diagnostics::catalogue as say;

/// `None` for braces that hold more than numbers and commas, which are more likely an action.
pub fn parse(cursor: &mut Cursor) -> Parsed<Option<Quantifier>> {
    let Some(TokenTree::Group(braces)) = cursor.peek(0).cloned() else { return Ok(None) };
    if braces.delimiter() != Delimiter::Brace {
        return Ok(None);
    }
    let words = Vec::from_iter(Cursor::inside(&braces).rest().iter().map(TokenTree::to_string));
    let text = words.join(" ");
    if text.is_empty() || !text.chars().all(|c| c.is_ascii_digit() || ", ".contains(c)) {
        return Ok(None);
    }
    cursor.position += 1;
    // All that overflows is beyond the limit too.
    let number = |word: &String| (word != ",").then(|| word.parse().unwrap_or(usize::MAX));
    let (least, most) = match Vec::from_iter(words.iter().map(number))[..] {
        [Some(only)] => (only, Some(only)),
        [Some(least), None] => (least, None),
        [Some(least), None, Some(most)] => (least, Some(most)),
        _ => return mistake(braces.span(), say::count_form()),
    };
    if most.is_some_and(|most| most < least.max(1)) {
        return mistake(braces.span(), say::count_out_of_order());
    }
    Ok(Some(Quantifier::Counted { least, most }))
}
