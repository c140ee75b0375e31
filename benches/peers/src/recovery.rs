//! What tree-sitter makes of damaged text.

use std::ops::Range;

use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::sitter;

pub struct Sitter(Parser);

/// A text's tree, as an editor keeps it between keystrokes.
pub struct Parsed(Tree);

impl Sitter {
    pub fn lua() -> Self {
        Self(sitter::parser(tree_sitter_lua::LANGUAGE.into()))
    }

    pub fn python() -> Self {
        Self(sitter::parser(tree_sitter_python::LANGUAGE.into()))
    }

    pub fn parse(&mut self, text: &str) -> Parsed {
        Parsed(self.0.parse(text, None).expect("it has no time limit"))
    }

    /// Parses `text` with the help of the `old` tree, whose text lacked the byte at `offset`.
    /// That byte is no line end, and stands at this row and column.
    pub fn reparse(
        &mut self,
        old: &Parsed,
        text: &str,
        offset: usize,
        (row, column): (usize, usize),
    ) -> Parsed {
        let mut old = old.0.clone();
        old.edit(&InputEdit {
            start_byte: offset,
            old_end_byte: offset,
            new_end_byte: offset + 1,
            start_position: Point::new(row, column),
            old_end_position: Point::new(row, column),
            new_end_position: Point::new(row, column + 1),
        });
        Parsed(self.0.parse(text, Some(&old)).expect("it has no time limit"))
    }
}

impl Parsed {
    /// The top-level nodes, and whether recovery left each alone.
    pub fn statements(&self) -> Vec<(Range<usize>, bool)> {
        let (root, mut cursor) = (self.0.root_node(), self.0.walk());
        let nodes = root.named_children(&mut cursor).filter(|node| node.kind() != "comment");
        nodes.map(|it| (it.byte_range(), !it.has_error())).collect()
    }

    /// The errors that an editor would show: each missing token, and each outermost error node.
    pub fn errors(&self) -> usize {
        let (mut cursor, mut pending, mut errors) = (self.0.walk(), vec![self.0.root_node()], 0);
        while let Some(node) = pending.pop() {
            if node.is_error() || node.is_missing() {
                errors += 1;
            } else {
                let before = pending.len();
                pending.extend(node.children(&mut cursor).filter(|child| child.has_error()));
                // A missing token can be hidden, and then shows only in its parent.
                errors += usize::from(node.has_error() && pending.len() == before);
            }
        }
        errors
    }
}
