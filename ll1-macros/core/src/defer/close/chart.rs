//! What the construction looks up about positions and nonterminals.

use super::reading::{Origin, Reading};
use crate::automaton::positions::{FrameId, Position, PositionId, Positions};
use crate::base::graph::{self, Graph};
use crate::base::{Bits, Idx, IndexVec, Interner, index};
use crate::data::automaton::Control;
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::TokenId;
use crate::defer::net::Net;

pub type Tokens = Bits<TokenId>;

index! {
    /// A position without its markers. Skeleton 0 is a position at which nothing is left to read.
    Skeleton;
}

pub struct Chart<'a> {
    pub net: &'a Net<'a>,
    pub positions: Positions,
    pub skeletons: IndexVec<PositionId, Skeleton>,
    /// The tokens of the shortest way to the end of each position's production.
    pub lengths: IndexVec<PositionId, u64>,
    pub follow: IndexVec<FrameId, Tokens>,
    pub calls: IndexVec<NonterminalId, Call>,
}

/// What a nonterminal does on each token.
pub struct Call {
    /// Greater than that of all that it can start with.
    pub height: usize,
    pub takes: Tokens,
    pub vanishes: Tokens,
    /// For each token, its index in `choices`.
    classes: Vec<usize>,
    choices: Vec<Choice>,
}

/// The tokens that predict the same ways.
pub struct Choice {
    pub tokens: Tokens,
    pub ways: Vec<usize>,
}

impl<'a> Chart<'a> {
    pub fn new(net: &'a Net<'a>) -> Self {
        let sets = &net.analysis.sets;
        let bodies = net.heads.map(|head| head.ways.iter().map(|way| way.body.clone()).collect());
        let all: Vec<_> = net.heads.ids().collect();
        let positions = Positions::new(&bodies, &net.entries, &all, net.analysis.bnf.end);
        let mut follow = positions.continuation.map(|_| sets.no_tokens());
        for (id, head) in net.heads.entries() {
            follow[positions.frame[id]].add(&head.follow);
        }

        let mut known = Interner::<Skeleton, _>::starting_with(None);
        let (mut skeletons, mut lengths) = (IndexVec::default(), IndexVec::default());
        for &position in positions.positions.iter() {
            let (skeleton, length) = match position {
                Position::End(frame) if positions.continuation[frame].is_none() => {
                    (Skeleton::new(0), 0)
                }
                Position::End(frame) => (known.intern(Some(Err(frame))), 0),
                Position::Before(Symbol::Marker(_), next) => (skeletons[next], lengths[next]),
                Position::Before(symbol, next) => {
                    let (symbol, own) = match symbol {
                        Symbol::Nonterminal(id) => {
                            let original = net.heads[id].original;
                            (symbol, sets.shortest[original].map_or(0, |it| it.length))
                        }
                        _ => (symbol, 1),
                    };
                    let skeleton = known.intern(Some(Ok((symbol, skeletons[next]))));
                    (skeleton, own.saturating_add(lengths[next]))
                }
            };
            skeletons.push(skeleton);
            lengths.push(length);
        }
        Self { net, positions, skeletons, lengths, follow, calls: calls(net) }
    }

    /// Whether a marker can only be passed once the next token is known.
    pub fn waits(&self, marker: MarkerId) -> bool {
        match self.net.control(marker) {
            Some(control) => !matches!(control, Control::Choose(_)),
            None => self.net.analysis.bnf.markers[marker].needs_lookahead(),
        }
    }

    /// Whether a position is the end of its frame.
    pub fn is_end(&self, position: PositionId) -> bool {
        matches!(self.positions.positions[position],
            Position::End(frame) if self.positions.continuation[frame].is_none())
    }

