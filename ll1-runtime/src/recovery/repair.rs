//! Plans that edit one token.

use alloc::vec::Vec;
use core::ops::RangeBounds;

use super::lines;
use super::plan::{Edit, Plan};
use super::search::Search;
use super::state::{Point, REACH};
use super::tokens::{self, SEPARATORS, literal};
use crate::lexer::{Lexeme, Lexer, Misplaced};
use crate::tables::{Language, TokenId};

const CLOSERS: [&str; 5] = ["\n", ")", "]", "}", ":"];

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// Tries the tokens at these `places`: the nearest to the error first, and there the cheapest edit.
    pub(super) fn edit_tokens(&mut self, places: impl RangeBounds<usize>) {
        let mut recent = self.recent();
        recent.retain(|(point, _)| places.contains(&point.at));
        // In `select a, from t`, the keyword says more than the separator.
        if let [.., (point, before), (_, refused)] = &recent[..]
            && point.at + 1 == self.failure.at
            && SEPARATORS.contains(&literal::<G>(before.token))
            && literal::<G>(refused.token).starts_with(char::is_alphabetic)
        {
            self.consider(point, Plan::at(point.at).editing(Edit::Delete));
        }
        for (point, next) in recent.iter().rev() {
            if self.is_over() {
                return;
            }
            for edit in self.edits(point, *next) {
                self.consider(point, Plan::at(point.at).editing(edit));
            }
        }
    }

    /// The tokens within an edit's reach, up to the error, and the place before each.
    pub(super) fn recent(&mut self) -> Vec<(Point<L>, Lexeme)> {
        let first = self.failure.at.saturating_sub(REACH).max(self.points[0].at);
        let mut recent = Vec::new();
        let Some(mut machine) = self.start(first).map(|point| point.machine.window()) else {
            return recent;
        };
        for at in first..=self.failure.at {
            let point = Point::new(at, &machine, self.recovery.lexer);
            let next = self.recovery.step(&mut machine);
            recent.push((point, next.unwrap_or_else(|refused| refused)));
            if next.is_err() {
                break;
            }
        }
        recent
    }

    /// The edits of the `next` token, cheapest first. Punctuation and keywords are cheaper to drop or
    /// to invent than tokens whose text says something.
    fn edits(&mut self, point: &Point<L>, next: Lexeme) -> Vec<Edit> {
        let is_literal =
            |token| !G::automaton().is_terminal(token) || !literal::<G>(token).is_empty();
        let mut tokens = self.insertable(point);
        tokens.retain(|&token| !self.swallows_lines(point, token, next.span.end));
        let (literals, patterns) = tokens.split_at(tokens.partition_point(|&it| is_literal(it)));

        let mut edits: Vec<Edit> = literals.iter().copied().map(Edit::Insert).collect();
        edits.insert(if is_literal(next.token) { 0 } else { edits.len() }, Edit::Delete);
        edits.extend(literals.iter().copied().map(Edit::Replace));
        edits.extend(patterns.iter().copied().map(Edit::Insert));
        edits.extend(patterns.iter().copied().map(Edit::Replace));
        if next.token == TokenId::MISALIGNED {
            edits.splice(1..1, [Misplaced::Line, Misplaced::Block].map(Edit::Realign));
        }
        if !self.may_go(point, next) {
            edits.retain(|edit| matches!(edit, Edit::Insert(_)));
        }
        edits
    }

    /// The tokens that may be made up here: separators and closers, other literals, and then patterns.
    /// Otherwise `f(a b)` would be mended with whichever operator the grammar names first.
    pub(super) fn insertable(&mut self, point: &Point<L>) -> Vec<TokenId> {
        let mut ranks = [Vec::new(), Vec::new(), Vec::new()];
        self.recovery.spend(G::automaton().terminals.into());
        for (token, _) in point.machine.expected(G::automaton()) {
            let text = literal::<G>(token);
            let is_plain = SEPARATORS.contains(&text) || CLOSERS.contains(&text);
            if token != G::automaton().end()
                && !tokens::is_block::<G>(token)
                && !self.swallows_lines(point, token, point.machine.offset)
            {
                ranks[usize::from(!is_plain) + usize::from(text.is_empty())].push(token);
            }
        }
        ranks.concat()
    }

    /// Whether the token enters a mode that would take the lines below `offset` for text. Anything
    /// parses then.
    fn swallows_lines(&mut self, point: &Point<L>, token: TokenId, mut offset: usize) -> bool {
        let Some(mode @ 1..) = tokens::switch::<G>(token).pushes else { return false };
        self.recovery.resume(point);
        self.recovery.lexer.pretend(token);
        let (input, inside) = (self.recovery.input, self.recovery.lexer.open_modes());
        while offset < input.len() && self.recovery.lexer.open_modes() >= inside {
            // Such text may go on to the end of input, so it is not read.
            if self.recovery.lexer.open_modes() == inside
                && tokens::passes_line_end::<G>(mode, &input[offset..])
            {
                return true;
            }
            let Lexeme { token, span, .. } = self.recovery.lex(offset);
            if input[span].iter().any(|&byte| lines::is_break(byte)) {
                return !G::automaton().is_trivia(token);
            }
            offset = span.end;
        }
        false
    }

    /// Whether a token may be dropped. That must not join two lines that can each stand alone, leave
    /// a block without its end, or lose the lines that an unclosed string holds.
    fn may_go(&mut self, point: &Point<L>, Lexeme { token, span, .. }: Lexeme) -> bool {
        let (input, layout, last) = (self.recovery.input, &G::dfa().lines, point.machine.last);
        if layout.makes(token) {
            return layout.has_blocks && token.0 == layout.indent;
        }
        if token.is_declared() && lines::is_line_end(&input[span]) {
            return last.end == 0 || lines::is_line_end(&input[last]) || self.is_continued(point);
        }
        let is_cut = L::CAN_JUMP
            && !token.is_declared()
            && self.long_tokens.last().is_some_and(|it| it.span == span);
        token != G::automaton().end() && !is_cut
    }

    /// Whether the token after this line end could not have started the line that it ends.
    fn is_continued(&mut self, line_end: &Point<L>) -> bool {
        let line = self.recovery.outline.lines().iter().rfind(|line| line.at <= line_end.at);
        let Some(mut start) = line.map(|line| line.at).and_then(|at| self.point(at)) else {
            return false;
        };
        let mut machine = self.recovery.resume(line_end);
        self.recovery.read(&mut machine);
        let next = self.recovery.read(&mut machine).token;
        !tokens::literal::<G>(next).is_empty() && !start.machine.accepts(G::automaton(), next)
    }
}
