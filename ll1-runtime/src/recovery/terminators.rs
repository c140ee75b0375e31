//! Plans for lines that each lack their last token, as when one forgets the `;` line after line.
//!
//! A trial of a single edit stops at the next such line, so dropping those lines would seem better.

use super::lines;
use super::plan::{Edit, Plan};
use super::resync::FEW_LINES;
use super::search::{Distance, Search};
use super::state::Recovery;
use super::stretch::Halt;
use super::tokens::{self, SEPARATORS};
use crate::driver::{Machine, Refusal};
use crate::lexer::{Lexer, Origin};
use crate::tables::{Language, TokenId};

/// The later lines that a trial gives the token. That is more than a plan may skip to get past them.
const MAX_REPEATS: usize = 8;

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// Ends the line above the error with a token, and judges that as if later lines got it too.
    pub(super) fn end_lines(&mut self) {
        let starts_line = lines::starts_line(self.recovery.input, self.failure.ahead.span);
        if !starts_line || self.is_at_end() || self.is_over() {
            return;
        }
        let next = self.recovery.way_out(&self.failure.machine).last().copied();
        let next = next.filter(|&token| is_sign(tokens::literal::<G>(token)));
        let is_separator = |&token: &TokenId| SEPARATORS.contains(&tokens::literal::<G>(token));
        let separators = G::automaton().tokens().filter(is_separator);
        let mut point = None;
        for token in separators.chain(next.filter(|token| !is_separator(token))) {
            let (plan, mut machine) = (Plan::at(self.failure.at), self.failure.machine.window());
            // Most errors are told from this kind without reading anything again.
            if Recovery::<G, L>::make_up(&mut machine, token, Origin::Inserted, &mut ())
                && Recovery::<G, L>::feed(&mut machine, self.failure.ahead).is_ok()
                && let Some(point) = point.get_or_insert_with(|| self.start(plan.at))
                && let plan = plan.editing(Edit::Insert(token))
                && let Some(mut machine) = self.after(point, plan)
            {
                let distance = self.repeat(&mut machine, token);
                self.offer(plan, distance);
            }
        }
    }

    /// How far the parser gets with the token on later lines too. If none needs it, this is a plain edit.
    fn repeat(&mut self, machine: &mut Machine, token: TokenId) -> Distance {
        let (mut reached, mut halt) = (self.failure.ahead.span.start, self.run_to_horizon(machine));
        let mut repeats = 0;
        while let Halt::Refused(Refusal::Unexpected, ahead) = halt
            && repeats < MAX_REPEATS
            && ahead.span.start > reached
            && lines::starts_line(self.recovery.input, ahead.span)
            && is_near(&self.recovery.input[reached..ahead.span.start])
            && Recovery::<G, L>::make_up(machine, token, Origin::Inserted, &mut ())
            && Recovery::<G, L>::feed(machine, ahead).is_ok()
        {
            (reached, repeats) = (ahead.span.start, repeats + 1);
            let is_end = ahead.token == G::automaton().end();
            halt = if is_end { Halt::Accepted } else { self.run_to_horizon(machine) };
        }
        match halt {
            _ if repeats == 0 => Distance::Unconfirmed,
            Halt::Accepted => Distance::Rest,
            Halt::Paused => Distance::Horizon,
            Halt::Refused(_, ahead) => Distance::Offset(ahead.span.start),
        }
    }
}

/// A keyword is more likely misspelt or replaced than forgotten twice.
fn is_sign(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_punctuation())
}

/// Whether the text between two errors is so short that a plan could skip it.
fn is_near(between: &[u8]) -> bool {
    let lines = between.split(|&byte| lines::is_break(byte));
    lines.filter(|line| !line.trim_ascii().is_empty()).nth(FEW_LINES).is_none()
}
