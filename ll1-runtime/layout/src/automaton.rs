//! The closed table, which the driver runs.

use crate::draft::table;
use crate::words::{Table, optional, wide};

/// A kind of token. The terminals come first and end with the end of input; trivia follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TokenId(pub u16);

impl TokenId {
    /// Trivia of no declared kind: a byte-order mark, or what the user's lexer passed over.
    pub const GAP: Self = Self(0xFFF0);
    /// Text that is no token.
    pub const INVALID: Self = Self(0xFFFD);
    /// The start of a token, cut off by the end of input.
    pub const UNFINISHED: Self = Self(0xFFFE);
    /// The end of input, inside a mode that trivia opened.
    pub const UNCLOSED: Self = Self(0xFFFF);

    /// Whether the generated `Token` enum has a variant for it.
    #[inline]
    pub fn is_declared(self) -> bool {
        self.0 < Self::GAP.0
    }
}

/// A place in a production: the number of a step in each column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub u16);

impl State {
    /// The state that takes no token.
    pub const NONE: Self = Self(0);
}

/// What a step does, as a number that each sink understands in its own way.
#[derive(Clone, Copy)]
pub struct Effect {
    pub number: u16,
    /// Whether it includes the match of a token. The loop knows this at each of its two calls to a
    /// sink, so that each is compiled with its own half of the effects.
    pub matches: bool,
}

impl Effect {
    /// An effect that lies between two tokens. Number 0 does nothing.
    #[inline]
    pub fn between(number: u16) -> Self {
        Self { number, matches: false }
    }

    #[inline]
    pub fn matching(number: u16) -> Self {
        Self { number, matches: true }
    }
}

/// A cell of the closed table: a whole chain of expansions, which matches the token, returns or fails.
#[derive(Clone, Copy)]
pub struct Step {
    /// The state after a match. For a return, the number of its outcome.
    pub next: State,
    /// Effects are numbered by kind, so that one comparison tells the most common from the rest:
    /// 0 fails; then come those that return, those that push and match, and those that only match.
    pub effect: u16,
    /// In a sparse table, the first link in `pushes`. In the others, the effect says that.
    pub link: u16,
}

impl Step {
    pub fn encode(self) -> [u16; 2] {
        [self.next.0, self.effect]
    }
}

/// What steps with one effect have in common.
pub struct Detail {
    /// The first link in `pushes`, or 0.
    pub link: u16,
    /// The description of the labelled rule that the token starts.
    pub label: Option<u16>,
    pub script: Option<u16>,
}

impl Detail {
    const LINK: usize = 0;
    const LABEL: usize = 1;
    const SCRIPT: usize = 2;

    pub fn encode(self) -> [u16; 3] {
        [self.link, optional(self.label), optional(self.script)]
    }
}

/// Some of the return states that a step pushes. They are copied as one block, whatever their count.
pub struct Push {
    /// The states, the lowest first, and then words that mean nothing.
    pub block: [u16; Self::MAX_COUNT],
    pub count: usize,
    /// The next link, or 0.
    pub next: u16,
}

impl Push {
    pub const ROW: usize = 8;
    pub const MAX_COUNT: usize = Self::ROW - 2;

    pub fn encode(states: &[u16], next: u16) -> [u16; Self::ROW] {
        let mut row = [0, 0, 0, 0, 0, 0, states.len() as u16, next];
        row[..states.len()].copy_from_slice(states);
        row
    }

    #[inline]
    pub fn decode([block @ .., count, next]: [u16; Self::ROW]) -> Self {
        Self { block, count: count.into(), next }
    }
}

/// The steps of one token, from a table in any form.
#[derive(Clone, Copy)]
pub enum Column<'a> {
    Steps(Table<2>),
    Compact {
        effects: Table<1>,
        nexts: Table<1>,
    },
    /// With where the token's part of the patterns starts.
    Sparse(&'a Sparse, usize),
}

impl Column<'_> {
    // Only where it is inlined is the form known, and the code of the other two gone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cell(self, State(state): State) -> Step {
        let [next, effect, link] = match self {
            Self::Steps(steps) => {
                let [next, effect] = steps.row(state.into());
                [next, effect, 0]
            }
            Self::Compact { effects, nexts } => {
                let effect = effects.word(state.into());
                [nexts.word(effect.into()), effect, 0]
            }
            Self::Sparse(table, start) => {
                let [pattern, low, high] = table.rows.row(state.into());
                let at = start + usize::from(pattern);
                let index = if table.is_wide {
                    table.patterns.word(at)
                } else {
                    table.patterns.byte(at).into()
                };
                table.steps.row(wide(low, high) as usize + usize::from(index))
            }
        };
        Step { next: State(next), effect, link }
    }
}

table! {
    /// The cells of a very large table. A state has few distinct steps, and many states divide the
    /// tokens among theirs in the same *pattern*.
    Sparse, SparseDraft {
        /// For each state, its pattern and where its steps start, in 32 bits.
        rows: Table<3>,
        /// For each terminal and pattern, which of a state's steps it takes.
        patterns: Table<1>,
        pattern_count: usize,
        /// Whether those numbers take a word each, rather than a byte.
        is_wide: bool,
        /// The next state, the effect and the link of each step.
        steps: Table<3>,
        /// For each state, the link of its step in `exits`.
        exit_links: Table<1>,
    }
}

