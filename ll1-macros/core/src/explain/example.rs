//! A shortest input on which the parser meets a conflict, and how it could go on with each choice.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::IndexVec;
use crate::data::analysis::Analysis;
use crate::data::bnf::{NonterminalId, Role, Use};
use crate::data::problem::{Choice, Conflict, ConflictKind};
use crate::data::sentences::{MAX_LENGTH, Tokens, chain, shortest_sentence, spell, starter};
use crate::data::written::{RuleId, TokenId};

pub struct Example {
    pub entry: NonterminalId,
    /// What the parser has read.
    pub prefix: Tokens,
    /// The nonterminal and the symbol in it that let the conflict's token follow; `None` if the token
    /// need not follow, or is the end of input.
    pub source: Option<(NonterminalId, Use)>,
    pub open: Option<OpenRule>,
    /// What the parser still expects after the conflict's nonterminal, nearest first.
    rest: Vec<Use>,
}

/// The innermost rule that the parser has begun to read.
#[derive(Clone, Copy)]
pub struct OpenRule {
    pub rule: RuleId,
    /// Its first token in the prefix.
    pub start: usize,
    /// How many symbols of the rest belong to it.
    symbols: usize,
}

/// A whole input that starts with an example and takes one of the choices.
pub struct Reading {
    pub tokens: Tokens,
    /// Where the open rule ends.
    pub end: usize,
}

/// How the search reached a nonterminal: from this one, through the symbol at this place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    from: Node,
    production: usize,
    position: usize,
}

/// A nonterminal, and whether the conflict's token can follow it in this context.
type Node = (NonterminalId, bool);

pub fn find(analysis: &Analysis, conflict: &Conflict) -> Option<Example> {
    let goal = (conflict.nonterminal, conflict.kind != ConflictKind::FirstFirst);
    let mut example = Example {
        entry: conflict.nonterminal,
        prefix: Vec::new(),
        source: None,
        open: None,
        rest: Vec::new(),
    };
    // The prefix grows backwards, so the open rule's start is counted from its end at first.
    let mut parts = Vec::new();
    for Arrival { from: (head, _), production, position } in search(analysis, goal, conflict.token)?
    {
        let nonterminal = &analysis.bnf.nonterminals[head];
        let body = &nonterminal.productions[production].body;
        let (before, after) = (&body[..position], &body[position + 1..]);
        parts.push(shortest_sentence(analysis, before)?);
        example.rest.extend(after);
        example.entry = head;
        if goal.1 && example.source.is_none() {
            example.source = starter(analysis, after, conflict.token).map(|at| (head, after[at]));
        }
        if example.open.is_none()
            && is_written(analysis, head)
            && let start @ 1.. = parts.iter().map(Vec::len).sum()
        {
            let symbols = example.rest.len();
            example.open = Some(OpenRule { rule: nonterminal.rule, start, symbols });
        }
    }
    example.prefix = parts.into_iter().rev().flatten().collect();
    if let Some(open) = &mut example.open {
        open.start = example.prefix.len() - open.start;
    }
    Some(example)
}

/// Dijkstra's algorithm, from the entry points down. Gives the way back from `goal`.
fn search(analysis: &Analysis, goal: Node, token: TokenId) -> Option<Vec<Arrival>> {
    let Analysis { bnf, sets, .. } = analysis;
    let mut arrivals: IndexVec<NonterminalId, [Option<Option<Arrival>>; 2]> =
        bnf.nonterminals.map(|_| [None; 2]);
    let mut waiting = BinaryHeap::new();
    for &entry in &bnf.entries {
        waiting
            .extend([false, token == bnf.end].map(|follows| Reverse((0, (entry, follows), None))));
    }
    loop {
        let Reverse((distance, from @ (head, follows), arrival)) = waiting.pop()?;
        if arrivals[head][usize::from(follows)].is_some() {
            continue;
        }
        arrivals[head][usize::from(follows)] = Some(arrival);
        if from == goal {
            let earlier = |later: &Arrival| arrivals[later.from.0][usize::from(later.from.1)]?;
            return Some(std::iter::successors(arrival, earlier).collect());
        }
        for (production, written) in bnf.nonterminals[head].productions.iter().enumerate() {
            let mut distance = Some(distance);
            for (position, symbol) in written.body.iter().enumerate() {
                if let (Some(id), Some(distance @ ..MAX_LENGTH)) = (symbol.nonterminal(), distance)
                {
                    let rest = &written.body[position + 1..];
                    let is_followed = starter(analysis, rest, token).is_some()
                        || follows && sets.can_vanish(rest);
                    let arrival = Some(Arrival { from, production, position });
                    let reach = |follows| Reverse((distance, (id, follows), arrival));
                    waiting.extend([false, is_followed].map(reach));
                }
                distance = distance.zip(sets.length(symbol)).map(|(a, b)| a.saturating_add(b));
            }
        }
    }
}

pub fn reading(
    analysis: &Analysis,
    conflict: &Conflict,
    example: &Example,
    choice: &Choice,
) -> Option<Reading> {
    let Conflict { nonterminal, token, .. } = *conflict;
    let mut tokens = example.prefix.clone();
    if token == analysis.bnf.end {
        return Some(Reading { end: tokens.len(), tokens });
    }
    let body = &analysis.bnf.nonterminals[nonterminal].productions[choice.production].body;
    let symbols = [&body[..], &example.rest].concat();
    let steps = chain(analysis, nonterminal, &symbols, token);
    tokens.extend(spell(analysis, &steps, token)?);
    let outside = &example.rest[example.open.map_or(0, |open| open.symbols)..];
    let end = if steps[0].after.len() < outside.len() {
        example.prefix.len()
    } else {
        tokens.len() - shortest_sentence(analysis, outside)?.len()
    };
    Some(Reading { tokens, end })
}

/// Whether the nonterminal is a whole rule of the user's, and no part of one.
pub fn is_written(analysis: &Analysis, id: NonterminalId) -> bool {
    matches!(analysis.bnf.nonterminals[id].role, Role::Rule | Role::Operand(_))
}
