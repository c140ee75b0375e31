//! What to say of text that is no token.

use alloc::vec;
use core::fmt::{self, Display, Formatter};

use super::facts::Facts;
use super::fault::Fault;
use crate::base::{Escaped, Span};
use crate::lexer::longest::class_of;
use crate::tables::{Dfa, TokenId};

/// The bytes of the longest escape that is shown whole.
const MAX_ESCAPE: usize = 10;

/// The characters of a token that a message shows.
const MAX_SHOWN: usize = 32;

/// Writes input between backticks, of which `before` ends in the first.
#[inline(never)]
pub(super) fn quote(f: &mut Formatter<'_>, before: &str, text: &[u8]) -> fmt::Result {
    f.write_str(before)?;
    Escaped { text, limit: MAX_SHOWN }.fmt(f)?;
    f.write_str("`")
}

/// A token whose pattern matched for a while.
pub(super) struct Halfway<'a> {
    label: &'static str,
    flaw: Flaw,
    /// The text at fault, and where that is from the start of the token.
    text: &'a [u8],
    pub culprit: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flaw {
    NotClosed,
    NotFinished,
    Character,
    Escape,
}

impl<'a> Halfway<'a> {
    pub fn find(facts: &Facts<'a>) -> Option<Self> {
        let (dfa, Fault { found, text: rest, span, .. }) = (facts.dfa, facts.fault);
        let Some((TokenId::INVALID | TokenId::UNFINISHED, _)) = found else { return None };
        // Where the start of a token cannot be seen, that is the news, and not what follows it.
        let token =
            rest.get(..span.len()).filter(|it| dfa.classes > 0 && !it.trim_ascii().is_empty())?;
        // The mode is not known, but one that has an expected token with this start will do.
        let (mut start, mut modes) = (0, 1);
        while let Some(more) = dfa.switches.rows().map(|row| row[1]).find(|&mode| mode > modes) {
            modes = more;
        }
        let (state, pattern) = loop {
            start += 1;
            (start <= modes).then_some(())?;
            let (state, read) = walk(dfa, start, token);
            // A token that matched was refused by a function or a condition, for reasons of its own.
            if let Some((pattern, is_whole)) = nearest(facts, state, modes > 1).filter(|_| read > 0)
                && (read < token.len()) == is_whole
                && (!is_whole || token.len() == rest.len())
            {
                break (state, pattern);
            }
        };

        let line = token.split(|&byte| byte == b'\n').next()?;
        let is_quoted = line.iter().take(3).any(|byte| matches!(byte, b'"' | b'\'' | b'`'));
        let (mut start, mut end) = (token.len(), token.len() + 1);
        let mut flaw = Flaw::Character;
        if rest.get(start).is_none_or(|next| is_quoted && matches!(next, b'\n' | b'\r')) {
            flaw = if is_quoted { Flaw::NotClosed } else { Flaw::NotFinished };
            (start, end) = (0, line.trim_ascii_end().len());
        } else {
            while dfa.unicode && rest.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
                end += 1;
            }
            // A space can come next in a string, but not within an escape.
            if let Some(at) = token.iter().rposition(|&byte| byte == b'\\')
                && start - at <= MAX_ESCAPE
                && walk(dfa, state, b" ").1 == 0
            {
                (flaw, start) = (Flaw::Escape, at);
            }
        }
        let mut label = facts.description(pattern);
        // A token without a label goes by its name, which is in capitals.
        if line.starts_with(b"\"") && !label.bytes().any(|byte| byte.is_ascii_lowercase()) {
            label = "a string";
        }
        Some(Self { label, flaw, text: rest.get(start..end)?, culprit: Span { start, end } })
    }

    pub fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let before = match self.flaw {
            Flaw::NotClosed => " is not closed: `",
            Flaw::NotFinished => " is not finished: `",
            Flaw::Character => " cannot go on with `",
            Flaw::Escape => {
                quote(f, "invalid escape `", self.text)?;
                // In a mode, the escape is a token of its own.
                if self.culprit.start == 0 {
                    return Ok(());
                }
                f.write_str(" in ")?;
                return f.write_str(self.label);
            }
        };
        f.write_str(self.label)?;
        quote(f, before, self.text)
    }
}

/// The last state that the text leads to, and the bytes that were read up to it.
#[inline(never)]
pub(super) fn walk(dfa: &Dfa, mut state: u16, text: &[u8]) -> (u16, usize) {
    let mut read = 0;
    while let Some((class, width)) = class_of(dfa, text.get(read..).unwrap_or_default())
        && let next @ 1.. = dfa.transition(state, class)
    {
        (state, read) = (next, read + width);
    }
    (state, read)
}

/// The pattern that the fewest further characters would match, and whether it takes none.
#[inline(never)]
fn nearest(facts: &Facts<'_>, start: u16, must_be_expected: bool) -> Option<(u16, bool)> {
    let Facts { dfa, automaton, .. } = facts;
    // A queue, linked through the states that it has held. The dead state ends it.
    let mut after = vec![0; dfa.accepts.len()];
    let (mut state, mut last) = (start, start);
    while state != 0 {
        for [token, _] in dfa.accepts.get(state).rows() {
            if automaton.is_terminal(TokenId(token))
                && facts.literal(token).is_empty()
                && (!must_be_expected || facts.is_expected(token))
            {
                return Some((token, state == start));
            }
        }
        for class in 0..dfa.classes {
            let next = dfa.transition(state, class);
            if next != 0 && next != last && after[usize::from(next)] == 0 {
                (after[usize::from(last)], last) = (next, next);
            }
        }
        state = after[usize::from(state)];
    }
    None
}
