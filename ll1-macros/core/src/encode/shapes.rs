//! What each effect does to a tree.

use ll1_layout::draft::TableDraft;
use ll1_layout::{Shape, Shapes, ShapesDraft, optional};

use super::effects::Effects;
use crate::base::{Idx, IndexVec, Interner};
use crate::data::automaton::Automaton;
use crate::data::markers::{Anchor, Marker, NodeShape};
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, Rule, RuleId};
use crate::limits;

pub fn encode(
    grammar: &Grammar,
    automaton: &Automaton,
    effects: &Effects,
) -> Result<ShapesDraft, TooLarge> {
    let is_shaped = grammar.rules.map(Rule::is_shaped);
    let mut links = Interner::<usize, _>::starting_with([0; 4]);
    let mut table = |add: fn(&mut Changes, &Marker)| {
        let mut rows = Vec::new();
        for (number, markers) in effects.sequences.iter().enumerate() {
            let mut parts = markers.split(|marker| **marker == Marker::Shift);
            let [before, mut after] = [parts.next(), parts.next()].map(|part| {
                let mut changes = Changes { grammar, is_shaped: &is_shaped, shapes: Vec::new() };
                part.unwrap_or_default().iter().for_each(|marker| add(&mut changes, marker));
                changes.shapes
            });
            let mut field = 0;
            if let [Shape::NameToken { field: name }, ..] = after[..] {
                after.remove(0);
                field = name;
            }
            let [before, after] = [before, after].map(|shapes| {
                shapes.iter().rfold(0, |next, shape| links.intern(shape.encode(next)) as u16)
            });
            let width = match effects.details.get(number) {
                Some((deed, _)) if deed.route.index() != 0 => {
                    automaton.deferred.routes[deed.route].moves.len().word()
                }
                Some((_, None)) if number < effects.first_matching.into() && before == 0 => 0,
                _ => 1,
            };
            rows.push(Shapes::effect(before, field, after, width));
        }
        rows
    };
    let effects = TableDraft::of(table(|changes, marker| changes.add(marker)));
    let is_shaped = is_shaped.contains(&true);
    let unshaped =
        if is_shaped { table(|changes, marker| changes.add_unshaped(marker)) } else { Vec::new() };
    let unshaped = TableDraft::of(unshaped.into_iter().map(|[before, after, ..]| [before, after]));
    TooLarge::check(links.len(), limits::TABLE_ROWS, "distinct sequences of nodes")?;
    Ok(ShapesDraft {
        is_shaped,
        effects,
        unshaped,
        links: TableDraft::of(links.iter().copied()),
        entries: TableDraft::of(grammar.entries.iter().map(|&id| [grammar.rules[id].kind.word()])),
    })
}

/// The shapes between two tokens. Markers that are next to one another are fused where one shape does
/// both, or none. A name goes before the openings, so that those can still fuse with their ends.
struct Changes<'a> {
    grammar: &'a Grammar,
    is_shaped: &'a IndexVec<RuleId, bool>,
    shapes: Vec<Shape>,
}

