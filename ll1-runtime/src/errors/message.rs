//! A fault in words. Most programs link this file, so it is written for size.

use core::fmt::{self, Formatter};

use super::facts::Facts;
use super::fault::{Cause, Fault};
use super::invalid::{Halfway, quote};
use super::list;
use crate::base::Span;
use crate::tables::TokenId;

impl Facts<'_> {
    /// The text at fault.
    pub fn focus(&self) -> Span {
        let Fault { span, found, .. } = *self.fault;
        let Span { start, end } = match (Halfway::find(self), found) {
            (Some(halfway), _) => halfway.culprit,
            (None, Some((TokenId::INVALID, _))) => Span::new(0, self.fault.shown().len()),
            _ => return span,
        };
        Span::new(span.start + start, span.start + end)
    }

    pub fn write_message(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (Fault { cause, expected, found, .. }, text) = (self.fault, self.fault.shown());
        let Some((token, _)) = *found else {
            return f.write_str(str::from_utf8(text).unwrap_or_default());
        };
        let whole = match token {
            _ if *cause == Cause::TooDeep => {
                let limit = self.automaton.max_depth;
                return write!(f, "the input is nested too deeply (the limit is {limit})");
            }
            TokenId::UNCLOSED => {
                "the input ends inside a comment or other trivia that is never closed"
            }
            TokenId::MISALIGNED => "this indentation matches no enclosing block",
            TokenId::MIXED => "this indentation mixes tabs and spaces, so its depth is unclear",
            _ => "",
        };
        if !whole.is_empty() {
            return f.write_str(whole);
        } else if let Some(halfway) = Halfway::find(self) {
            return halfway.write(f);
        }
        list::write(f, self)?;
        f.write_str(if expected.is_empty() { "unexpected " } else { ", found " })?;
        let before = match cause {
            Cause::InvalidToken if text.is_empty() => return f.write_str("an invalid token"),
            Cause::InvalidToken => "invalid token `",
            Cause::UnfinishedToken => "unfinished token `",
            // The end of input, a line end or an indent is better named than shown.
            _ if text.trim_ascii_start().is_empty() => {
                return f.write_str(self.description(token.0));
            }
            _ => "`",
        };
        quote(f, before, text)?;
        if text == b"\r" { f.write_str(", a carriage return") } else { Ok(()) }
    }
}
