//! The textbook's predictive parser: an input buffer, a stack over `$`, the table M and an output.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use crate::base::Span;
use crate::driver::{Sink, Wants};
use crate::errors::Error;
use crate::lexer::Lexeme;
use crate::tables::{Effect, Language, Production, TokenId, symbol_name};

/// The symbols that a column shows. Beyond that it drops the far end, so that rows stay short.
const MAX_SYMBOLS: usize = 24;

/// One run of the textbook's LL(1) algorithm.
///
/// `Display` prints the columns MATCHED, STACK, INPUT and ACTION, up to the error if there is one.
#[derive(Clone)]
pub struct Trace<G, E> {
    start: u16,
    input: Vec<TokenId>,
    moves: Vec<Move<G>>,
    error: Option<Error<G, E>>,
}

#[derive(Clone, Copy)]
enum Move<G> {
    Output(Production<G>),
    Match,
    Accept,
}

/// The sink that notes which production each deferred choice took.
pub(crate) struct Choices<G>(Vec<u16>, PhantomData<G>);

impl<G> Default for Choices<G> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<G: Language> Sink for Choices<G> {
    type Failure = Infallible;

    fn effect(&mut self, effect: Effect, _: Span, _: Lexeme) -> Result<(), Infallible> {
        let choices = &G::analysis().choices;
        if !choices.is_empty() {
            self.0.extend(choices.get(effect.number).words());
        }
        Ok(())
    }

    fn wants(&self) -> Wants {
        Wants::Choices
    }
}

fn predict<G: Language>(
    start: u16,
    input: &[TokenId],
    mut choices: impl Iterator<Item = u16>,
) -> Vec<Move<G>> {
    let (end, terminals) = (G::automaton().end(), G::automaton().terminals);
    let (mut stack, mut input, mut moves) = (vec![end.0, start], input, Vec::new());
    while let (Some(top), Some((&token, rest))) = (stack.pop(), input.split_first()) {
        if let Some(head) = top.checked_sub(terminals) {
            let Some(production) = Production::choose(head, token.0, &mut choices) else { break };
            stack.extend(production.symbols().rev());
            moves.push(Move::Output(production));
        } else if top == token.0 {
            input = rest;
            moves.push(if token == end { Move::Accept } else { Move::Match });
        } else {
            break;
        }
    }
    moves
}

impl<G: Language, E> Trace<G, E> {
    /// The run over at most `limit` tokens.
    pub(crate) fn new(
        entry: u16,
        input: Vec<TokenId>,
        limit: usize,
        choices: Choices<G>,
        error: Option<Error<G, E>>,
    ) -> Self {
        let start = G::automaton().terminals + G::analysis().entries.word(entry.into());
        let moves = predict::<G>(start, &input[..limit.min(input.len())], choices.0.into_iter());
        Self { start, input, moves, error }
    }

    /// The same run, with its error told differently.
    pub(crate) fn map_error(self, change: impl FnOnce(Error<G, E>) -> Error<G, E>) -> Self {
        Self { error: self.error.map(change), ..self }
    }

    /// The productions of the leftmost derivation, up to the error if there is one.
    pub fn derivation(&self) -> impl Iterator<Item = Production<G>> {
        self.moves.iter().filter_map(|step| match *step {
            Move::Output(production) => Some(production),
            Move::Match | Move::Accept => None,
        })
    }

    /// How many tokens the run matched.
    #[must_use]
    pub fn matched(&self) -> usize {
        self.moves.iter().filter(|step| matches!(step, Move::Match)).count()
    }

    /// Whether the run accepted the input.
    #[must_use]
    pub fn is_accepted(&self) -> bool {
        matches!(self.moves.last(), Some(Move::Accept))
    }

    /// The error that ended the run.
    #[must_use]
    pub fn error(&self) -> Option<&Error<G, E>> {
        self.error.as_ref()
    }

    /// As in the textbook, each row shows the state after its action.
    fn rows(&self) -> Vec<[String; 4]> {
        let mut stack = vec![G::automaton().end().0, self.start];
        let mut matched = 0;
        let row = |stack: &[u16], matched: usize, action: String| {
            let (before, after) = self.input.split_at(matched);
            let mut done = column::<G>(before.iter().rev().map(|token| token.0));
            done.reverse();
            let stack = column::<G>(stack.iter().rev().copied());
            let input = column::<G>(after.iter().map(|token| token.0));
            [done.join(" "), stack.join(" "), input.join(" "), action]
        };
        let mut rows = vec![["MATCHED", "STACK", "INPUT", "ACTION"].map(String::from)];
        rows.push(row(&stack, 0, String::new()));
        for step in &self.moves {
            let action = match *step {
                Move::Accept => "accept".into(),
                Move::Match => {
                    matched += 1;
                    format!("match {}", stack.pop().map(symbol_name::<G>).unwrap_or_default())
                }
                Move::Output(production) => {
                    stack.pop();
                    stack.extend(production.symbols().rev());
                    format!("output {production}")
                }
            };
            rows.push(row(&stack, matched, action));
        }
        rows
    }
}

fn column<G: Language>(symbols: impl Iterator<Item = u16>) -> Vec<String> {
    let name = |(index, symbol)| match symbol {
        _ if index == MAX_SYMBOLS => "…".to_string(),
        _ if !TokenId(symbol).is_declared() => "�".to_string(),
        _ => symbol_name::<G>(symbol),
    };
    symbols.take(MAX_SYMBOLS + 1).enumerate().map(name).collect()
}

impl<G: Language, E: fmt::Display> fmt::Display for Trace<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.rows();
        let width = |column: usize| {
            let widest = rows.iter().map(|row| row[column].chars().count()).max();
            widest.unwrap_or(0).min(u16::MAX.into())
        };
        let (a, b, c) = (width(0), width(1), width(2));
        for [matched, stack, input, action] in &rows {
            let line = format!("{matched:a$}  {stack:>b$}  {input:>c$}  {action}");
            writeln!(f, "{}", line.trim_end())?;
        }
        self.error.iter().try_for_each(|error| writeln!(f, "error: {error}"))
    }
}

impl<G: Language, E: fmt::Debug> fmt::Debug for Trace<G, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let derivation: Vec<_> = self.derivation().collect();
        f.debug_struct("Trace")
            .field("derivation", &derivation)
            .field("error", &self.error)
            .finish()
    }
}
