//! Reading the text before an error again, to outline its lines and to find its long tokens.

use super::search::{LongToken, Search};
use super::state::{Point, REACH};
use super::{lines, tokens};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::Language;

/// The tokens between the places from which that text can be read once more.
const STRIDE: usize = 64;

/// The tokens after which a suspect is unlikely to be cleared.
const RIPE: usize = 256;

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// Reads on towards the error. Stops early, and returns false, at a suspect from the line `fresh`
    /// on that is worth trying at once.
    pub(super) fn survey(&mut self, fresh: usize) -> bool {
        let last = self.points.last().expect("a search starts with a point");
        let (mut at, mut kept) = (last.at, last.at);
        let (mut machine, automaton) = (self.recovery.resume(last), G::automaton());
        let (input, error) = (self.recovery.input, self.failure.at);
        loop {
            let ahead = self.recovery.read(&mut machine);
            let is_end = at == error && ahead.span.start == input.len();
            let mut stops = false;
            if let Some(indentation) = lines::indentation(input, ahead.span).or(is_end.then_some(0))
            {
                let remaining = self.recovery.remaining(&machine);
                self.recovery.outline.push(at, ahead.span.start, indentation, remaining);
                stops = self.has_ripe_suspect(fresh, at);
            }
            self.note(at, ahead);
            if at == error || self.recovery.repair_fuel == 0 {
                return true;
            }
            let _ = machine.feed(automaton, automaton.max_depth, ahead, &mut ());
            at += 1;
            if stops || at + REACH == error || at - kept >= STRIDE.max(machine.place.depth) {
                self.points.push(Point::new(at, &machine, self.recovery.lexer));
                kept = at;
            }
            if stops {
                return false;
            }
        }
    }

    fn has_ripe_suspect(&self, fresh: usize, at: usize) -> bool {
        let outline = &self.recovery.outline;
        let (mut suspects, is_at_end) = (outline.suspects(fresh), self.is_at_end());
        suspects.next().is_some_and(|first| {
            suspects.next_back().unwrap_or(first).indentation == 0
                || is_at_end && first.at + RIPE <= at
        })
    }

    #[inline]
    fn note(&mut self, at: usize, Lexeme { token, span, .. }: Lexeme) {
        let (text, open_modes) = (&self.recovery.input[span], self.recovery.lexer.open_modes());
        if tokens::switch::<G>(token).pops {
            let inside = self.long_tokens.iter_mut().rev();
            inside.take_while(|it| it.open_modes > open_modes).for_each(|it| it.open_modes = 0);
        }
        if text.iter().any(|&byte| lines::is_break(byte))
            && tokens::literal::<G>(token).is_empty()
            && !lines::is_line_end(text)
        {
            self.long_tokens.push(LongToken { at, span, open_modes });
        }
    }
}
