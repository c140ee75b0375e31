//! Layout: line ends, indents and dedents, by Python's rules.
//!
//! A line's indentation is measured at its start, and counts once the line turns out to hold a token.
//! Mostly the next byte tells. Otherwise that token is read, and read again after the indent or the
//! dedents, since those can change which contextual tokens the parser wants.

use alloc::vec::Vec;

use super::lexeme::{Lexeme, Misplaced, Window};
use super::runs::run_while;
use crate::tables::{Lines, TokenId};

const TAB: usize = 8;

#[derive(Clone)]
pub(crate) struct Layout {
    line: Line,
    /// The indentation of this line.
    width: Width,
    /// That of the innermost block, and of those around it.
    block: Width,
    outer: Vec<Width>,
    /// The depths of the blocks that recovery has hidden from the parser, and that end without a dedent.
    hidden: Vec<usize>,
    /// The indents that recovery made up, and whose dedents are still to come.
    made_up: usize,
    /// The depth of the brackets that join lines, and what it was before the last token.
    joined: usize,
    joined_before: usize,
    /// The faulty indentation that was reported last. More lines with it are the same mistake.
    excused: Width,
}

/// How far the current line has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Start,
    /// It is measured, and has had only trivia.
    Blank,
    /// Its first token comes next, after the indent or the dedents.
    Due,
    Begun,
}

/// Two measures of indentation. Where they order two lines differently, the depth is unclear.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Width {
    columns: usize,
    characters: usize,
}

