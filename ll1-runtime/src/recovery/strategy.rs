//! The order in which plans are tried. Of two that get equally far, the earlier wins, so those with
//! the best evidence come first.

use super::closing::Closing;
use super::search::{Choice, Distance, Search};
use super::state::{Failure, Recovery};
use crate::lexer::Lexer;
use crate::tables::Language;

impl<G: Language, L: Lexer> Recovery<'_, G, L> {
    /// The best plan for an error, if any is borne out.
    pub(super) fn choose(&mut self, failure: &Failure) -> Option<Choice> {
        if self.repair_fuel == 0 {
            return None;
        }
        let mut search = Search::new(self, failure);
        let closing = search.close_suspects();
        if closing.is_none_or(|closing| !closing.is_sure) {
            search.mend_strings();
            if search.is_indented {
                search.close_last_line();
                search.drop_strays();
            }
            search.end_lines();
            // One edit can often join a body without a head to the item above, which was whole.
            let body = search.headless_body();
            search.edit_tokens(body.unwrap_or(0)..);
            search.close_at_error();
            search.cut_inside_line();
            if search.is_indented {
                search.open_blocks();
            }
            if let Some(body) = body {
                search.edit_tokens(..body);
            }
            search.skip_lines();
        }

        let (plan, is_in_doubt) = match (search.best, closing) {
            (Some((_, plan)), None) => (plan, false),
            // A plan that closes rules some lines below may close that one too, and so hide an error.
            (Some((Distance::Rest, plan)), Some(closing))
                if plan.closers == 0 || search.is_near_error(closing.plan.at) =>
            {
                (plan, false)
            }
            (_, Some(Closing { plan, .. })) => (plan, true),
            (None, None) => return None,
        };
        Some(Choice { plan, opener: search.blame(plan), is_in_doubt })
    }
}
