//! Finding a node's parent without storing it.
//!
//! In post-order, the parent is the first later node whose subtree reaches back to the child. A
//! pyramid of minima finds that node in logarithmic time, for a sixteenth of a byte a node.

use alloc::vec::Vec;

use super::RawNode;

const FAN: usize = 64;

/// Level 0 holds the least `first_node` of every `FAN` nodes, and each level sums up the one below.
#[derive(Clone)]
pub(super) struct Parents(Vec<Vec<u32>>);

impl Parents {
    pub fn new(nodes: &[RawNode]) -> Self {
        let mut levels = Vec::new();
        if nodes.len() > FAN {
            levels.push(minima(nodes, |node| node.first_node));
        }
        while let Some(level) = levels.last().filter(|level| level.len() > FAN) {
            levels.push(minima(level, |&least| least));
        }
        Self(levels)
    }

    /// The first node from `from` on whose subtree starts at or before `target`.
    pub fn reaching(&self, nodes: &[RawNode], from: usize, target: usize) -> Option<usize> {
        let find = |height: usize, from: usize| {
            let reach = |index: usize| match height.checked_sub(1) {
                None => nodes.get(index).map(|node| node.first_node),
                Some(level) => self.0[level].get(index).copied(),
            };
            (from..(from / FAN + 1) * FAN).find(|&i| reach(i).is_some_and(|r| r as usize <= target))
        };
        let (mut height, mut from) = (0, from);
        let mut found = loop {
            match find(height, from) {
                Some(found) => break found,
                None if height == self.0.len() => return None,
                None => (height, from) = (height + 1, from / FAN + 1),
            }
        };
        for height in (0..height).rev() {
            found = find(height, found * FAN)?;
        }
        Some(found)
    }
}

fn minima<T>(items: &[T], key: impl Fn(&T) -> u32) -> Vec<u32> {
    items.chunks(FAN).map(|chunk| chunk.iter().map(&key).fold(u32::MAX, u32::min)).collect()
}