impl Changes<'_> {
    fn add(&mut self, marker: &Marker) {
        match *marker {
            Marker::Open(anchor) => self.open(anchor),
            Marker::Close(rule) if !self.is_shaped[rule] => {
                self.close(self.grammar.rules[rule].kind.word())
            }
            Marker::Make(NodeShape::Node(kind)) => self.close(kind.word()),
            Marker::Make(NodeShape::Collapse { kind, starts_plainly }) => {
                self.collapse(kind.word(), starts_plainly)
            }
            Marker::Make(NodeShape::Dissolve { is_located }) => self.dissolve(is_located),
            Marker::NameToken(field) => self.name_token(optional(Some(field.word()))),
            Marker::NameNode(field) => self.name_node(optional(Some(field.word()))),
            Marker::NameChildren(field) => self.name_children(optional(Some(field.word()))),
            _ => {}
        }
    }

    /// Every rule makes a node, and nothing has a field.
    fn add_unshaped(&mut self, marker: &Marker) {
        match *marker {
            Marker::Open(anchor) => self.open(anchor),
            Marker::Close(rule) => self.close(self.grammar.rules[rule].kind.word()),
            Marker::Make(NodeShape::Node(kind) | NodeShape::Collapse { kind, .. }) => {
                self.shapes.push(Shape::Alternative { node: kind.word() })
            }
            _ => {}
        }
    }

    fn open(&mut self, anchor: Anchor) {
        self.shapes.push(match anchor {
            Anchor::Token => Shape::OpenAtToken,
            Anchor::Node => Shape::OpenAtNode,
            Anchor::Ahead => Shape::OpenAhead,
        });
    }

    /// Replaces the last `count` shapes.
    fn fuse(&mut self, count: usize, shape: Option<Shape>) {
        self.shapes.truncate(self.shapes.len() - count);
        self.shapes.extend(shape);
    }

    fn close(&mut self, rule: u16) {
        let field = 0;
        let (count, shape) = match self.shapes[..] {
            [.., Shape::OpenAtToken] => (1, Shape::WrapToken { rule, field }),
            [.., Shape::DissolveToken, Shape::OpenAtNode] => (2, Shape::WrapToken { rule, field }),
            [.., Shape::OpenAtNode] => (1, Shape::WrapNode { rule, field }),
            _ => (0, Shape::Close { rule, field }),
        };
        self.fuse(count, Some(shape));
    }

    fn collapse(&mut self, rule: u16, starts_plainly: bool) {
        match self.shapes[..] {
            [.., Shape::OpenAtToken] | [.., Shape::DissolveToken, Shape::OpenAtNode] => {
                self.close(rule)
            }
            [.., Shape::OpenAtNode] if starts_plainly => {
                self.fuse(1, None);
                self.name_node(0);
            }
            _ => self.shapes.push(Shape::Collapse { rule, field: 0 }),
        }
    }

    fn dissolve(&mut self, is_located: bool) {
        match (self.shapes.last(), is_located) {
            (Some(Shape::OpenAtNode), _) | (Some(Shape::OpenAtToken | Shape::OpenAhead), false) => {
                self.fuse(1, None)
            }
            (Some(Shape::OpenAtToken), true) => self.fuse(1, Some(Shape::DissolveToken)),
            _ => self.shapes.push(Shape::Dissolve),
        }
    }

    fn name_token(&mut self, field: u16) {
        match self.shapes.first_mut() {
            Some(Shape::NameToken { field: inner }) => *inner = field,
            _ => self.shapes.insert(0, Shape::NameToken { field }),
        }
    }

    /// A field of 0 takes back a name that was given among these shapes.
    fn name_node(&mut self, field: u16) {
        let end = self.end_before(|shape| shape.opens() || shape == Shape::Dissolve);
        match &mut self.shapes[..end] {
            [.., Shape::NameNode { .. }] if field == 0 => _ = self.shapes.remove(end - 1),
            [
                ..,
                Shape::Close { field: old, .. }
                | Shape::WrapToken { field: old, .. }
                | Shape::WrapNode { field: old, .. }
                | Shape::Collapse { field: old, .. }
                | Shape::NameNode { field: old },
            ] => *old = field,
            _ if field == 0 => {}
            _ => self.shapes.insert(end, Shape::NameNode { field }),
        }
    }

    fn name_children(&mut self, field: u16) {
        let end = self.end_before(Shape::opens);
        match self.shapes[..end] {
            [.., Shape::DissolveToken] => {
                // If nothing opens at the token, it was located only for this name.
                self.shapes.pop_if(|last| *last == Shape::DissolveToken);
                self.name_token(field);
            }
            _ => self.shapes.insert(end, Shape::NameChildren { field }),
        }
    }

    /// The length of the shapes without those at the end that can be passed.
    fn end_before(&self, is_passed: fn(Shape) -> bool) -> usize {
        self.shapes.iter().rposition(|&shape| !is_passed(shape)).map_or(0, |last| last + 1)
    }
}