    /// Whether a reading has the end of input still to match, and a frame below it. Only the lowest
    /// frame may match that, or the parse would end with choices open in the frames below.
    pub fn must_descend(&self, reading: &Reading) -> bool {
        let Some(&(mut position)) = reading.stack.first() else { return false };
        while reading.origin != Origin::ONLY {
            position = match self.positions.positions[position] {
                Position::Before(Symbol::Terminal(token), _)
                    if token == self.net.analysis.bnf.end =>
                {
                    return true;
                }
                Position::Before(_, next) => next,
                Position::End(frame) => match self.positions.continuation[frame] {
                    Some(next) => next,
                    None => break,
                },
            };
        }
        false
    }

    /// The originals of the nonterminals whose productions may hold a position.
    pub fn owners(&self, mut position: PositionId) -> impl Iterator<Item = NonterminalId> {
        let frame = loop {
            match self.positions.positions[position] {
                Position::Before(_, next) => position = next,
                Position::End(frame) => break frame,
            }
        };
        let heads = self.net.heads.entries().filter(move |it| self.positions.frame[it.0] == frame);
        heads.map(|(_, head)| head.original)
    }
}

impl Call {
    pub fn choice(&self, token: TokenId) -> &Choice {
        &self.choices[self.classes[token.index()]]
    }

    fn new(net: &Net<'_>, id: NonterminalId) -> Self {
        let (none, terminals) = (net.analysis.sets.no_tokens(), net.analysis.bnf.end.index() + 1);
        let mut choices = vec![Choice { tokens: Bits::full(terminals), ways: Vec::new() }];
        let (mut classes, mut split) = (vec![0; terminals], Vec::new());
        for (index, way) in net.heads[id].ways.iter().enumerate() {
            // Each class that the way meets is split in two.
            split.clear();
            let mut left = way.tokens.clone();
            loop {
                let Some(token) = left.iter().next() else { break };
                let class = classes[token.index()];
                let tokens = choices[class].tokens.and(&left);
                left.subtract(&tokens);
                choices[class].tokens.subtract(&tokens);
                split.push(Choice { tokens, ways: [&choices[class].ways[..], &[index]].concat() });
            }
            for choice in split.drain(..) {
                for token in choice.tokens.iter() {
                    classes[token.index()] = choices.len();
                }
                choices.push(choice);
            }
        }
        Self { height: 0, takes: none.clone(), vanishes: none, classes, choices }
    }
}

fn calls(net: &Net<'_>) -> IndexVec<NonterminalId, Call> {
    let mut corners: Graph<NonterminalId> = net.heads.map(|_| Vec::new());
    for (id, head) in net.heads.entries() {
        for body in head.ways.iter().map(|way| &way.body) {
            let solid =
                body.iter().position(|&it| !net.vanishes(it)).map_or(body.len(), |at| at + 1);
            for symbol in &body[..solid] {
                if let Symbol::Nonterminal(corner) = *symbol {
                    corners[id].push(corner);
                }
            }
        }
    }
    let mut calls: IndexVec<_, _> = net.heads.ids().map(|id| Call::new(net, id)).collect();
    // No left recursion is left, so each comes after its corners.
    for (height, id) in graph::components(&corners).concat().into_iter().enumerate() {
        let (mut takes, mut vanishes) = (calls[id].takes.clone(), calls[id].vanishes.clone());
        for way in &net.heads[id].ways {
            let mut passing = way.tokens.clone();
            for &symbol in &way.body {
                match symbol {
                    Symbol::Terminal(token) if passing.contains(token) => takes.insert(token),
                    Symbol::Nonterminal(corner) => {
                        takes.add(&passing.and(&calls[corner].takes));
                        passing.keep(&calls[corner].vanishes);
                    }
                    _ => {}
                }
                if !net.vanishes(symbol) {
                    passing = net.analysis.sets.no_tokens();
                    break;
                }
            }
            vanishes.add(&passing);
        }
        (calls[id].height, calls[id].takes, calls[id].vanishes) = (height, takes, vanishes);
    }
    calls
}
