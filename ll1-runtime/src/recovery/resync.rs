//! Plans that give up whole lines.

use alloc::vec::Vec;

use super::closing::MAX_CLOSERS;
use super::lines;
use super::outline::Goals;
use super::plan::Plan;
use super::search::{Distance, Proof, Search};
use super::state::Point;
use super::tokens;
use crate::lexer::Lexer;
use crate::tables::Language;

/// The lines of one indentation before which skipping is tried to end.
pub(super) const MAX_LINES: usize = 100;

/// The lines that may be given up where a lesser repair gets past them.
pub(super) const FEW_LINES: usize = 4;

/// Beyond the first line, no more tokens than these are made up without a goal.
pub(super) const FEW_CLOSERS: usize = 3;

/// Text is only given up where this many tokens bear that out.
pub(super) const STRONG_CONFIRMATION: usize = 8;

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// Gives up the rest of the error's line, and as few lines after it as will do. If a lesser repair
    /// leads to another error, that one must not be skipped with them.
    pub(super) fn skip_lines(&mut self) {
        let outline = self.recovery.outline.lines();
        let indentation = outline.last().map_or(0, |line| line.indentation);
        // A `return` that strays to the top can leave no way to go on.
        let at_rest = outline.iter().rfind(|line| line.remaining == 0 && line.at < self.failure.at);
        let (near, far) = (self.error_and_its_line(), Vec::from_iter(at_rest.map(|line| line.at)));
        let limit = match self.best {
            None => usize::MAX,
            Some((Distance::Offset(offset), _)) => offset,
            Some(_) => return,
        };
        for places in [near, far] {
            let points = Vec::from_iter(places.into_iter().filter_map(|at| self.start(at)));
            let proof = Proof { tokens: STRONG_CONFIRMATION, ..self.proof };
            self.proving(proof, |search| search.skip_from(&points, indentation, limit));
            if self.best.is_some() {
                return;
            }
        }
    }

    /// Skipping may end before the next line, and before those that are indented no more than any since.
    fn skip_from(&mut self, points: &[Point<L>], mut least: usize, limit: usize) {
        let (input, error) = (self.recovery.input, self.failure.ahead.span);
        let (lesser, mut tried) = (self.best.map(|best| best.0), 0);
        let mut left = if lesser.is_some() { FEW_LINES } else { usize::MAX };
        let mut end = lines::end_of_line(input, error.start);
        while let Some((next, indentation)) = lines::next_line(input, end)
            && (end < limit || end == limit && tried == 0)
            && left > 0
            && !points.is_empty()
            && !self.is_over()
            && self.best.map(|best| best.0) == lesser
        {
            if tried == 0 || indentation < least || indentation == least && tried < MAX_LINES {
                let most = if tried == 0 { MAX_CLOSERS } else { FEW_CLOSERS };
                for point in points {
                    let goals = self.goals_after(point, end);
                    self.close_some(point, Plan::at(point.at).skipping(end), goals, most);
                }
                tried = if indentation < least { 1 } else { tried + 1 };
            } else if least == 0 && tried >= MAX_LINES {
                return;
            }
            // Layout has a say only where a line holds a token.
            if self.holds_token(&points[0], next) {
                least = least.min(indentation);
            }
            (end, left) = (lines::end_of_line(input, next), left - 1);
            self.recovery.spend(1 + end - next);
        }
    }

    /// Whether the text at `offset` is more than a comment.
    fn holds_token(&mut self, point: &Point<L>, offset: usize) -> bool {
        if !L::CAN_JUMP {
            return true;
        }
        self.recovery.resume(point);
        let mut lexeme = self.recovery.lex(offset);
        while tokens::is_block::<G>(lexeme.token) {
            lexeme = self.recovery.lex(offset);
        }
        !G::automaton().is_trivia(lexeme.token)
    }

    /// What the indentation of the line after `end` asks of a parser that skips there from the point.
    pub(super) fn goals_after(&mut self, point: &Point<L>, mut end: usize) -> Goals {
        let input = self.recovery.input;
        let indentation = loop {
            match lines::next_line(input, end) {
                Some((next, _)) if !self.is_over() && !self.holds_token(point, next) => {
                    end = lines::end_of_line(input, next)
                }
                line => break line.map_or(0, |(_, indentation)| indentation),
            }
        };
        let outline = &self.recovery.outline;
        let count = outline.lines().partition_point(|line| line.at <= point.at);
        outline.goals(count, indentation).0
    }
}
