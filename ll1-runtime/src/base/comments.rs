//! Which comments belong to what follows them. A comment is trivia that is not white space.
//!
//! All is decided on the visible text. So it makes no difference whether a line end is trivia, a token
//! or the end of a comment, nor where the empty tokens of layout stand.

use core::str;

use super::span::Span;

/// The span without the white space at its ends, unless that is all of it.
pub(crate) fn visible(input: &[u8], span: Span) -> Option<Span> {
    let end = span.start + trim_end(&input[span]).len();
    let start = end - trim_start(&input[span.start..end]).len();
    (start < end).then_some(Span::new(start, end))
}

/// The visible part of some trivia. A backslash that joins lines is white space.
pub(crate) fn comment(input: &[u8], trivia: Span) -> Option<Span> {
    visible(input, trivia).filter(|&part| input[part] != *b"\\")
}

pub(crate) fn line_ends(text: &[u8]) -> usize {
    let ends = text.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    ends - text.windows(2).filter(|pair| pair == b"\r\n").count()
}

/// What stands before the start of some input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Before {
    Nothing,
    Code,
}

/// How many comments lead the code at `offset`, given the visible parts of those before it, the nearest
/// first. Those that share a line with earlier code, and not with this, trail that code instead.
pub(crate) fn count_leading(
    (before, input): (Before, &[u8]),
    mut offset: usize,
    mut comments: impl Iterator<Item = Span>,
) -> usize {
    let (mut count, mut below_line_end) = (0, None);
    loop {
        let end = trim_end(&input[..offset]).len();
        match line_ends(&input[end..offset]) {
            0 => {}
            1 => below_line_end = Some(count),
            _ => return count,
        }
        match comments.next() {
            Some(comment) if comment.end == end => (count, offset) = (count + 1, comment.start),
            _ if end == 0 && before == Before::Nothing => return count,
            _ => return below_line_end.unwrap_or(count),
        }
    }
}

/// Whether the bytes are one character of white space, or a byte-order mark.
fn is_space(bytes: &[u8]) -> bool {
    let is_space = |c: char| c.len_utf8() == bytes.len() && (c.is_whitespace() || c == '\u{FEFF}');
    str::from_utf8(bytes).is_ok_and(|text| text.starts_with(is_space))
}

/// The length of the white space at one end of a text, whose first or last bytes `part` gives.
fn space<'a>(part: impl Fn(usize) -> Option<&'a [u8]>) -> Option<usize> {
    match part(1)?[0] {
        b'\t'..=b'\r' | b' ' => Some(1),
        ..0x80 => None,
        _ => (2..=3).find(|&length| part(length).is_some_and(is_space)),
    }
}

fn trim_start(mut text: &[u8]) -> &[u8] {
    while let Some(length) = space(|length| text.get(..length)) {
        text = &text[length..];
    }
    text
}

fn trim_end(mut text: &[u8]) -> &[u8] {
    while let Some(length) = space(|length| text.get(text.len().checked_sub(length)?..)) {
        text = &text[..text.len() - length];
    }
    text
}