/// How a step ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Fail,
    Return,
    Match,
}

table! {
    /// The predictive table, closed so that a token takes one step, plus one for each return.
    Automaton, AutomatonDraft {
        /// The number of terminals, the end of input included.
        terminals: u16,
        /// The limit of the stack.
        max_depth: usize,
        /// The number of states that take tokens.
        states: u16,
        /// For each terminal, a column of a `Step` for each state. Empty in a compact or sparse table.
        cells: Table<2>,
        /// In a compact table, no two steps have one effect. So it has the distinct columns of effects,
        /// the column of each terminal, and the next state of each effect.
        effects: Table<1>,
        columns: Table<1>,
        nexts: Table<1>,
        sparse: Sparse,
        /// The first effect that matches.
        first_matching: u16,
        /// The first effect that matches and pushes nothing.
        first_simple: u16,
        /// A `Detail` for each effect of a step.
        details: Table<3>,
        /// Linked lists of `Push`.
        pushes: Table<{ Push::ROW }>,
        /// For each state, the terminal and the step that start the shortest way to finish it.
        exits: Table<3>,
        /// For each state that can be pushed, where its row of `resumes` starts, in 32 bits. Empty
        /// unless some step returns with an outcome other than 0.
        bases: Table<2>,
        /// Overlapping rows: for each outcome but 0, the state that goes on after a return with it.
        resumes: Table<1>,
        /// The outcomes from this one on are for tokens that the returning frame could have taken.
        first_carrying: u16,
    }
}

impl Automaton {
    #[inline]
    fn is_sparse(&self) -> bool {
        !self.sparse.rows.is_empty()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn column(&self, TokenId(token): TokenId) -> Column<'_> {
        let (token, states) = (usize::from(token), self.states());
        if self.is_sparse() {
            return Column::Sparse(&self.sparse, token * self.sparse.pattern_count);
        } else if self.columns.is_empty() {
            return Column::Steps(self.cells.part(token * states, states));
        }
        let effects = self.effects.part(usize::from(self.columns.word(token)) * states, states);
        Column::Compact { effects, nexts: self.nexts }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cell(&self, state: State, token: TokenId) -> Step {
        self.column(token).cell(state)
    }

    #[inline]
    pub fn ending(&self, step: Step) -> Ending {
        match step.effect {
            matching if matching >= self.first_matching => Ending::Match,
            0 => Ending::Fail,
            _ => Ending::Return,
        }
    }

    /// The effect of a step or an edge with this number.
    #[inline]
    pub fn effect(&self, number: u16) -> Effect {
        Effect { number, matches: number >= self.first_matching }
    }

    /// The state that goes on when `step` returns to `popped`.
    #[inline]
    pub fn resume(&self, popped: State, step: Step) -> State {
        if self.bases.is_empty() || step.next.0 == 0 || popped == State::NONE {
            return popped;
        }
        let [low, high] = self.bases.row(popped.0.into());
        State(self.resumes.word(wide(low, high) as usize + usize::from(step.next.0)))
    }

    /// Whether the token of this step is sure to match, now or after the step has returned.
    #[inline]
    pub fn is_certain(&self, step: Step) -> bool {
        self.ending(step) == Ending::Match
            || !self.bases.is_empty() && step.next.0 >= self.first_carrying
    }

    #[inline]
    pub fn first_link(&self, step: Step) -> u16 {
        if self.is_sparse() {
            step.link
        } else {
            self.details.field(step.effect.into(), Detail::LINK)
        }
    }

    /// The states that a step pushes, the lowest first.
    pub fn pushed(&self, step: Step) -> impl Iterator<Item = State> {
        let push = |link: u16| (link != 0).then(|| Push::decode(self.pushes.row(link.into())));
        core::iter::successors(push(self.first_link(step)), move |last| push(last.next))
            .flat_map(|push| push.block.into_iter().take(push.count).map(State))
    }

    pub fn label(&self, step: Step) -> Option<u16> {
        self.details.field(step.effect.into(), Detail::LABEL).checked_sub(1)
    }

    #[inline]
    pub fn script(&self, effect: Effect) -> Option<u16> {
        self.details.field(effect.number.into(), Detail::SCRIPT).checked_sub(1)
    }

    pub fn exit(&self, state: State) -> (TokenId, Step) {
        let [token, next, effect] = self.exits.row(state.0.into());
        let link = if self.is_sparse() { self.sparse.exit_links.word(state.0.into()) } else { 0 };
        (TokenId(token), Step { next: State(next), effect, link })
    }

    #[inline]
    pub fn states(&self) -> usize {
        self.states.into()
    }

    pub fn tokens(&self) -> impl Iterator<Item = TokenId> + use<> {
        (0..self.terminals).map(TokenId)
    }

    #[inline]
    pub fn end(&self) -> TokenId {
        TokenId(self.terminals - 1)
    }

    #[inline]
    pub fn is_terminal(&self, token: TokenId) -> bool {
        token.0 < self.terminals
    }

    #[inline]
    pub fn is_trivia(&self, token: TokenId) -> bool {
        !self.is_terminal(token) && token.0 <= TokenId::GAP.0
    }
}
