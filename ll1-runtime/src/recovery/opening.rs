//! Plans that open a block whose first line is lost, so that its body and its closer keep their sense.

use alloc::vec::Vec;

use super::lines;
use super::outline::Line;
use super::plan::{Edit, Plan};
use super::search::Search;
use super::state::{Point, REACH};
use super::tokens;
use crate::lexer::Lexer;
use crate::tables::{Language, TokenId};

/// The most tokens that complete the head of a block, as `name ( )` do after `function`.
const MAX_HEAD: usize = 6;

impl<G: Language, L: Lexer> Search<'_, '_, G, L> {
    /// Tries the places where the indentation grows, above the error and above each stray closer.
    pub(super) fn open_blocks(&mut self) {
        let outline = &self.recovery.outline;
        let mut places = Vec::new();
        if tokens::is_block::<G>(self.failure.ahead.token) {
            places.push(self.failure.at);
        }
        let last = outline.lines().len().checked_sub(1);
        for line in self.strays().into_iter().chain(last) {
            places.extend(outline.body_above(line));
        }
        places.extend(last.and_then(|line| outline.body_around(line)));
        places.dedup();
        for at in places {
            if let Some(point) = self.start(at) {
                self.open(&point);
            }
        }
    }

    /// The place of a line near the error that is indented as a body, though the item above it has ended,
    /// with a line of its closer or before an empty line.
    pub(super) fn headless_body(&self) -> Option<usize> {
        let pairs = self.recovery.outline.lines().windows(2).rev();
        let mut near = pairs.take_while(|pair| pair[1].at + REACH > self.failure.at);
        let is_set_off = |above: &Line, line: &Line| {
            above.goals.child.is_some()
                || lines::follows_empty_line(self.recovery.input, line.offset)
        };
        let body = near.find(|pair| pair[1].lacks_head(&pair[0]) && is_set_off(&pair[0], &pair[1]));
        body.map(|pair| pair[1].at)
    }

    fn open(&mut self, point: &Point<L>) {
        let layout = &G::dfa().lines;
        // The block that an indent opens may be on the way out already, as it is after a decorator.
        let remaining =
            if point.at == self.failure.at { 0 } else { self.recovery.remaining(&point.machine) };
        for token in self.insertable(point) {
            let first = Plan { stand_in: Some(token), ..Plan::at(point.at) };
            let way_out = self.way_out_after(point, first).unwrap_or_default();
            for closers in 0..way_out.len().saturating_sub(remaining).min(MAX_HEAD + 1) {
                if Self::is_balanced(&way_out[way_out.len() - closers..]) {
                    let plan = Plan { closers, ..first };
                    self.consider(point, plan);
                    if layout.has_blocks {
                        self.consider(point, plan.editing(Edit::Insert(TokenId(layout.newline))));
                    }
                }
            }
        }
    }
}