pub(crate) fn is_indentation(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

impl Layout {
    #[inline]
    pub fn new() -> Self {
        let none = Width::default();
        Self {
            line: Line::Start,
            width: none,
            block: none,
            outer: Vec::new(),
            hidden: Vec::new(),
            made_up: 0,
            joined: 0,
            joined_before: 0,
            excused: none,
        }
    }

    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Whether [`Layout::lead`] needs the whole indentation and the byte after it.
    #[inline]
    pub fn is_at_line_start(&self) -> bool {
        self.line == Line::Start
    }

    /// Whether only a line end or a bracket can change anything.
    #[inline]
    pub fn is_within_line(&self) -> bool {
        self.line == Line::Begun
    }

    /// What comes before the next match: indentation, an indent or a dedent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lead(
        &mut self,
        lines: &Lines,
        window: Window<'_>,
        start: usize,
        mode: u16,
    ) -> Option<Lexeme> {
        if self.line == Line::Begun {
            return None;
        }
        if self.line == Line::Start {
            self.line = Line::Blank;
            if lines.modes.word(mode.into()) == 0 {
                return None;
            }
            let end = window.base + self.measure(window.bytes, start - window.base);
            let is_sure =
                |&byte| lines.sure_starts.word(usize::from(mode) << 8 | usize::from(byte)) == 1;
            let fault = window
                .bytes
                .get(end - window.base)
                .filter(|byte| is_sure(*byte))
                .and_then(|_| self.begin());
            if start < end {
                return Some(Lexeme::new(fault.unwrap_or(TokenId::GAP), start, end));
            }
        }
        self.step(lines).map(|token| Lexeme::new(token, start, start))
    }

    /// What stands in for a match, if layout has a say in it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn settle(
        &mut self,
        lines: &Lines,
        window: Window<'_>,
        lexeme: Lexeme,
        is_trivia: bool,
    ) -> Option<Lexeme> {
        let Lexeme { token, span, .. } = lexeme;
        if token.0 == lines.newline {
            let counts = self.line == Line::Begun && self.joined == 0;
            if self.joined == 0 {
                self.line = Line::Start;
            }
            return Some(if counts { lexeme } else { Lexeme { token: TokenId::GAP, ..lexeme } });
        }
        if self.line != Line::Begun {
            if is_trivia {
                self.pass(token, &window.from(span.start)[..span.len()]);
            } else if let Some(token) = self.begin().or_else(|| self.step(lines)) {
                return Some(Lexeme::new(token, span.start, span.start));
            }
        }
        self.nest(lines, token);
        None
    }

    /// Counts a bracket.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn nest(&mut self, lines: &Lines, token: TokenId) {
        if usize::from(token.0) < lines.nesting.len() {
            let change = lines.nesting.word(token.0.into()).cast_signed();
            self.joined_before = self.joined;
            self.joined = (self.joined.cast_signed() + isize::from(change)).max(0).cast_unsigned();
        }
    }

    /// The line end and the dedents that the end of input stands for, as far as the parser wants them.
    /// So an input that stops short is unfinished, and a rule for part of a line can be an entry point.
    pub fn at_end(
        &mut self,
        lines: &Lines,
        mut wanted: impl FnMut(TokenId) -> bool,
    ) -> Option<TokenId> {
        let (newline, dedent) = (TokenId(lines.newline), TokenId(lines.dedent));
        if self.line == Line::Begun && wanted(newline) {
            self.line = Line::Blank;
            return Some(newline);
        }
        while !self.outer.is_empty() && wanted(dedent) {
            self.line = Line::Blank;
            if self.close_block() {
                return Some(dedent);
            }
        }
        None
    }

    /// Follows a token that recovery made up, so that each indent still gets one dedent.
    pub fn pretend(&mut self, lines: &Lines, token: TokenId) {
        if !lines.makes(token) {
            self.nest(lines, token);
        } else if token.0 == lines.newline {
            self.line = if self.line == Line::Begun { Line::Blank } else { self.line };
        } else if token.0 == lines.indent {
            self.made_up += 1;
        } else if self.made_up > 0 {
            self.made_up -= 1;
        } else {
            self.hide_block();
        }
    }

    /// Undoes the token read last, which recovery keeps from the parser.
    pub fn discard(&mut self, lines: &Lines, token: TokenId) {
        if usize::from(token.0) < lines.nesting.len() && lines.nesting.word(token.0.into()) != 0 {
            self.joined = self.joined_before;
        } else if lines.has_blocks && token.0 == lines.indent {
            self.hide_block();
        }
    }

    /// Keeps the line whose faulty indentation was read last in the block that it falls short of.
    pub fn realign(&mut self, misplaced: Misplaced) {
        let outer = self.outer.iter_mut().find(|block| block.columns > self.excused.columns);
        let block = outer.unwrap_or(&mut self.block);
        if misplaced == Misplaced::Block {
            *block = core::mem::take(&mut self.excused);
        }
        (self.width, self.line) = (*block, Line::Due);
    }

    /// The indent or the dedents that would come before a token here.
    pub fn blocks_ahead(&self, lines: &Lines) -> Vec<TokenId> {
        if !lines.has_blocks || self.line == Line::Begun {
            return Vec::new();
        }
        let mut ahead = self.clone();
        if self.line == Line::Start {
            ahead.width = Width::default();
        }
        ahead.begin();
        core::iter::from_fn(|| ahead.step(lines)).collect()
    }

    fn hide_block(&mut self) {
        let (mut depth, mut place) = (self.outer.len(), self.hidden.len());
        while place > 0 && self.hidden[place - 1] == depth {
            (depth, place) = (depth - 1, place - 1);
        }
        if depth > 0 {
            self.hidden.insert(place, depth);
        }
    }

    /// Returns whether the parser knows of the block.
    #[inline]
    fn close_block(&mut self) -> bool {
        let is_hidden = self.hidden.pop_if(|depth| *depth == self.outer.len()).is_some();
        self.block = self.outer.pop().unwrap_or_default();
        !is_hidden
    }

    /// Measures the indentation from `start` on, and returns its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn measure(&mut self, bytes: &[u8], start: usize) -> usize {
        let mut end = run_while::<1, 0x2020>(bytes, start);
        let (mut columns, mut characters) = (end - start, end - start);
        while let Some(&byte) = bytes.get(end).filter(|&&byte| is_indentation(byte)) {
            let from = end;
            (columns, characters) = match byte {
                b'\t' => {
                    end = run_while::<1, 0x0909>(bytes, from);
                    ((columns / TAB + (end - from)) * TAB, characters + (end - from))
                }
                other => {
                    end += 1;
                    if other == b' ' { (columns + 1, characters + 1) } else { (0, 0) }
                }
            };
        }
        self.width = Width { columns, characters };
        end
    }

    /// Takes trivia before a line's first token. After a byte-order mark, or a comment with its line
    /// end, the line starts anew. A backslash keeps the indentation before it.
    #[inline]
    fn pass(&mut self, token: TokenId, text: &[u8]) {
        let restarts = match text {
            [b'\\', b'\n' | b'\r'] | [b'\\', b'\r', b'\n'] => self.width.columns == 0,
            [.., b'\n' | b'\r'] => true,
            _ => token == TokenId::GAP,
        };
        if restarts {
            self.line = Line::Start;
        }
    }

    /// Notes that the line holds a token, and gives the fault in its indentation, if there is one.
    #[inline]
    fn begin(&mut self) -> Option<TokenId> {
        if self.width == self.block {
            self.line = Line::Begun;
            return None;
        }
        self.line = Line::Due;
        let Width { columns, characters } = self.width;
        if columns > self.block.columns && characters > self.block.characters {
            return None;
        }
        if self.outer.iter().rfind(|block| block.columns <= columns) == Some(&self.width) {
            return None;
        }
        self.move_to_nearest()
    }

    /// Moves a line with faulty indentation to the nearest depth that it could have, or the outer of two.
    #[cold]
    fn move_to_nearest(&mut self) -> Option<TokenId> {
        let (faulty, columns) = (self.width, self.width.columns);
        let mut nearest = self.block;
        for &block in self.outer.iter().rev() {
            if block.columns.abs_diff(columns) > nearest.columns.abs_diff(columns) {
                break;
            }
            nearest = block;
        }
        let is_deeper = columns > self.block.columns;
        self.width =
            if is_deeper { Width { columns, characters: nearest.characters + 1 } } else { nearest };
        let fault =
            if self.width.columns == columns { TokenId::MIXED } else { TokenId::MISALIGNED };
        (core::mem::replace(&mut self.excused, faulty) != faulty).then_some(fault)
    }

    /// The next indent or dedent, if one is due.
    #[inline]
    fn step(&mut self, lines: &Lines) -> Option<TokenId> {
        if self.line != Line::Due {
            return None;
        }
        while self.width.columns < self.block.columns {
            if self.close_block() {
                return Some(TokenId(lines.dedent));
            }
        }
        self.line = Line::Begun;
        (self.width.columns > self.block.columns).then(|| {
            self.outer.push(core::mem::replace(&mut self.block, self.width));
            TokenId(lines.indent)
        })
    }
}
