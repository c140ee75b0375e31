//! The sink that turns effects into events.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::values;
use crate::base::Span;
use crate::driver::Sink;
use crate::lexer::Lexeme;
use crate::tables::{Effect, Language, Numbered, Shape, TokenId};

/// What a [`Stream`](crate::Stream) has recognised. The events are the tokens and the nodes of the
/// input's tree, children first and without trivia. Spans count from the start of the stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event<T, R> {
    /// A token matched.
    Token {
        /// Which token.
        kind: T,
        /// Where.
        span: Span,
    },
    /// A rule ended.
    Rule {
        /// Which rule.
        kind: R,
        /// From its first token to its last.
        span: Span,
    },
}

/// The rules that are open.
#[derive(Clone, Default)]
pub(crate) struct Nesting {
    open: Vec<Start>,
    /// The start of the rule closed last.
    closed: Start,
    so_far: Count,
    /// What came before the last node, and what had come with it.
    node: Option<(Count, Count)>,
    /// Empty rules wait here until it is known on which side of the trivia they lie.
    empties: Vec<u16>,
    /// How many of the next changes have been made already.
    early: usize,
}

/// Offsets cannot tell whether a rule has a token, since those of layout are empty.
#[derive(Clone, Copy, Default, PartialEq)]
struct Count {
    tokens: u64,
    /// Counted only in a shaped grammar.
    nodes: u64,
}

#[derive(Clone, Copy, Default)]
struct Start {
    offset: usize,
    before: Count,
    /// For a rule that has no token yet, how many of the `empties` lie before it.
    empties: usize,
}

/// The smallest part of an effect: a shape, or else the match of the token ahead.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Change {
    shape: Option<Shape>,
    last: Span,
    ahead: (TokenId, Span),
}

impl Change {
    /// The offset of a token that has not come yet.
    pub const UNKNOWN: usize = usize::MAX;

    /// Whether it can be made without that token.
    pub fn is_known(&self) -> bool {
        self.ahead.1.start != Self::UNKNOWN || !matches!(self.shape, None | Some(Shape::OpenAhead))
    }

    fn of<G: Language>(effect: Effect, last: Span, ahead: Lexeme) -> impl Iterator<Item = Self> {
        let ((before, _, after), ahead) = (G::shapes().of(effect), (ahead.token, ahead.span));
        let up_to_match = before.map(Some).chain(effect.matches.then_some(None));
        let after = after.filter(move |_| effect.matches);
        let after = after.map(move |shape| Self { shape: Some(shape), last: ahead.1, ahead });
        up_to_match.map(move |shape| Self { shape, last, ahead }).chain(after)
    }
}

/// The sink that only lists the changes.
pub(crate) struct Changes<G>(Vec<Change>, PhantomData<G>);

impl<G> Changes<G> {
    pub fn new() -> Self {
        Self(Vec::new(), PhantomData)
    }

    pub fn into_vec(self) -> Vec<Change> {
        self.0
    }
}

impl<G: Language> Sink for Changes<G> {
    type Failure = Infallible;

    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), Infallible> {
        self.0.extend(Change::of::<G>(effect, last, ahead));
        Ok(())
    }
}

pub(crate) struct Emitter<'a, G, F> {
    nesting: &'a mut Nesting,
    on_event: F,
    language: PhantomData<G>,
}

impl<'a, G: Language, F: FnMut(Event<G::Token, G::Rule>)> Emitter<'a, G, F> {
    pub fn new(nesting: &'a mut Nesting, on_event: F) -> Self {
        Self { nesting, on_event, language: PhantomData }
    }

    /// Makes the first `changes` of the effects to come, which will then pass over them.
    pub fn run_early(&mut self, changes: &[Change]) {
        changes.iter().skip(self.nesting.early).for_each(|&change| self.make(change));
        self.nesting.early = self.nesting.early.max(changes.len());
    }

    /// Makes those changes of an effect that were not made early.
    #[cold]
    fn catch_up(&mut self, effect: Effect, last: Span, ahead: Lexeme) {
        for change in Change::of::<G>(effect, last, ahead) {
            match self.nesting.early.checked_sub(1) {
                Some(left) => self.nesting.early = left,
                None => self.make(change),
            }
        }
    }

