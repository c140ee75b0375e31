//! Describing a syntax error. None of this is generic, so it is compiled once.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Write};

use crate::Span;
use crate::driver::{Machine, Refusal};
use crate::lexer::Lexeme;
use crate::location::Location;
use crate::lookahead;
use crate::tables::{Automaton, Names, Step, TokenId};

/// The characters of a token that a message shows.
const MAX_SHOWN: usize = 32;

/// An error, apart from the value of a failed action.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    pub cause: Cause,
    pub span: Span,
    pub location: Location,
    /// Sorted.
    pub expected: Vec<u16>,
    pub message: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    UnexpectedToken,
    UnexpectedEnd,
    InvalidToken,
    UnfinishedToken,
    TooDeep,
    TooLarge,
    Action,
}

impl Fault {
    /// A fault at which nothing in particular was expected.
    pub fn plain(cause: Cause, span: Span, location: Location, message: String) -> Self {
        Self { cause, span, location, expected: Vec::new(), message }
    }
}

/// A parser that has just refused a token.
pub(crate) struct Refused<'a> {
    pub automaton: &'a Automaton,
    pub names: &'a Names,
    pub machine: &'a Machine,
    pub refusal: Refusal,
    pub ahead: Lexeme,
}

impl Refused<'_> {
    /// The end of input is reported where something more should have followed.
    pub fn span(&self) -> Span {
        if self.is_at_end() { Span::empty(self.machine.last.end) } else { self.ahead.span }
    }

    fn is_at_end(&self) -> bool {
        [self.automaton.end(), TokenId::UNCLOSED].contains(&self.ahead.token)
    }

    /// Describes the error in a whole input, moving `location` to it.
    #[cold]
    pub fn in_input(&self, input: &[u8], location: &mut Location) -> Fault {
        self.describe(&input[self.ahead.span], location.seek(input, self.span().start))
    }

    /// Describes the error, given the text of the token and the location of [`Self::span`].
    #[cold]
    pub fn describe(&self, text: &[u8], location: Location) -> Fault {
        if self.refusal == Refusal::TooDeep {
            let limit = self.automaton.max_depth;
            let message = format!("the input is nested too deeply (the limit is {limit})");
            return Fault::plain(Cause::TooDeep, self.span(), location, message);
        }
        let mut steps = lookahead::expected(self.automaton, self.machine);
        if self.ahead.token == TokenId::UNCLOSED {
            steps.retain(|&(token, _)| token != self.automaton.end());
        }
        let cause = match self.ahead.token {
            _ if self.is_at_end() => Cause::UnexpectedEnd,
            TokenId::INVALID => Cause::InvalidToken,
            TokenId::UNFINISHED => Cause::UnfinishedToken,
            _ => Cause::UnexpectedToken,
        };
        let message = self.message(cause, &steps, text);
        let expected = in_order(self.automaton, &steps);
        Fault { cause, span: self.span(), location, expected, message }
    }

    fn message(&self, cause: Cause, expected: &[(TokenId, Step)], text: &[u8]) -> String {
        if self.ahead.token == TokenId::UNCLOSED {
            return "the input ends inside a comment or other trivia that is never closed".into();
        }
        let mut message = self.list(expected);
        message += if expected.is_empty() { "unexpected " } else { ", found " };
        let shown = Escaped { text, limit: MAX_SHOWN };
        let _ = match cause {
            Cause::InvalidToken if text.is_empty() => write!(message, "an invalid token"),
            Cause::InvalidToken => write!(message, "invalid token `{shown}`"),
            Cause::UnfinishedToken => write!(message, "unfinished token `{shown}`"),
            // The end of input, a line end or an indent is better named than shown.
            _ if text.trim_ascii().is_empty() => {
                message.write_str(self.names.descriptions[self.description(self.ahead.token)])
            }
            _ => write!(message, "`{shown}`"),
        };
        message
    }

    /// "expected a, b or c", with each labelled rule in place of the tokens that would start it.
    fn list(&self, expected: &[(TokenId, Step)]) -> String {
        let mut listed = vec![false; self.names.descriptions.len()];
        for &(token, step) in expected {
            listed[self.automaton.label(step).map_or(self.description(token), usize::from)] = true;
        }
        let mut left = listed.iter().filter(|&&listed| listed).count();
        let mut list = String::from(if left == 0 { "" } else { "expected " });
        for (description, _) in self.names.descriptions.iter().zip(listed).filter(|pair| pair.1) {
            left -= 1;
            list += description;
            list += ["", " or ", ", "][left.min(2)];
        }
        list
    }

    fn description(&self, token: TokenId) -> usize {
        self.names.described.word(token.0.into()).into()
    }
}

/// The tokens of `steps`, sorted.
pub(crate) fn in_order(automaton: &Automaton, steps: &[(TokenId, Step)]) -> Vec<u16> {
    let mut present = vec![false; automaton.terminals.into()];
    for (token, _) in steps {
        present[usize::from(token.0)] = true;
    }
    (0..automaton.terminals).filter(|&token| present[usize::from(token)]).collect()
}

/// Shows at most `limit` characters of input on one line, with nothing that a terminal would obey.
pub(crate) struct Escaped<'a> {
    pub text: &'a [u8],
    pub limit: usize,
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown =
            &self.text[..self.text.len().min(self.limit.saturating_add(1).saturating_mul(4))];
        let units = shown
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err)));
        for (index, unit) in units.enumerate() {
            match unit {
                _ if index == self.limit => return f.write_char('…'),
                Err(byte) => write!(f, "\\x{byte:02X}")?,
                Ok(c) if c.is_control() || is_invisible(c) => write!(f, "{}", c.escape_default())?,
                Ok(c) => f.write_char(c)?,
            }
        }
        Ok(())
    }
}

/// Odd spaces, marks of no width, and controls of direction.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{A0}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202F}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}')
}
