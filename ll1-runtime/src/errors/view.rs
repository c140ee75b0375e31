//! What an error keeps of the input, where `miette` could not draw it from the whole.

use alloc::boxed::Box;
use alloc::string::String;

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use crate::base::{Location, Span};
use crate::lexer::Window;

/// miette pads to a mark with a format width, and panics if that is more than this.
const MAX_WIDTH: usize = u16::MAX as usize;

/// The columns that miette gives a tab. No other character takes more columns than it has bytes.
const TAB: usize = 4;

/// The bytes that are kept on each side of an error, and of the error itself.
const CONTEXT: usize = 48;

/// The bytes around an error's line that miette may show too.
const NEIGHBOURS: usize = 512;

#[derive(Clone, Default)]
pub(crate) struct View {
    /// The last token, if the error is at the end of the input, where miette draws nothing.
    pub before: Option<Span>,
    /// Where miette would fail on the whole input, the source that it gets instead.
    pub line: Option<Box<Line>>,
    /// Whether miette can mark the token that is never closed.
    pub shows_opener: bool,
}

impl View {
    /// `last` is the last token, if the error is at the end of the input.
    pub fn new(input: Window<'_>, span: Span, location: Location, last: Option<Span>) -> Self {
        let before = last.filter(|last| last.end > 0).and_then(|Span { start, end }| {
            // A token of layout can be empty.
            let byte = |at: usize| input.bytes.get(at.checked_sub(input.base)?);
            let is_start = |&at: &usize| byte(at).is_none_or(|byte| byte & 0xC0 != 0x80);
            Some(Span::new((0..=start.min(end - 1)).rfind(is_start)?, end))
        });
        Self {
            before,
            line: Line::of(input, before.unwrap_or(span), location),
            shows_opener: false,
        }
    }

    pub fn show_opener(&mut self, input: &[u8], opener: Option<Span>) {
        let is_near = |it: Span| width_before(&input[..it.start], 0) <= MAX_WIDTH;
        self.shows_opener = self.line.is_none() && opener.is_some_and(is_near);
    }
}

/// No less than the columns that miette gives the last line of `text`, as far as they matter. `unseen` is
/// what they come to before the text, if the line starts there.
fn width_before(text: &[u8], unseen: usize) -> usize {
    let line = text.iter().rev().take(MAX_WIDTH + 1).take_while(|&&byte| byte != b'\n');
    let (length, tabs) =
        line.fold((0, 0), |(all, tabs), &byte| (all + 1, tabs + usize::from(byte == b'\t')));
    length + tabs * (TAB - 1) + if length == text.len() { unseen } else { 0 }
}

/// A part of one line.
#[derive(Clone)]
pub(crate) struct Line {
    text: String,
    /// The offset that the text has in labels, and the error there.
    start: usize,
    pub marked: Span,
    location: Location,
}

impl Line {
    /// `None` unless the line is too long for miette, or one near it ends in a lone CR, which miette
    /// draws as part of the line. `location` is at one end of `span`.
    fn of(window: Window<'_>, whole: Span, location: Location) -> Option<Box<Self>> {
        // A stream has dropped the start of its input, which may have been all tabs.
        let Window { bytes: input, base, .. } = window;
        let unseen = if base == 0 { 0 } else { location.column.saturating_mul(TAB) };
        let span = Span::new(whole.start.saturating_sub(base), whole.end.saturating_sub(base));
        let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let has_lone_return = || {
            let from = span.start.saturating_sub(4 * location.column + NEIGHBOURS);
            let near = &input[from..input.len().min(span.end + NEIGHBOURS)];
            near.windows(2).any(|pair| pair[0] == b'\r' && pair[1] != b'\n')
        };
        if width_before(&input[..span.start], unseen) <= MAX_WIDTH && !has_lone_return() {
            return None;
        }
        let before = &input[span.start.saturating_sub(CONTEXT)..span.start];
        let before = before.rsplit(is_line_end).next()?;
        let rest = input[span.start..input.len().min(span.start + 2 * CONTEXT)]
            .split(is_line_end)
            .next()?;
        let (marked, after) = rest.split_at(span.len().min(rest.len()));
        // A character that is cut is dropped, so the text is never longer than the input.
        let valid = |bytes: &[u8]| String::from_iter(bytes.utf8_chunks().map(|it| it.valid()));
        let [before, marked, after] = [before, marked, after].map(valid);
        let start = base + span.start;
        Some(Box::new(Self {
            start: start - before.len(),
            marked: Span::new(start, start + marked.len()),
            text: [&*before, &marked, &after, " "].concat(),
            location: if base == 0 { { location }.seek(input, start) } else { location },
        }))
    }
}

impl SourceCode for Line {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (text, Location { line, column, .. }) = (self.text.as_bytes(), self.location);
        let span = (self.start, text.len()).into();
        Ok(Box::new(MietteSpanContents::new(text, span, line - 1, column - 1, 1)))
    }
}
