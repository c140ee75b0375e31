//! Skipping to a token that the stack can take, and closing the rules in between.

use alloc::vec;
use alloc::vec::Vec;

use super::state::{AnySink, Goal, Recovery, TRIAL_COST};
use crate::driver::Machine;
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Ending, Language, TokenId};

impl<G: Language, L: Lexer> Recovery<'_, G, L> {
    /// For each terminal, whether a state matches it somewhere on its shortest way out.
    pub(super) fn anchors(&mut self, machine: &Machine) -> Vec<bool> {
        let automaton = G::automaton();
        let mut anchors = vec![false; automaton.terminals.into()];
        let mut seen = vec![false; automaton.states()];
        let mut machine = machine.clone();
        loop {
            self.stack_fuel = self.stack_fuel.saturating_sub(1);
            if !core::mem::replace(&mut seen[usize::from(machine.place.state.0)], true) {
                for token in automaton.tokens() {
                    anchors[usize::from(token.0)] |= machine.matches(automaton, token);
                }
            }
            if machine.force(automaton, 0, &mut ()) == Some(automaton.end()) {
                return anchors;
            }
        }
    }

    /// Skips to one of the `anchors` or to the end, closes rules until it fits, and matches it. At the end
    /// of a prefix, it closes nothing.
    pub(super) fn skip_to(
        &mut self,
        machine: &mut Machine,
        mut anchors: Vec<bool>,
        sink: &mut AnySink<'_>,
    ) -> TokenId {
        let automaton = G::automaton();
        let (mut skipped_to, mut has_skipped) = (machine.offset, false);
        let mut trivia = Vec::new();
        let anchor = loop {
            // Layout ends the last line and its blocks if that is wanted, which a cursor must not.
            let is_open = self.goal == Goal::Sentence || machine.offset < self.input.len();
            let is_anchor = |it: TokenId| is_open && anchors.get(usize::from(it.0)) == Some(&true);
            let lexeme = self.lexer.next(machine.offset, is_anchor);
            machine.offset = lexeme.span.end;
            if lexeme.token == automaton.end() {
                break lexeme;
            } else if is_anchor(lexeme.token) {
                match self.try_anchor(machine, lexeme) {
                    Fit::Never => anchors[usize::from(lexeme.token.0)] = false,
                    // Otherwise the error would leave no flaw in the tree.
                    Fit::After { closers } if has_skipped || closers > 0 => break lexeme,
                    Fit::After { .. } | Fit::Unconfirmed => {}
                }
            }
            trivia.push(lexeme);
            if !automaton.is_trivia(lexeme.token) {
                self.lexer.discard(lexeme.token);
                (skipped_to, has_skipped) = (lexeme.span.end, true);
                trivia.drain(..).for_each(|lexeme| sink.pass(lexeme));
            }
        };
        if self.is_cursor(anchor) {
            return anchor.token;
        }
        self.close_for(machine, anchor.token, skipped_to, sink);
        trivia.into_iter().for_each(|lexeme| sink.pass(lexeme));
        let _ = machine.feed(automaton, usize::MAX, anchor, sink);
        if machine.place.depth > automaton.max_depth {
            // Otherwise errors could nest a value beyond the limit, one rule at a time.
            self.stack_fuel = 0;
        }
        anchor.token
    }

    /// Takes the shortest way out until `token` fits, and gives the number of tokens that this makes up.
    ///
    /// It fits only where the table takes it after a match. After mere returns, the second operator of a
    /// `#[nonassoc]` chain would seem to fit too, and the tokens would be no sentence.
    fn close_for(
        &mut self,
        machine: &mut Machine,
        token: TokenId,
        offset: usize,
        sink: &mut AnySink<'_>,
    ) -> Option<usize> {
        let (automaton, mut closers) = (G::automaton(), 0);
        while !machine.accepts(automaton, token) {
            let closer = loop {
                let (next, step) = automaton.exit(machine.place.state);
                if next == automaton.end() && automaton.ending(step) == Ending::Match {
                    return (token == automaton.end()).then_some(closers);
                } else if let Some(closer) = machine.force(automaton, offset, sink) {
                    break closer;
                }
            };
            // Other modes stay as they are, since the anchor was read in them.
            if G::dfa().lines.has_newline {
                self.lexer.pretend(closer);
            }
            closers += 1;
        }
        Some(closers)
    }

    /// The token after an anchor must match too. Without that, one stray closing bracket could end the
    /// outermost rule, and hide all the rest of the input.
    fn try_anchor(&mut self, machine: &Machine, anchor: Lexeme) -> Fit {
        let (mark, mut trial, layout) = (self.lexer.mark(), machine.clone(), &G::dfa().lines);
        let closers = self.close_for(&mut trial, anchor.token, 0, &mut ());
        let is_sure = self.repair_fuel == 0 || layout.has_blocks && anchor.token.0 == layout.dedent;
        let holds = closers.is_some() && {
            let _ = trial.feed(G::automaton(), usize::MAX, anchor, &mut ());
            is_sure || self.step(&mut trial).map_or_else(|next| self.is_cursor(next), |_| true)
        };
        let copied = self.lexer.rewind(&mark) + machine.place.depth;
        self.spend(TRIAL_COST + closers.unwrap_or(0) + copied);
        match closers {
            Some(closers) if holds => Fit::After { closers },
            Some(_) => Fit::Unconfirmed,
            None => {
                self.stack_fuel = self.stack_fuel.saturating_sub(copied);
                Fit::Never
            }
        }
    }
}

/// Whether skipping can end at a token.
enum Fit {
    After {
        closers: usize,
    },
    /// Not at this one, since the next is refused.
    Unconfirmed,
    /// At no token of this kind.
    Never,
}
