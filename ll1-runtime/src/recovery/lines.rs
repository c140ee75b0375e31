//! Lines of text, as recovery sees them whatever the grammar.

use crate::base::{BYTE_ORDER_MARK, Span};

const TAB: usize = 8;

#[inline]
pub(super) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether a token is nothing but a line end.
pub(super) fn is_line_end(text: &[u8]) -> bool {
    text.iter().all(u8::is_ascii_whitespace) && text.iter().copied().any(is_break)
}

/// The end of the line that holds `offset`.
pub(super) fn end_of_line(input: &[u8], offset: usize) -> usize {
    input[offset..].iter().position(|&byte| is_break(byte)).map_or(input.len(), |end| offset + end)
}

/// The first text after `offset` that is not space, and its indentation.
pub(super) fn next_line(input: &[u8], offset: usize) -> Option<(usize, usize)> {
    let start = offset + input[offset..].iter().position(|byte| !byte.is_ascii_whitespace())?;
    Some((start, indentation(input, Span::new(start, start + 1)).unwrap_or(0)))
}

/// Whether a token starts with something that can be seen, as no token of layout does.
#[inline]
pub(super) fn is_visible(input: &[u8], token: Span) -> bool {
    !token.is_empty() && !input[token.start].is_ascii_whitespace()
}

/// Whether a token stands right after a line end.
#[inline]
pub(super) fn is_unindented(input: &[u8], token: Span) -> bool {
    input.get(token.start.wrapping_sub(1)).is_some_and(|&byte| is_break(byte))
        && is_visible(input, token)
}

/// The indentation of a token that is the first on its line.
#[inline]
pub(super) fn indentation(input: &[u8], token: Span) -> Option<usize> {
    if !is_visible(input, token) {
        return None;
    }
    let (mut before, mut width) = (&input[..token.start], 0);
    loop {
        (before, width) = match before {
            [rest @ .., b' '] => (rest, width + 1),
            [rest @ .., b'\t'] => (rest, width + TAB),
            [] | [.., b'\n' | b'\r'] | BYTE_ORDER_MARK => return Some(width),
            _ => return None,
        };
    }
}

/// Whether a token is the first on its line, or stands at the end of input.
pub(super) fn starts_line(input: &[u8], token: Span) -> bool {
    token.start == input.len() || indentation(input, token).is_some()
}

/// Whether an empty line stands right above the text at `offset`.
pub(super) fn follows_empty_line(input: &[u8], offset: usize) -> bool {
    let gap = &input[input[..offset].trim_ascii_end().len()..offset];
    let count = |end: u8| gap.iter().filter(|&&byte| byte == end).count();
    count(b'\n').max(count(b'\r')) > 1
}

/// Whether any line is indented. If none is, indentation is no evidence.
pub(super) fn is_indented(input: &[u8]) -> bool {
    input.windows(2).any(|pair| is_break(pair[0]) && matches!(pair[1], b' ' | b'\t'))
}
