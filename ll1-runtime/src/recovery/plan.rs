//! A repair, and carrying it out.

use alloc::vec::Vec;

use super::state::{AnySink, Recovery};
use super::tokens;
use crate::base::Span;
use crate::driver::Machine;
use crate::lexer::{Lexeme, Lexer, Misplaced, Origin};
use crate::tables::{Language, TokenId};

/// What to do before the token `at`, in this order.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub at: usize,
    /// The offset at which lexing starts anew.
    pub skip_to: Option<usize>,
    /// A token that stands in for what is skipped or lost.
    pub stand_in: Option<TokenId>,
    /// How many tokens of the shortest way out are made up.
    pub closers: usize,
    pub edit: Option<Edit>,
}

#[derive(Clone, Copy)]
pub(super) enum Edit {
    Insert(TokenId),
    Delete,
    Replace(TokenId),
    /// Skips faulty indentation, and keeps its line in the block that it falls short of.
    Realign(Misplaced),
}

impl Plan {
    pub fn at(at: usize) -> Self {
        Self { at, skip_to: None, stand_in: None, closers: 0, edit: None }
    }

    pub fn skipping(self, end: usize) -> Self {
        Self { skip_to: Some(end), ..self }
    }

    pub fn editing(self, edit: Edit) -> Self {
        Self { edit: Some(edit), ..self }
    }
}

impl<G: Language, L: Lexer> Recovery<'_, G, L> {
    /// Returns whether the parser could take it. Only the real parser has a sink.
    pub(super) fn carry_out(
        &mut self,
        machine: &mut Machine,
        plan: Plan,
        sink: Option<&mut AnySink<'_>>,
    ) -> bool {
        let (automaton, is_real, mut nothing) = (G::automaton(), sink.is_some(), ());
        let sink = sink.unwrap_or(&mut nothing);
        match plan.skip_to {
            Some(end) if L::CAN_JUMP && !is_real => machine.offset = end.max(machine.offset),
            Some(end) => self.skip_text(machine, end, sink),
            None => {}
        }
        if plan.stand_in.is_some_and(|token| !self.insert(machine, token, sink)) {
            return false;
        }
        self.close(machine, plan, sink);
        if let Some(edit @ (Edit::Delete | Edit::Replace(_) | Edit::Realign(_))) = plan.edit {
            let deleted = machine.read(automaton, self.lexer, sink);
            self.spend(deleted.span.len());
            match edit {
                Edit::Realign(misplaced) => self.lexer.realign(misplaced),
                _ => self.lexer.discard(deleted.token),
            }
            let is_indentation = matches!(deleted.token, TokenId::MISALIGNED | TokenId::MIXED);
            if is_indentation && !matches!(edit, Edit::Replace(_)) {
                self.end_blocks(machine, deleted.span.start, sink);
            }
            sink.pass(deleted);
        }
        match plan.edit {
            Some(Edit::Insert(token) | Edit::Replace(token)) => self.insert(machine, token, sink),
            _ => true,
        }
    }

    /// Matches the dedents of a line before its faulty indentation, which starts at `offset`, so that this
    /// is no flaw of the blocks above.
    fn end_blocks(&mut self, machine: &mut Machine, offset: usize, sink: &mut AnySink<'_>) {
        let (automaton, dedent) = (G::automaton(), TokenId(G::dfa().lines.dedent));
        for token in self.lexer.blocks_ahead() {
            if token != dedent || !machine.accepts(automaton, dedent) {
                return;
            }
            self.lex(machine.offset);
            let _ = machine.feed(automaton, usize::MAX, Lexeme::new(dedent, offset, offset), sink);
        }
    }

    fn insert(&mut self, machine: &mut Machine, token: TokenId, sink: &mut AnySink<'_>) -> bool {
        self.lexer.pretend(token);
        Self::make_up(machine, token, Origin::Inserted, sink)
    }

    pub(super) fn make_up(
        machine: &mut Machine,
        token: TokenId,
        origin: Origin,
        sink: &mut AnySink<'_>,
    ) -> bool {
        let lexeme = Lexeme { token, origin, span: Span::empty(machine.offset) };
        machine.feed(G::automaton(), usize::MAX, lexeme, sink).is_ok()
    }

    /// Makes up the plan's closers.
    fn close(&mut self, machine: &mut Machine, plan: Plan, sink: &mut AnySink<'_>) {
        self.spend(plan.closers);
        let Some(closers) = Self::shortcut(machine, plan.closers) else {
            return (0..plan.closers).for_each(|_| self.lexer.pretend(Self::force(machine, sink)));
        };
        let is_edit = closers.len() == 1 && plan.skip_to.is_none();
        let origin = if is_edit { Origin::Inserted } else { Origin::Forced };
        for token in closers {
            self.lexer.pretend(token);
            Self::make_up(machine, token, origin, sink);
        }
    }

    /// Takes the shortest way out for one token.
    fn force(machine: &mut Machine, sink: &mut AnySink<'_>) -> TokenId {
        loop {
            if let Some(token) = machine.force(G::automaton(), machine.offset, sink) {
                return token;
            }
        }
    }

    /// Fewer tokens that lead as far as the next `count` of the way out. The table's way out of a
    /// deferred choice cannot see the rules below: it may end Python's `f(x` as a generator.
    fn shortcut(machine: &Machine, count: usize) -> Option<Vec<TokenId>> {
        if G::readings().routes.is_empty() || count < 2 {
            return None;
        }
        let (mut forced, mut machine) = (machine.clone(), machine.clone());
        let way = Vec::from_iter((0..count).map(|_| Self::force(&mut forced, &mut ())));
        let mut shortcut = Vec::new();
        for part in way.split_inclusive(|&token| tokens::is_closer::<G>(token)) {
            let last = part.len() - 1;
            let jumps =
                tokens::is_closer::<G>(part[last]) && machine.accepts(G::automaton(), part[last]);
            for &token in &part[if jumps { last } else { 0 }..] {
                Self::make_up(&mut machine, token, Origin::Forced, &mut ()).then_some(())?;
                shortcut.push(token);
            }
        }
        (shortcut.len() < count).then_some(shortcut)
    }

    /// Passes over the text up to `end`, as if it opened and closed nothing.
    fn skip_text(&mut self, machine: &mut Machine, end: usize, sink: &mut AnySink<'_>) {
        let mark = self.lexer.mark();
        while machine.offset < end {
            let mut lexeme = self.lex(machine.offset);
            let stop = if L::CAN_JUMP { lexeme.span.end.min(end) } else { lexeme.span.end };
            // The opener of a comment is a flaw of the tree too, since that may lack its end.
            let is_flaw = match G::automaton().is_trivia(lexeme.token) {
                true => tokens::switch::<G>(lexeme.token).pushes.is_some(),
                false => stop < lexeme.span.end,
            };
            if is_flaw {
                lexeme.token = TokenId::INVALID;
            }
            (lexeme.span.end, machine.offset) = (stop, stop);
            if !lexeme.span.is_empty() {
                sink.pass(lexeme);
            }
        }
        if L::CAN_JUMP {
            self.lexer.rewind(&mark);
        }
    }
}
