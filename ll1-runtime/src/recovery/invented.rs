//! What recovery itself has opened. If it has to close that too, the input is not to blame.

use alloc::vec::Vec;

use super::plan::{Edit, Plan};
use super::state::{Failure, Invented, Recovery};
use super::tokens::{self, SEPARATORS};
use crate::driver::Machine;
use crate::lexer::{Lexer, Origin};
use crate::tables::{Language, TokenId};

impl<G: Language, L: Lexer> Recovery<'_, G, L> {
    /// The way out before a plan, if that could open something.
    pub(super) fn before_invention(
        &mut self,
        machine: &Machine,
        plan: Plan,
    ) -> Option<Vec<TokenId>> {
        let may_open = |token| {
            !tokens::is_closer::<G>(token) && !SEPARATORS.contains(&tokens::literal::<G>(token))
        };
        // What stands in for skipped text is a whole string.
        let invents = plan.stand_in.is_some() && plan.skip_to.is_none()
            || matches!(plan.edit, Some(Edit::Insert(it) | Edit::Replace(it)) if may_open(it));
        invents.then(|| self.way_out(machine))
    }

    /// Notes what a repair has closed, and what it has added to the way out that it had `before`.
    pub(super) fn note_repair(&mut self, before: Option<Vec<TokenId>>, machine: &Machine) {
        self.forget_closed(machine);
        let Some(before) = before else { return };
        let after = self.way_out(machine);
        let below = before.iter().zip(&after).take_while(|(old, new)| old == new).count();
        self.invented.extend(after.get(below).map(|&closer| Invented { closer, below }));
    }

    /// Whether the refused token lacks nothing but closers for what was made up.
    pub(super) fn is_own_fault(&mut self, failure: &Failure) -> bool {
        if self.invented.is_empty() {
            return false;
        }
        let trail = core::mem::take(&mut self.trail);
        let (mut machine, start) = (self.resume(&trail[0]), trail[0].at);
        self.trail = trail;
        for _ in start..failure.at {
            if self.invented.is_empty() || self.repair_fuel == 0 || self.step(&mut machine).is_err()
            {
                self.invented.clear();
                return false;
            }
            self.forget_closed(&machine);
        }
        for Invented { closer, below } in self.invented.clone().into_iter().rev() {
            if self.remaining(&machine) != below + 1
                || !Self::make_up(&mut machine, closer, Origin::Forced, &mut ())
            {
                return false;
            } else if Self::feed(&mut machine.clone(), failure.ahead).is_ok() {
                return true;
            }
        }
        false
    }

    fn forget_closed(&mut self, machine: &Machine) {
        if !self.invented.is_empty() {
            let remaining = self.remaining(machine);
            while self.invented.pop_if(|it| it.below >= remaining).is_some() {}
        }
    }
}
