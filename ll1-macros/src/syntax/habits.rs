//! The notations of other parser generators, and what to write in their place.

use proc_macro2::{Delimiter, TokenTree};

use super::cursor::{Cursor, Parsed, mistake};
use crate::diagnostics::catalogue as say;

/// Fails if one stands at the cursor, where a rule cannot go on.
pub fn recognise(cursor: &Cursor, starts_alternative: bool) -> Parsed<()> {
    let message = match cursor.peek(0) {
        Some(TokenTree::Group(group)) => match group.delimiter() {
            Delimiter::Bracket => say::square_brackets(),
            Delimiter::Brace if starts_alternative => say::braces_first(),
            Delimiter::Brace => say::braces_later(),
            _ => return Ok(()),
        },
        _ if cursor.sees("->") => return mistake(cursor.ahead(2), say::action_form()),
        _ if cursor.sees("..") => return mistake(cursor.ahead(2), say::character_range()),
        Some(TokenTree::Punct(sign)) => match sign.as_char() {
            '/' => say::slash(),
            '~' | ',' => say::sign_between_items(sign),
            '!' | '&' => say::lookahead(),
            '$' => say::dollar(),
            '%' => say::percent(),
            '<' => say::angle_brackets(),
            '@' => say::at_sign(),
            '^' => say::caret(),
            '.' => say::full_stop(),
            _ => return Ok(()),
        },
        _ => return Ok(()),
    };
    mistake(cursor.span(), message)
}
