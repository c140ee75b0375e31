//! What all parts of recovery work with, and the ways to move a copy of the parser on.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::lines;
use super::outline::Outline;
use super::stretch::{Course, Halt, Limit, run_stretch};
use super::way_out::{self, Shares};
use crate::driver::{Machine, Refusal, Sink};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Language, TokenId};

/// How many tokens before the error an edit may lie. An error often shows late: without its `if`,
/// `x == 1 then` is good up to `==`.
pub(super) const REACH: usize = 12;

/// The fuel that a trial costs, beside the bytes that it reads.
pub(super) const TRIAL_COST: usize = 16;

/// Trying repairs and searching the stack each draw on an allowance of work, so that no input makes
/// recovery slower than linear.
const BASE_FUEL: usize = 1 << 22;
const FUEL_PER_BYTE: usize = 8;

pub(super) type AnySink<'a> = dyn Sink<Failure = Infallible> + 'a;

/// What recovery makes of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Sentence,
    /// The start of a sentence. The end of input is then a cursor, and no error.
    Prefix,
}

pub(super) struct Recovery<'a, G, L: Lexer> {
    pub goal: Goal,
    pub input: &'a [u8],
    pub lexer: &'a mut L,
    /// Places that the real parser has passed since the last repair, which is the first.
    pub trail: Vec<Point<L>>,
    /// The rests of the latest stretch, or of the trail.
    pub rests: Vec<usize>,
    pub outline: Outline,
    pub shares: Shares,
    /// What repairs have opened and is open still, the innermost last.
    pub invented: Vec<Invented>,
    pub is_indented: Option<bool>,
    pub repair_fuel: usize,
    pub stack_fuel: usize,
    language: PhantomData<G>,
}

/// The parser and the lexer before the token `at`.
pub(super) struct Point<L: Lexer> {
    pub at: usize,
    pub machine: Machine,
    pub mark: L::Mark,
}

impl<L: Lexer> Point<L> {
    pub fn new(at: usize, machine: &Machine, lexer: &mut L) -> Self {
        Self { at, machine: machine.clone(), mark: lexer.mark() }
    }
}

/// The `closer` that a made-up token has put on the way out, with `below` tokens after it there.
#[derive(Clone, Copy)]
pub(super) struct Invented {
    pub closer: TokenId,
    pub below: usize,
}

/// An error that the real parser has met.
pub(super) struct Failure {
    pub at: usize,
    pub refusal: Refusal,
    pub ahead: Lexeme,
    pub machine: Machine,
    pub open_modes: usize,
    /// The last rest that is out of an edit's reach.
    pub rest: Option<usize>,
}

impl<'a, G: Language, L: Lexer> Recovery<'a, G, L> {
    pub fn new(goal: Goal, input: &'a [u8], lexer: &'a mut L) -> Self {
        let fuel = input.len().saturating_mul(FUEL_PER_BYTE).saturating_add(BASE_FUEL);
        Self {
            goal,
            input,
            lexer,
            trail: Vec::new(),
            rests: Vec::new(),
            outline: Outline::default(),
            shares: Shares::default(),
            invented: Vec::new(),
            is_indented: None,
            repair_fuel: fuel,
            stack_fuel: fuel,
            language: PhantomData,
        }
    }

    /// Whether a prefix ends with this lexeme: the end of input, or a token that is being typed there.
    pub fn is_cursor(&self, Lexeme { token, span, .. }: Lexeme) -> bool {
        let is_typed = || !self.input[span].iter().copied().any(lines::is_break);
        self.goal == Goal::Prefix
            && (token == G::automaton().end() || token == TokenId::UNFINISHED && is_typed())
    }

    /// A copy of the parser at a point of the trail or of the survey, with the lexer to match.
    pub fn resume(&mut self, point: &Point<L>) -> Machine {
        let copied = self.lexer.rewind(&point.mark) + point.machine.place.depth / 8;
        self.spend(TRIAL_COST + copied);
        point.machine.clone()
    }

    /// Moves a copy of the parser on.
    pub fn run_stretch(&mut self, machine: &mut Machine, limit: Limit) -> Halt {
        self.rests.clear();
        let start = machine.offset;
        let mut course = Course { input: self.input, at: 0, limit, rests: &mut self.rests };
        let halt = run_stretch::<G>(machine, self.lexer, &mut course, &mut ());
        self.spend(machine.offset.saturating_sub(start));
        halt
    }

    /// The next token for a copy of the parser.
    #[inline]
    pub fn read(&mut self, machine: &mut Machine) -> Lexeme {
        let start = machine.offset;
        let lexeme = machine.read(G::automaton(), self.lexer, &mut ());
        self.spend(lexeme.span.end - start);
        lexeme
    }

    /// Lets a copy of the parser try the next token.
    #[inline]
    pub fn step(&mut self, machine: &mut Machine) -> Result<Lexeme, Lexeme> {
        let ahead = self.read(machine);
        Self::feed(machine, ahead)
    }

    /// Lets it try a token that it has read.
    #[inline]
    pub fn feed(machine: &mut Machine, ahead: Lexeme) -> Result<Lexeme, Lexeme> {
        let automaton = G::automaton();
        machine
            .feed(automaton, automaton.max_depth, ahead, &mut ())
            .map(|()| ahead)
            .map_err(|_| ahead)
    }

    /// The lexeme at `offset`, whatever the parser wants.
    #[inline(never)]
    pub fn lex(&mut self, offset: usize) -> Lexeme {
        let lexeme = self.lexer.next(offset, |_| false);
        self.spend(1 + lexeme.span.len());
        lexeme
    }

    /// The number of tokens on the way out of a copy of the parser.
    pub fn remaining(&mut self, machine: &Machine) -> usize {
        self.spend(machine.place.depth / 2);
        self.shares.total(G::automaton(), machine)
    }

    /// Those tokens, the next one last.
    pub fn way_out(&mut self, machine: &Machine) -> Vec<TokenId> {
        let way_out = way_out::tokens(G::automaton(), machine);
        self.spend(machine.place.depth + way_out.len());
        way_out
    }

    pub fn spend(&mut self, work: usize) {
        self.repair_fuel = self.repair_fuel.saturating_sub(work);
    }
}
