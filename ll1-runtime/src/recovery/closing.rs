//! Plans that close rules: where the indentation says that they end, or else at the error.

use alloc::vec::Vec;

use super::lines;
use super::outline::{Goals, Line};
use super::plan::{Edit, Plan};
use super::search::{Distance, RESTS, Search};
use super::state::Point;
use super::stretch::Halt;
use super::tokens::{self, SEPARATORS};
use crate::lexer::Lexer;
use crate::tables::{Language, TokenId};

/// The suspect lines, and the stray closers, that are tried at a time.
const MAX_SUSPECTS: usize = 12;
const MAX_STRAYS: usize = 4;

/// The most tokens that are made up without a goal.
pub(super) const MAX_CLOSERS: usize = 16;

/// A plan that the indentation asks for, and that was not seen to mend the error.
#[derive(Clone, Copy)]
pub(super) struct Closing {
    pub plan: Plan,
    /// Whether that evidence is enough, whatever else could be done about the error.
    pub is_sure: bool,
}

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// Surveys the text before the error, and tries its suspects on the way.
    pub(super) fn close_suspects(&mut self) -> Option<Closing> {
        let (mut fresh, mut closing) = (if self.is_indented { 0 } else { usize::MAX }, None);
        loop {
            let is_whole = self.survey(fresh);
            let outline = &self.recovery.outline;
            let suspects = Vec::from_iter(outline.suspects(fresh).take(MAX_SUSPECTS));
            fresh = fresh.max(outline.lines().len().saturating_sub(1));
            for line in suspects {
                closing = self.close_before(line);
                // What follows is suspect for the same reason.
                if closing.is_some() {
                    fresh = usize::MAX;
                    break;
                }
            }
            if is_whole || self.is_over() || closing.is_some_and(|closing| closing.is_sure) {
                return closing;
            }
        }
    }

    fn close_before(&mut self, line: Line) -> Option<Closing> {
        let point = self.before_line(line)?;
        let (has_body, mut closing) = (line.goals.child.is_some(), None);
        let is_telling = has_body || self.is_at_end();
        for plan in self.closings(&point, Plan::at(point.at), line.goals, has_body) {
            let Some(mut machine) = self.after(&point, plan) else { continue };
            let rests = if has_body { RESTS + 1 } else { usize::MAX };
            let halt = self.approach(&mut machine, rests);
            if matches!(halt, Halt::Paused) && self.recovery.rests.len() >= rests {
                return Some(Closing { plan, is_sure: true });
            }
            if self.judge(plan, &mut machine, halt) == Distance::Same
                && is_telling
                && self.recovery.remaining(&machine)
                    < self.recovery.remaining(&self.failure.machine)
            {
                closing = closing.or(Some(Closing { plan, is_sure: self.is_at_end() }));
            }
        }
        closing
    }

    /// Whether the token `at` is on the line of the error, or on the one above.
    pub(super) fn is_near_error(&self, at: usize) -> bool {
        self.recovery.outline.lines().iter().nth_back(1).is_none_or(|line| line.at <= at)
    }

    /// Closes what is open before the line of the error.
    pub(super) fn close_last_line(&mut self) {
        let Some(&line) = self.recovery.outline.lines().last() else { return };
        // At the end of input that is a guess, unless the text stops short of its indentation.
        let above = self.recovery.outline.lines().iter().nth_back(1);
        if line.at == self.failure.at
            && self.is_at_end()
            && above.is_none_or(|it| it.indentation == 0)
        {
            return;
        }
        let Some(point) = self.before_line(line) else { return };
        for plan in self.closings(&point, Plan::at(point.at), line.goals, true) {
            self.consider(&point, plan);
        }
    }

    /// The place for closers before a line. If the line end above is a token that only separates, they
    /// go before that, so that it can separate what they close from the line.
    fn before_line(&mut self, line: Line) -> Option<Point<L>> {
        let point = self.start(line.at)?;
        if !G::dfa().lines.has_newline
            && lines::is_line_end(&self.recovery.input[point.machine.last])
            && let Some(above) = line.at.checked_sub(1).and_then(|at| self.start(at))
            && self.recovery.remaining(&above.machine) == line.remaining
        {
            return Some(above);
        }
        Some(point)
    }

    /// The places of the last lines whose closer is indented too far for what it closed, and of the
    /// lines after them.
    pub(super) fn strays(&self) -> Vec<usize> {
        let strays = &self.recovery.outline.strays;
        strays[strays.len().saturating_sub(MAX_STRAYS)..].to_vec()
    }

    /// Drops such a closer: its own opener is lost.
    pub(super) fn drop_strays(&mut self) {
        for stray in self.strays() {
            let lines = self.recovery.outline.lines();
            let (at, next) = (lines[stray].at, lines[stray + 1].at);
            let Some(point) = self.start(at) else { continue };
            let first = self.recovery.read(&mut point.machine.clone());
            if tokens::literal::<G>(first.token).is_empty() {
                continue;
            }
            self.consider(&point, Plan::at(at).editing(Edit::Delete));
            if let Some(end) = self.start(next).filter(|_| next - at > 1) {
                self.consider(&point, Plan::at(at).skipping(end.machine.offset));
            }
        }
    }

    /// Closes any few rules at the error, or before its line.
    pub(super) fn close_at_error(&mut self) {
        let (input, error) = (self.recovery.input, self.failure.ahead.span);
        for at in self.error_and_its_line() {
            if let Some(point) = self.start(at) {
                let ends_line = at == self.failure.at && lines::is_line_end(&input[error]);
                let goals = match ends_line {
                    true => self.goals_after(&point, error.start),
                    false => Goals::default(),
                };
                self.close_some(&point, Plan::at(at), goals, MAX_CLOSERS);
            }
        }
    }

    /// The place of the error, and that of the first token on its line if that is another.
    pub(super) fn error_and_its_line(&self) -> Vec<usize> {
        let (error, line) = (self.failure.at, self.recovery.outline.lines().last());
        Vec::from_iter([error].into_iter().chain(line.map(|it| it.at).filter(|&at| at < error)))
    }

    /// After `first`, closes as much as the goals ask for, or else up to `most` tokens.
    pub(super) fn close_some(&mut self, point: &Point<L>, first: Plan, goals: Goals, most: usize) {
        let Some(way_out) = self.way_out_after(point, first) else { return };
        let wanted = Self::counts(&way_out, goals);
        let others = usize::from(first.skip_to.is_none())..=way_out.len().min(most);
        for closers in wanted.iter().copied().chain(others.filter(|it| !wanted.contains(it))) {
            if Self::is_balanced(&way_out[way_out.len() - closers..]) {
                self.consider(point, Plan { closers, ..first });
            }
        }
        for closers in wanted {
            for plan in self.separated(&way_out, Plan { closers, ..first }) {
                self.consider(point, plan);
            }
        }
    }

    pub(super) fn way_out_after(&mut self, point: &Point<L>, plan: Plan) -> Option<Vec<TokenId>> {
        let machine = self.after(point, Plan { skip_to: None, ..plan })?;
        Some(self.recovery.way_out(&machine))
    }

    /// The plans that bring the remaining tokens down to a goal, and may then put in a separator.
    fn closings(&mut self, point: &Point<L>, at: Plan, goals: Goals, separates: bool) -> Vec<Plan> {
        let way_out = self.recovery.way_out(&point.machine);
        let mut plans = Vec::new();
        for closers in Self::counts(&way_out, goals).into_iter().filter(|&count| count > 0) {
            let plan = Plan { closers, ..at };
            // One token that the rest bears out is a repair, which actions may build on.
            plans.push(match way_out.last() {
                Some(&token) if closers == 1 => at.editing(Edit::Insert(token)),
                _ => plan,
            });
            if separates {
                plans.extend(self.separated(&way_out, plan));
            }
        }
        plans
    }

    /// The plan with each separator after its closers, unless that would stand in for a line end.
    fn separated(&self, way_out: &[TokenId], plan: Plan) -> Vec<Plan> {
        let ends_line = |&token: &TokenId| {
            G::dfa().lines.makes(token)
                || lines::is_line_end(tokens::literal::<G>(token).as_bytes())
        };
        if way_out[..way_out.len() - plan.closers].last().is_some_and(ends_line) {
            return Vec::new();
        }
        let is_separator = |&token: &TokenId| SEPARATORS.contains(&tokens::literal::<G>(token));
        let separators = G::automaton().tokens().filter(is_separator);
        separators.map(|token| plan.editing(Edit::Insert(token))).collect()
    }

    /// How many tokens it takes to reach each goal. Layout may bring the last of them itself.
    fn counts(way_out: &[TokenId], goals: Goals) -> Vec<usize> {
        let mut counts = Vec::new();
        for goal in [goals.sibling, goals.child].into_iter().flatten() {
            let closers = way_out.len().saturating_sub(goal);
            let before_layout =
                way_out.iter().rev().take(closers).position(|&token| G::dfa().lines.makes(token));
            for count in before_layout.into_iter().chain([closers]) {
                if !counts.contains(&count) && Self::is_balanced(&way_out[way_out.len() - count..])
                {
                    counts.push(count);
                }
            }
        }
        counts
    }

    /// Whether each indent among the tokens has its dedent, which the lexer would never bring.
    pub(super) fn is_balanced(closers: &[TokenId]) -> bool {
        let last = closers.iter().find(|&&token| tokens::is_block::<G>(token));
        last.is_none_or(|token| token.0 == G::dfa().lines.dedent)
    }
}
