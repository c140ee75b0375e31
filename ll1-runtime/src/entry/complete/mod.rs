//! Completion: what may come after any prefix, and within which rules.
//!
//! `expected_after` reads a prefix up to the cursor, and asks the parser there. `complete` does the same,
//! once recovery has taken the parser past the prefix's errors, if it has any.

mod replay;
mod steps;

use alloc::vec::Vec;
use core::convert::Infallible;

use self::replay::Replay;
use self::steps::Steps;
use super::parser::Parser;
use crate::driver::{self, Machine, Sink, Stop};
use crate::errors::Error;
use crate::lexer::Lexer;
use crate::recovery;
use crate::tables::{Language, Numbered, TokenSet};

/// What a parser knows at the end of a prefix.
///
/// ```
/// ll1_runtime::grammar! {
///     mod calls;
///     skip SPACE = " ";
///     token NAME = regex("[a-z]+");
///     pub file = call*;
///     call = NAME "(" NAME ** "," ")";
/// }
///
/// fn main() {
///     let next = calls::file::complete("f(a,,) g(b, c");
///     assert_eq!(next.expected().iter().map(|token| token.name()).collect::<String>(), ",)");
///     assert_eq!(next.rules(), [calls::Rule::call, calls::Rule::file]);
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<G: Language> {
    expected: TokenSet<G::Token>,
    rules: Vec<G::Rule>,
}

impl<G: Language> Completion<G> {
    /// The tokens that may come next, with `EOF` if the input may end.
    #[must_use]
    pub fn expected(&self) -> TokenSet<G::Token> {
        self.expected.clone()
    }

    /// The rules that have begun and can still go on, innermost first, and last the entry point. Hidden
    /// rules are among them, and the `#[node]` of an alternative stands before its rule.
    #[must_use]
    pub fn rules(&self) -> &[G::Rule] {
        &self.rules
    }
}

impl<G: Language, L: Lexer> Parser<'_, G, L> {
    /// The tokens that may follow the input.
    pub fn expected_after<E>(mut self) -> Result<TokenSet<G::Token>, Error<G, E>> {
        let mut machine = Machine::new(self.entry);
        if let Err(Stop::Syntax(refusal, ahead)) = self.read_prefix(&mut machine, &mut ()) {
            return Err(Error::syntax(self.fault(&machine, refusal, ahead)));
        }
        let expected = driver::indices(&machine.expected(G::automaton()));
        Ok(self.with_end(expected, machine))
    }

    /// What may follow the input, whatever errors it has.
    pub fn complete(mut self) -> Completion<G> {
        let mut steps = Steps::default();
        let mut machine =
            recovery::mend_prefix::<G>(self.text.as_ref(), &mut self.lexer, self.entry, &mut steps);
        // All that can still be refused is a token that the cursor cuts short.
        let _ = self.read_prefix(&mut machine, &mut steps);

        let mut replay = Replay::<G>::new(machine.clone(), steps);
        for token in self.lexer.blocks_ahead() {
            replay.take(token);
        }
        let expected = replay.expected();
        let mut rules = replay.open_rules(&expected);
        if rules.is_empty() {
            rules.push(G::shapes().entries.word(self.entry.into()));
        }
        let rules = rules.into_iter().map(G::Rule::from_index).collect();
        Completion { expected: self.with_end(expected, machine), rules }
    }

    /// Matches the tokens that are left, but not those with which layout would end the input.
    fn read_prefix(
        &mut self,
        machine: &mut Machine,
        sink: &mut impl Sink<Failure = Infallible>,
    ) -> Result<(), Stop<Infallible>> {
        let (automaton, length) = (G::automaton(), self.text.as_ref().len());
        loop {
            let offset = machine.offset;
            let wanted = |token| offset < length && machine.accepts(automaton, token);
            let ahead = self.lexer.next(offset, wanted);
            machine.offset = ahead.span.end;
            if ahead.token == automaton.end() {
                return Ok(());
            } else if !automaton.is_trivia(ahead.token) {
                machine.feed(automaton, automaton.max_depth, ahead, sink)?;
            }
        }
    }

    /// Adds the end of input to the `expected` tokens, if it may come with all that layout then brings.
    fn with_end(&mut self, mut expected: Vec<u16>, mut machine: Machine) -> TokenSet<G::Token> {
        let automaton = G::automaton();
        while expected.last() != Some(&automaton.end().0) {
            let ahead = machine.read(automaton, &mut self.lexer, &mut ());
            if machine.feed(automaton, usize::MAX, ahead, &mut ()).is_err() {
                break;
            }
            expected.extend((ahead.token == automaton.end()).then_some(ahead.token.0));
        }
        TokenSet::new(expected)
    }
}
