//! Trees as an outline and as a Graphviz picture.

use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::iter;

use super::{Element, Leaf, Node, Tree};
use crate::base::Escaped;
use crate::tables::{Kind, Language};

/// Deeper lines give their depth as a number, so that the outline grows linearly with the tree.
const MAX_INDENT: usize = 64;

/// The characters of a label in a picture.
const MAX_LABEL: usize = 80;

impl<G: Language> Tree<'_, G> {
    /// The tree in Graphviz's DOT language, without trivia. Missing and skipped tokens are red.
    #[must_use]
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("digraph tree {\n  ordering=out;\n");
        let mut path: Vec<usize> = Vec::new();
        for (id, (depth, element)) in self.outline().enumerate() {
            let (label, style) = match element {
                Element::Node(node) => (node.rule().name().to_string(), ""),
                Element::Leaf(leaf) if leaf.is_missing() || leaf.is_skipped() => {
                    (leaf.to_string(), ", shape=box, color=red")
                }
                Element::Leaf(leaf) => (leaf.to_string(), ", shape=box"),
            };
            let label = cut(label).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
            let _ = writeln!(dot, "  n{id} [label=\"{label}\"{style}];");
            path.truncate(depth);
            if let Some(parent) = path.last() {
                let field = element.field_name().unwrap_or_default();
                let _ = writeln!(dot, "  n{parent} -> n{id} [label=\"{field}\"];");
            }
            path.push(id);
        }
        dot + "}\n"
    }

    /// The root's outline, between the tokens that recovery skipped before and after it.
    fn outline(&self) -> impl Iterator<Item = (usize, Element<'_, '_, G>)> {
        let held = self.root().token_range();
        let outside = |tokens: core::ops::Range<usize>| {
            let leaves = tokens.map(|index| Leaf::new(self, index));
            leaves.filter(|leaf| leaf.is_skipped()).map(|leaf| (0, Element::Leaf(leaf)))
        };
        outside(0..held.start)
            .chain(outline(self.root()))
            .chain(outside(held.end..self.tokens().len()))
    }
}

/// Graphviz refuses a very long label.
fn cut(mut label: String) -> String {
    if let Some((end, _)) = label.char_indices().nth(MAX_LABEL) {
        label.replace_range(end.., "…");
    }
    label
}

/// A node and all below it but trivia, parents first, each with its depth.
fn outline<'t, 'i, G: Language>(
    node: Node<'t, 'i, G>,
) -> impl Iterator<Item = (usize, Element<'t, 'i, G>)> {
    let mut waiting = vec![(0, Element::Node(node))];
    iter::from_fn(move || {
        let (depth, element) = waiting.pop()?;
        if let Element::Node(node) = element {
            let first = waiting.len();
            let shown = node.elements().filter(|e| !e.as_leaf().is_some_and(Leaf::is_trivia));
            waiting.extend(shown.map(|element| (depth + 1, element)));
            waiting[first..].reverse();
        }
        Some((depth, element))
    })
}

fn write_outline<'t, 'i: 't, G: Language>(
    f: &mut fmt::Formatter<'_>,
    lines: impl Iterator<Item = (usize, Element<'t, 'i, G>)>,
) -> fmt::Result {
    for (depth, element) in lines {
        write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
        if depth > MAX_INDENT {
            write!(f, "[{depth}] ")?;
        }
        if let Some(field) = element.field_name() {
            write!(f, "{field}: ")?;
        }
        match element {
            Element::Node(node) => writeln!(f, "{node:?}")?,
            Element::Leaf(leaf) => writeln!(f, "{leaf:?}")?,
        }
    }
    Ok(())
}

impl<G: Language> fmt::Display for Tree<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_outline(f, self.outline())
    }
}

impl<G: Language> fmt::Debug for Tree<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The outline of this node and all below it.
impl<G: Language> fmt::Display for Node<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_outline(f, outline(*self))
    }
}

impl<G: Language> fmt::Debug for Node<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.rule().name(), self.span())
    }
}

/// The kind and the text, as in an outline.
impl<G: Language> fmt::Display for Leaf<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.text().as_ref();
        let name = self.kind().map_or(&[][..], |kind| kind.name().as_bytes());
        let escaped = |text| Escaped { text, limit: usize::MAX };
        if self.is_missing() {
            return write!(f, "missing {}", escaped(name));
        }
        if self.is_skipped() {
            f.write_str("skipped ")?;
        }
        if !name.is_empty() && name != text {
            write!(f, "{} ", escaped(name))?;
        }
        write!(f, "`{}`", escaped(text))
    }
}

impl<G: Language> fmt::Debug for Leaf<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} {:?}", self.span())
    }
}

/// As its node or its token.
impl<G: Language> fmt::Display for Element<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Leaf(leaf) => leaf.fmt(f),
        }
    }
}