    fn make(&mut self, Change { shape, last, ahead: (token, span) }: Change) {
        match shape {
            Some(shape) => self.change([shape], last, span),
            None => self.shift(last, Lexeme::new(token, span.start, span.end)),
        }
    }

    #[inline]
    fn change(&mut self, shapes: impl IntoIterator<Item = Shape>, last: Span, ahead: Span) {
        for shape in shapes {
            let Nesting { open, closed, so_far, node, empties, .. } = &mut *self.nesting;
            let before = Count { tokens: so_far.tokens.wrapping_sub(1), ..*so_far };
            let (at_token, at_node) = (Start { offset: last.start, before, empties: 0 }, *closed);
            match shape {
                Shape::OpenAtToken => open.push(at_token),
                Shape::OpenAtNode => open.push(at_node),
                Shape::OpenAhead => open.push(Start {
                    offset: ahead.start,
                    before: *so_far,
                    empties: empties.len(),
                }),
                Shape::Close { rule, .. } => {
                    let start = values::pop(open);
                    self.close(start, rule, last);
                }
                Shape::WrapToken { rule, .. } => self.close(at_token, rule, last),
                Shape::WrapNode { rule, .. } => self.close(at_node, rule, last),
                Shape::NameToken { .. } | Shape::NameNode { .. } | Shape::NameChildren { .. } => {}
                _ if !G::shapes().is_shaped => {}
                Shape::Collapse { rule, .. } => {
                    let start = values::pop(open);
                    *closed = start;
                    if *node != Some((start.before, *so_far)) {
                        self.close(start, rule, last);
                    }
                }
                Shape::Dissolve => *closed = values::pop(open),
                Shape::DissolveToken => *closed = at_token,
                Shape::Alternative { .. } => {}
            }
        }
    }

    #[inline]
    fn shift(&mut self, last: Span, Lexeme { token, span, .. }: Lexeme) {
        let Nesting { open, so_far, .. } = &*self.nesting;
        let starting = open.iter().rev().take_while(|start| start.before.tokens == so_far.tokens);
        let outside = starting.last().map_or(usize::MAX, |start| start.empties);
        self.flush(outside, last, span);
        self.nesting.so_far.tokens += 1;
        if token != G::automaton().end() {
            (self.on_event)(Event::Token { kind: G::Token::from_index(token.0), span });
        }
    }

    /// Emits the empty rules: the first `outside` after the last token, the rest before the next.
    #[inline]
    fn flush(&mut self, outside: usize, last: Span, ahead: Span) {
        if self.nesting.empties.is_empty() {
            return;
        }
        for (index, rule) in self.nesting.empties.drain(..).enumerate() {
            let span = Span::empty(if index < outside { last.end } else { ahead.start });
            (self.on_event)(Event::Rule { kind: G::Rule::from_index(rule), span });
        }
    }

    #[inline]
    fn close(&mut self, start: Start, rule: u16, last: Span) {
        self.nesting.closed = start;
        if G::shapes().is_shaped {
            self.nesting.so_far.nodes += 1;
            self.nesting.node = Some((start.before, self.nesting.so_far));
        }
        if start.before.tokens == self.nesting.so_far.tokens {
            return self.nesting.empties.push(rule);
        }
        self.flush(usize::MAX, last, last);
        let span = Span::new(start.offset, last.end);
        (self.on_event)(Event::Rule { kind: G::Rule::from_index(rule), span });
    }
}

impl<G: Language, F: FnMut(Event<G::Token, G::Rule>)> Sink for Emitter<'_, G, F> {
    type Failure = Infallible;

    #[inline]
    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), Infallible> {
        if self.nesting.early > 0 {
            self.catch_up(effect, last, ahead);
            return Ok(());
        }
        let (before, _, after) = G::shapes().of(effect);
        self.change(before, last, ahead.span);
        if effect.matches {
            self.shift(last, ahead);
            self.change(after, ahead.span, ahead.span);
        }
        Ok(())
    }
}
