//! The comments that belong to a node.

use alloc::vec::Vec;
use core::iter;

use super::node::{Leaf, Node};
use crate::base::Span;
use crate::base::comments::{self, Before, line_ends};
use crate::tables::Language;

impl<'tree, 'input, G: Language> Node<'tree, 'input, G> {
    /// The comments directly above or before it, back to a blank line, in order. A comment is trivia
    /// that is not white space. One that ends a line of code belongs to that line.
    pub fn leading_comments(
        self,
    ) -> impl DoubleEndedIterator<Item = Leaf<'tree, 'input, G>> + ExactSizeIterator {
        let mut found = Vec::new();
        if let Some((first, code)) = self.tokens().find_map(|leaf| Some((leaf, leaf.code()?))) {
            let earlier = iter::successors(first.previous_leaf(), |leaf| leaf.previous_leaf());
            let gap = earlier.take_while(|leaf| leaf.code().is_none());
            let parts = gap.filter_map(|leaf| leaf.comment().inspect(|_| found.push(leaf)));
            let input = (Before::Nothing, self.tree.text.as_ref());
            let count = comments::count_leading(input, code.start, parts);
            found.truncate(count);
        }
        found.into_iter().rev()
    }

    /// The comments after it on its last line, in order. They may follow a separator or a bracket, and
    /// end where the comments of the next node on that line start.
    pub fn trailing_comments(
        self,
    ) -> impl DoubleEndedIterator<Item = Leaf<'tree, 'input, G>> + ExactSizeIterator {
        let last = self.tokens().rev().find_map(|leaf| Some((leaf, leaf.code()?)));
        last.map_or(Vec::new(), |(leaf, code)| self.comments_after(leaf, code.end)).into_iter()
    }

    fn comments_after(
        self,
        last: Leaf<'tree, 'input, G>,
        mut offset: usize,
    ) -> Vec<Leaf<'tree, 'input, G>> {
        let (input, start) = (self.tree.text.as_ref(), self.raw().first_token);
        // The comments so far, and how many of them a token follows.
        let (mut found, mut enclosed) = (Vec::new(), 0);
        for leaf in iter::successors(last.next_leaf(), |leaf| leaf.next_leaf()) {
            let Some(part) = leaf.comment().or(leaf.code()) else { continue };
            if line_ends(&input[offset..part.start]) > 0 {
                break;
            } else if leaf.is_trivia() {
                found.push(leaf);
                offset = part.end;
            } else if leaf.parent().is_some_and(|parent| parent.raw().first_token > start) {
                found.truncate(enclosed);
                break;
            } else {
                (enclosed, offset) = (found.len(), part.start);
            }
        }
        found
    }
}

impl<G: Language> Leaf<'_, '_, G> {
    /// Its visible part, unless it is trivia.
    fn code(self) -> Option<Span> {
        (!self.is_trivia()).then(|| comments::visible(self.tree.text.as_ref(), self.span()))?
    }

    /// Its visible part, if it is a comment.
    fn comment(self) -> Option<Span> {
        self.is_trivia().then(|| comments::comment(self.tree.text.as_ref(), self.span()))?
    }
}
