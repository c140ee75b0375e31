//! The sink that builds a tree.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::convert::Infallible;
use core::marker::PhantomData;

use super::parents::Parents;
use super::{MISSING, PASSED, RawNode, RawToken, Tree};
use crate::deferred::{Backlog, Deferred};
use crate::driver::Sink;
use crate::fault::{Cause, Fault};
use crate::language::Language;
use crate::lexer::{Lexeme, Lexer, Origin};
use crate::location::Location;
use crate::parser::{Ended, Parser};
use crate::tables::{Effect, Shape};
use crate::{Error, Span};

const LIMIT: usize = u32::MAX as usize;

impl<'input, G: Language, L: Lexer> Parser<'input, G, L> {
    /// The tree of a valid input.
    pub fn tree<E>(mut self) -> Result<Tree<'input, G>, Error<G, E>> {
        let mut builder = Builder::<G>::new(self.text).map_err(Error::syntax)?;
        self.run(&mut Deferred::<G, _>::new(&mut Backlog::default(), &mut builder))
            .map_err(|Ended::Fault(fault)| Error::syntax(fault))?;
        builder.finish(self.text).map_err(Error::syntax)
    }

    /// The tree and the errors of any input. `rule` is that of the entry point.
    pub fn recover<E>(mut self, rule: u16) -> (Tree<'input, G>, Vec<Error<G, E>>) {
        let recovered = Builder::<G>::new(self.text).and_then(|mut builder| {
            let faults = self.mend(&mut builder);
            Ok((builder.finish(self.text)?, faults))
        });
        let (tree, faults) = recovered.unwrap_or_else(|too_large| {
            let nodes =
                vec![RawNode { rule, field: 0, first_token: 0, end_token: 0, first_node: 0 }];
            let parents = Parents::new(&nodes);
            (Tree { text: self.text, tokens: Vec::new(), nodes, parents }, vec![too_large])
        });
        (tree, faults.into_iter().map(Error::syntax).collect())
    }
}

/// Offsets and indices are cut to 32 bits as they come; `new` and `finish` check that they fit.
struct Builder<G> {
    tokens: Vec<RawToken>,
    nodes: Vec<RawNode>,
    open: Vec<Start>,
    /// The index after the token matched last.
    end_token: u32,
    language: PhantomData<G>,
}

#[derive(Clone, Copy)]
struct Start {
    token: u32,
    node: u32,
}

impl<G: Language> Builder<G> {
    fn new(text: &G::Text) -> Result<Self, Fault> {
        fits(text.as_ref().len())?;
        let (tokens, nodes, open) = (Vec::new(), Vec::new(), Vec::new());
        Ok(Self { tokens, nodes, open, end_token: 0, language: PhantomData })
    }

    fn finish(self, text: &G::Text) -> Result<Tree<'_, G>, Fault> {
        let Self { mut tokens, mut nodes, .. } = self;
        // The last token to match was the end of input.
        tokens.pop();
        fits(tokens.len().max(nodes.len()))?;
        tokens.shrink_to_fit();
        nodes.shrink_to_fit();
        Ok(Tree { text, tokens, parents: Parents::new(&nodes), nodes })
    }

    #[inline]
    fn at_token(&self) -> Start {
        Start { token: self.end_token - 1, node: self.nodes.len() as u32 }
    }

    #[inline]
    fn at_node(&self) -> Start {
        let node = self.nodes[self.nodes.len() - 1];
        Start { token: node.first_token, node: node.first_node }
    }

    #[inline]
    fn close(&mut self, start: Start, rule: u16, field: u16) {
        let (first_token, first_node) = (start.token, start.node);
        self.nodes.push(RawNode {
            rule,
            field,
            first_token,
            end_token: self.end_token,
            first_node,
        });
    }
}

fn fits(count: usize) -> Result<(), Fault> {
    if count <= LIMIT {
        return Ok(());
    }
    let message = format!("the input is too large for a tree (the limit is {LIMIT} bytes)");
    Err(Fault::plain(Cause::TooLarge, Span::empty(0), Location::START, message))
}

impl<G: Language> Sink for Builder<G> {
    type Failure = Infallible;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn effect(&mut self, effect: Effect, _: Span, ahead: Lexeme) -> Result<(), Infallible> {
        for shape in G::shapes().get(effect.0).rows() {
            match Shape::decode(shape) {
                Shape::Shift { field } => {
                    let field = if ahead.origin == Origin::Read { field } else { field | MISSING };
                    self.tokens.push(RawToken {
                        token: ahead.token,
                        field,
                        end: ahead.span.end as u32,
                    });
                    self.end_token = self.tokens.len() as u32;
                }
                Shape::OpenAtToken => self.open.push(self.at_token()),
                Shape::OpenAtNode => self.open.push(self.at_node()),
                Shape::OpenAhead => {
                    self.open.push(Start {
                        token: self.tokens.len() as u32,
                        node: self.nodes.len() as u32,
                    });
                }
                Shape::Close { rule, field } => {
                    let start = crate::parser::pop(&mut self.open);
                    self.close(start, rule, field);
                }
                Shape::WrapToken { rule, field } => self.close(self.at_token(), rule, field),
                Shape::WrapNode { rule, field } => self.close(self.at_node(), rule, field),
                Shape::NameToken { field } => {
                    self.tokens[self.end_token as usize - 1].field |= field
                }
                Shape::NameNode { field } => crate::parser::top(&mut self.nodes).field = field,
            }
        }
        Ok(())
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        self.tokens.push(RawToken {
            token: lexeme.token,
            field: PASSED,
            end: lexeme.span.end as u32,
        });
    }
}
