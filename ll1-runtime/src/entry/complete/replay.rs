//! Finding the rules around the last token of a prefix.
//!
//! The table names a rule only at its end. So the parser takes its shortest way out, and sees which
//! rules end that had begun.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::steps::Steps;
use crate::base::Span;
use crate::driver::{self, Log, Logged, Machine, Sink};
use crate::lexer::Lexeme;
use crate::sinks::values;
use crate::tables::{Effect, Language, Shape, ShapeList, TokenId};

/// The fewest steps between two copies of the rules.
const STRIDE: usize = 256;

/// A log that grows longer than this is not worth filling, since the steps say the same in far less room.
const MAX_LOG: usize = 1 << 16;

/// A parser at the cursor. Each way to finish plays its last steps anew, since an open choice among
/// them may go another way.
#[derive(Clone)]
pub(super) struct Replay<G> {
    machine: Machine,
    /// The rules at a place where no choice was open, and the steps since.
    rules: Rules<G>,
    steps: Steps,
}

/// Places here are counts of tokens.
#[derive(Clone)]
struct Rules<G> {
    matched: usize,
    open: Vec<usize>,
    /// The start of the rule that finished last.
    finished: usize,
    /// The `#[node]` of the rule that finishes next.
    node: Option<u16>,
    /// The rules that have finished since the token before the cursor.
    ended: Vec<Match>,
    /// Until it is set, the cursor is after the last token.
    cursor: Option<usize>,
    language: PhantomData<G>,
}

#[derive(Clone, Copy)]
struct Match {
    rule: u16,
    node: Option<u16>,
    start: usize,
    end: usize,
}

impl<G: Language> Replay<G> {
    /// The parser that has taken these steps.
    pub fn new(machine: Machine, Steps(mut steps): Steps) -> Self {
        let (open, ended) = (Vec::new(), Vec::new());
        let mut rules = Rules {
            matched: 0,
            open,
            finished: 0,
            node: None,
            ended,
            cursor: None,
            language: PhantomData,
        };
        let (mut log, mut settled) = (Log::default(), (0, rules.clone()));
        for (index, &step) in steps.iter().enumerate() {
            if log.size() > MAX_LOG {
                break;
            } else if log.size() == 0 && index - settled.0 >= STRIDE.max(rules.open.len()) {
                settled = (index, rules.clone());
            }
            let (step, blank) = (G::automaton().effect(step), Lexeme::new(TokenId::GAP, 0, 0));
            let Ok(()) = Logged::<G, _>::new(&mut log, &mut rules).effect(step, blank.span, blank);
        }
        steps.drain(..settled.0);
        Self { machine, rules: settled.1, steps: Steps(steps) }
    }

    /// Matches the token if it can.
    pub fn take(&mut self, token: TokenId) {
        if self.machine.accepts(G::automaton(), token) {
            let lexeme = Lexeme::new(token, 0, 0);
            let _ = self.machine.feed(G::automaton(), usize::MAX, lexeme, &mut self.steps);
        }
    }

    pub fn expected(&self) -> Vec<u16> {
        driver::indices(&self.machine.expected(G::automaton()))
    }

    /// The rules around the last token, from the innermost that an `expected` token can go on with.
    pub fn open_rules(mut self, expected: &[u16]) -> Vec<u16> {
        let matches = self.steps.0.iter().filter(|&&step| G::automaton().effect(step).matches);
        let cursor = self.rules.matched + matches.count();
        self.rules.cursor = Some(cursor);
        let around = self.clone().finish();
        let mut first = around.iter().position(|one| one.end > cursor).unwrap_or(around.len());
        let doubtful = around[..first].iter().enumerate().rev();
        let doubtful: BTreeMap<_, _> =
            doubtful.map(|(at, one)| ((one.rule, one.start), at)).collect();
        // A rule can go on by left recursion although its alternative is finished.
        let mut goes_on: Vec<_> = around.iter().map(|one| one.end > cursor).collect();
        for &token in expected.iter().filter(|&&token| token != G::automaton().end().0) {
            if goes_on.first() != Some(&false) {
                break;
            }
            let (mut trial, mut unmet) = (self.clone(), doubtful.clone());
            trial.take(TokenId(token));
            for Match { rule, node, start, end } in trial.finish() {
                let Some(&at) = doubtful.get(&(rule, start)) else { continue };
                let is_same = unmet.remove(&(rule, start)).is_some() && node == around[at].node;
                if end > cursor {
                    (first, goes_on[at]) = (first.min(at), goes_on[at] || is_same);
                }
            }
        }

        let mut rules = Vec::new();
        for (at, one) in around.iter().enumerate().skip(first) {
            rules.extend(one.node.filter(|&node| node != one.rule && goes_on[at]));
            rules.push(one.rule);
        }
        rules
    }

    fn finish(mut self) -> Vec<Match> {
        while self.machine.force(G::automaton(), 0, &mut self.steps) != Some(G::automaton().end()) {
        }
        let Ok(()) = driver::play::<G, _>(&mut self.steps.slots::<G>(), &mut self.rules);
        self.rules.ended
    }
}

impl<G: Language> Rules<G> {
    fn change(&mut self, shapes: ShapeList) {
        for shape in shapes {
            match shape {
                Shape::OpenAtToken => self.open.push(self.matched - 1),
                Shape::OpenAtNode => self.open.push(self.finished),
                Shape::OpenAhead => self.open.push(self.matched),
                Shape::Close { rule, .. } => {
                    let start = values::pop(&mut self.open);
                    self.close(rule, start);
                }
                Shape::WrapToken { rule, .. } => self.close(rule, self.matched - 1),
                Shape::WrapNode { rule, .. } => self.close(rule, self.finished),
                Shape::Alternative { node } => self.node = Some(node),
                _ => {}
            }
        }
    }

    fn close(&mut self, rule: u16, start: usize) {
        self.finished = start;
        let node = self.node.take();
        if start < self.cursor.unwrap_or(usize::MAX).min(self.matched) {
            self.ended.push(Match { rule, node, start, end: self.matched });
        }
    }
}

impl<G: Language> Sink for Rules<G> {
    type Failure = Infallible;

    fn effect(&mut self, effect: Effect, _: Span, _: Lexeme) -> Result<(), Infallible> {
        let (before, _, after) = G::shapes().of_rules(effect);
        self.change(before);
        if effect.matches {
            self.matched += 1;
            if self.cursor.is_none_or(|cursor| self.matched <= cursor) {
                self.ended.clear();
            }
            self.change(after);
        }
        Ok(())
    }
}
