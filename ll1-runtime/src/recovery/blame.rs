//! Finding the opener that a plan closes.

use super::lines::is_line_end;
use super::plan::{Edit, Plan};
use super::search::Search;
use super::tokens;
use crate::base::Span;
use crate::lexer::Lexer;
use crate::tables::Language;

/// How far from the start of its line an opener is looked for.
const MAX_TOKENS: usize = 64;

const PAIRS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// The outermost bracket, keyword or quote that the plan closes at the end of a line.
    pub(super) fn blame(&mut self, plan: Plan) -> Option<Span> {
        let literal = tokens::literal::<G>;
        if plan.closers == 0 && !matches!(plan.edit, Some(Edit::Insert(_)))
            || plan.stand_in.is_some()
        {
            return None;
        }
        let point = self.point(plan.at)?;
        let way_out = self.recovery.way_out(&point.machine);
        let next = self.recovery.read(&mut point.machine.clone());
        let before_line_end = is_line_end(&self.recovery.input[next.span]);
        let lines = self.recovery.outline.lines();
        let count = match plan.edit {
            Some(Edit::Insert(token)) if plan.closers == 0 => usize::from(
                way_out.last() == Some(&token)
                    && (before_line_end || lines.iter().any(|line| line.at == plan.at)),
            ),
            _ => plan.closers,
        };
        let bracket =
            |token| PAIRS.iter().find(|pair| literal(token).starts_with(pair.1)).map(|pair| pair.0);
        let is_word = |token| literal(token).starts_with(char::is_alphabetic);
        let lowest = way_out.len() - count;
        let height = (lowest..way_out.len()).find(|&height| {
            let token = way_out[height];
            bracket(token).is_some()
                || tokens::switch::<G>(token).pops
                || height == lowest && is_word(token) && plan.skip_to.is_none()
        })?;
        let closer = way_out[height];

        let index =
            lines.iter().rposition(|line| line.at <= plan.at && line.remaining <= height)?;
        let (line, next_line) = (lines[index].at, lines.get(index + 1).map_or(plan.at, |it| it.at));
        let mut machine = self.point(line)?.machine;
        // The tokens that remain after the opener, and its span. A bracket may be on the way out long
        // before it is opened.
        let mut opener: Option<(usize, Span)> = None;
        for at in line..plan.at.min(line + MAX_TOKENS) {
            let is_final = |(remaining, _)| bracket(closer).is_none() || remaining == height + 1;
            if at >= next_line && opener.is_some_and(is_final) {
                break;
            }
            let lexeme = self.recovery.step(&mut machine).ok()?;
            let way_out = self.recovery.way_out(&machine);
            if way_out.get(height) != Some(&closer) {
                opener = None;
            } else if bracket(closer).map_or(opener.is_none(), |sign| {
                literal(lexeme.token).ends_with(sign)
                    && opener.is_none_or(|(remaining, _)| way_out.len() < remaining)
            }) {
                opener = Some((way_out.len(), lexeme.span));
            }
        }
        // A word on the way out need not be a closer: it may be the shortest operand, as `nil` is.
        opener.map(|(_, span)| span).filter(|&span| {
            !is_word(closer)
                || self.recovery.input[span].first().is_some_and(u8::is_ascii_alphabetic)
        })
    }
}
