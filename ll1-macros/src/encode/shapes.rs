//! What each effect does to a tree.

use super::Words;
use crate::base::{Idx, Interner};
use crate::bnf::{Anchor, Marker};
use crate::limits;
use crate::problem::TooLarge;
use crate::written::{FieldId, Grammar};

const SHIFT: u16 = 0;
const CLOSE: u16 = 4;
const WRAP_TOKEN: u16 = 5;
const WRAP_NODE: u16 = 6;
const NAME_TOKEN: u16 = 7;
const NAME_NODE: u16 = 8;

pub struct Shapes {
    pub effects: Words,
    pub links: Words,
}

impl Shapes {
    pub fn new(grammar: &Grammar, sequences: &[Vec<&Marker>]) -> Result<Self, TooLarge> {
        let mut links = Interner::<usize, _>::starting_with([0; 4]);
        let mut link = |shapes: &[[u16; 3]]| {
            shapes.iter().rfold(0, |next, &[code, rule, field]| {
                links.intern([code, rule, field, next]) as u16
            })
        };
        let effects = Words::of_rows(sequences.iter().map(|markers| {
            let shapes = shapes(grammar, markers);
            match shapes.iter().position(|shape| shape[0] == SHIFT) {
                Some(shift) => {
                    [link(&shapes[..shift]), link(&shapes[shift + 1..]), shapes[shift][2], 0]
                }
                None => [link(&shapes), 0, 0, 0],
            }
        }));
        TooLarge::check(links.len(), limits::TABLE_ROWS, "distinct sequences of nodes")?;
        Ok(Self { effects, links: Words::of_rows(links.iter().copied()) })
    }
}

/// The runtime's `Shape`s. Markers that are next to one another are fused where one shape does both.
fn shapes(grammar: &Grammar, markers: &[&Marker]) -> Vec<[u16; 3]> {
    let mut shapes: Vec<[u16; 3]> = Vec::new();
    for marker in markers {
        match **marker {
            Marker::Shift => shapes.push([SHIFT, 0, 0]),
            Marker::Open(anchor) => shapes.push([open(anchor), 0, 0]),
            Marker::Close(rule) => {
                let rule = grammar.rules[rule].kind.word();
                match shapes.last_mut() {
                    Some(last) if last[0] == open(Anchor::Token) => *last = [WRAP_TOKEN, rule, 0],
                    Some(last) if last[0] == open(Anchor::Node) => *last = [WRAP_NODE, rule, 0],
                    _ => shapes.push([CLOSE, rule, 0]),
                }
            }
            Marker::NameToken(field) => name(&mut shapes, &[SHIFT], NAME_TOKEN, field),
            Marker::NameNode(field) => {
                name(&mut shapes, &[CLOSE, WRAP_TOKEN, WRAP_NODE], NAME_NODE, field)
            }
            Marker::Value(_) | Marker::Defer(_) | Marker::Decide(_) => {}
        }
    }
    shapes
}

/// Puts a field on the latest of the `makers`, or else adds the shape `late`.
fn name(shapes: &mut Vec<[u16; 3]>, makers: &[u16], late: u16, field: FieldId) {
    match shapes.iter_mut().rfind(|shape| makers.contains(&shape[0])) {
        Some(shape) => shape[2] = field.word() + 1,
        // Before an opening, so that it can still fuse with its close.
        None => shapes.insert(0, [late, 0, field.word() + 1]),
    }
}

pub fn open(anchor: Anchor) -> u16 {
    match anchor {
        Anchor::Token => 1,
        Anchor::Node => 2,
        Anchor::Ahead => 3,
    }
}
