//! Plans that put the lexer right: they end a string, a comment or a mode whose end is lost or misread.

use alloc::vec::Vec;

use super::closing::MAX_CLOSERS;
use super::lines;
use super::outline::Goals;
use super::plan::Plan;
use super::resync::{FEW_CLOSERS, MAX_LINES, STRONG_CONFIRMATION};
use super::search::{LongToken, Proof, Search};
use super::state::{Point, REACH};
use super::tokens::{self, QUOTES};
use crate::base::Span;
use crate::lexer::Lexer;
use crate::tables::{Language, TokenId};

/// How many of the long tokens before an error may have lost their end.
const MAX_LONG_TOKENS: usize = 3;

/// The lines at which a comment is tried to end, and the places in a line at which a string is.
const MAX_CUTS: usize = 24;

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    pub(super) fn mend_strings(&mut self) {
        if !L::CAN_JUMP || self.is_over() {
            return;
        }
        let error = self.failure.ahead;
        if error.token == TokenId::INVALID {
            self.end_at_quote(error.span);
        }
        for token in self.suspect_tokens() {
            // An open mode shows only at the end of input, where nothing can confirm a repair.
            let proof = match self.is_at_end() && token.open_modes > 0 {
                true => Proof { tokens: STRONG_CONFIRMATION, from: token.span.start },
                false => self.proof,
            };
            self.proving(proof, |search| search.end_with_a_line(token));
        }
        if tokens::is_long_quote(&self.recovery.input[error.span]) {
            let span = Span::new(error.span.start, self.recovery.input.len());
            self.end_with_a_line(LongToken { at: self.failure.at, span, open_modes: 0 });
        }
        if error.token == TokenId::UNCLOSED {
            self.end_trivia();
        } else if self.is_line_misread() {
            let end = lines::end_of_line(self.recovery.input, error.span.start);
            for at in self.error_and_its_line() {
                if let Some(point) = self.start(at) {
                    let text = if at == self.failure.at { error.span } else { Span::empty(0) };
                    self.end_string(&point, text, end, MAX_CLOSERS);
                }
            }
        }
    }

    /// A string with a bad escape ends with the next quote of its kind.
    fn end_at_quote(&mut self, invalid: Span) {
        let input = self.recovery.input;
        let quote = input[invalid].iter().find(|byte| QUOTES.contains(byte));
        let Some(quote) = quote.filter(|_| invalid.len() > 1) else { return };
        let line = invalid.end..lines::end_of_line(input, invalid.end);
        self.recovery.spend(line.len());
        let mut is_escaped = input[invalid.end - 1] == b'\\';
        for offset in line {
            if input[offset] == *quote && !is_escaped {
                return self.cut(self.failure.at, invalid, offset + 1);
            }
            is_escaped = !is_escaped && input[offset] == b'\\';
        }
    }

    /// The long tokens that may have run past their end. After one that has, code is read as text and
    /// text as code, so the error or the next such token comes soon, unless a mode stays open.
    fn suspect_tokens(&self) -> Vec<LongToken> {
        let (mut next, mut suspects) = (self.failure.at, Vec::new());
        for &token in self.long_tokens.iter().rev() {
            if token.at + 2 * REACH >= next || token.open_modes > 0 {
                suspects.push(token);
                next = token.at;
            }
        }
        suspects.reverse();
        suspects.drain(
            suspects.len().min(1)
                ..suspects.len().saturating_sub(MAX_LONG_TOKENS - 1).max(suspects.len().min(1)),
        );
        suspects
    }

    /// Tries the ends of a token's lines, as far as the next one is not indented more than its own.
    fn end_with_a_line(&mut self, LongToken { at, span, .. }: LongToken) {
        let Some(point) = self.start(at) else { return };
        let (input, outline) = (self.recovery.input, self.recovery.outline.lines());
        let own = outline[..outline.partition_point(|line| line.at <= at)].last();
        let mut least = own.map_or(0, |line| line.indentation);
        let (mut end, mut tried) = (lines::end_of_line(input, span.start), 0);
        while let Some((next, indentation)) = lines::next_line(input, end) {
            // If only its closer came after the cut, that would open a string and set all others wrong.
            let is_closer =
                |rest: &[u8]| rest.len() <= 3 && rest.iter().all(|it| QUOTES.contains(it));
            if next > span.end
                || self.is_over()
                || next < span.end && is_closer(&input[next..span.end]) && at < self.failure.at
            {
                return;
            }
            if tried < 2 || indentation < least || indentation == least && tried < MAX_LINES {
                let most = if tried == 0 { MAX_CLOSERS } else { FEW_CLOSERS };
                self.end_string(&point, span, end, most);
                tried += 1;
            }
            (least, end) = (least.min(indentation), lines::end_of_line(input, next));
            self.recovery.spend(1 + end - next);
        }
        // The token holds the end of the last line.
        if end <= span.end {
            self.end_string(&point, span, end, MAX_CLOSERS);
        }
    }

    /// Skips to the `end` of a line, with a string in place of the `text` if that starts as one.
    fn end_string(&mut self, point: &Point<L>, text: Span, end: usize, most: usize) {
        let goals = self.goals_after(point, end);
        self.close_string(point, text, end, goals, most);
    }

    fn close_string(
        &mut self,
        point: &Point<L>,
        text: Span,
        end: usize,
        goals: Goals,
        most: usize,
    ) {
        let string = tokens::whole_string::<G>(&self.recovery.input[text]);
        let stand_in = string.filter(|&it| point.machine.clone().accepts(G::automaton(), it));
        self.close_some(point, Plan { stand_in, ..Plan::at(point.at).skipping(end) }, goals, most);
    }

    /// Ends the token `at` within its line.
    fn cut(&mut self, at: usize, text: Span, end: usize) {
        if let Some(point) = self.start(at) {
            self.close_string(&point, text, end, Goals::default(), FEW_CLOSERS);
        }
    }

    /// A comment that is never closed ends with one of its first lines.
    fn end_trivia(&mut self) {
        let Some(point) = self.start(self.failure.at) else { return };
        let (input, outside) = (self.recovery.input, self.recovery.lexer.open_modes());
        let (mut offset, mut opener) = (point.machine.offset, point.machine.offset);
        while offset < input.len() {
            if self.recovery.lexer.open_modes() <= outside {
                opener = offset;
            }
            offset = self.recovery.lex(offset).span.end;
        }
        self.proving(Proof { tokens: STRONG_CONFIRMATION, from: opener }, |search| {
            let mut end = lines::end_of_line(input, opener);
            for _ in 0..MAX_LINES {
                let Some((next, _)) = lines::next_line(input, end) else { break };
                search.consider(&point, Plan::at(point.at).skipping(end));
                end = lines::end_of_line(input, next);
            }
        });
    }

    /// Whether the error's line ends inside a token or a mode.
    fn is_line_misread(&mut self) -> bool {
        let (input, error) = (self.recovery.input, self.failure.ahead);
        let is_broken = |token| matches!(token, TokenId::INVALID | TokenId::UNFINISHED);
        let Some(mut point) = self.start(self.failure.at) else { return false };
        let end = lines::end_of_line(input, error.span.start);
        let mut last = self.recovery.read(&mut point.machine);
        while last.span.end < end {
            last = self.recovery.lex(last.span.end);
        }
        let ends_with_quote = input[..end].last().is_some_and(|byte| QUOTES.contains(byte));
        is_broken(last.token) && (last.span.len() > 1 || ends_with_quote)
            || is_broken(error.token) && self.failure.open_modes > 0 && error.span.start == end
    }

    /// If the rest of such a line opens a block, its string must end before that: tries each place
    /// where a word ends in it.
    pub(super) fn cut_inside_line(&mut self) {
        if !L::CAN_JUMP || !self.is_line_misread() {
            return;
        }
        let (input, error) = (self.recovery.input, self.failure.ahead.span);
        let line = self.recovery.outline.lines().last().map_or(0, |line| line.at);
        for (point, lexeme) in self.recent().iter().rev().take_while(|it| it.0.at >= line) {
            let span = lexeme.span;
            self.recovery.resume(point);
            let opener = tokens::opening_quote(&input[span]).map(|(opener, _)| opener.len());
            let is_text = self.recovery.lexer.open_modes() > 0 && span.len() > 1;
            let Some(start) = opener.or(is_text.then_some(0)) else { continue };
            let inside = span.start + start..span.end.min(lines::end_of_line(input, span.start));
            self.recovery.spend(inside.len());
            let is_cut = |&at: &usize| b",;:)]} .".contains(&input[at]) && input[at - 1] != b' ';
            for end in inside.filter(|&at| at > 0).filter(is_cut).take(MAX_CUTS) {
                let proof = Proof { from: error.start.max(end), ..self.proof };
                self.proving(proof, |search| {
                    search.close_string(point, span, end, Goals::default(), 1);
                });
            }
        }
    }
}
