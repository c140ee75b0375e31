//! The layout of the static tables. `ll1-macros/src/encode` writes what this file reads.

use crate::words::{Lists, Table};

/// A kind of token. The terminals come first and end with the end of input; trivia follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TokenId(pub(crate) u16);

impl TokenId {
    /// Trivia of no declared kind: a byte-order mark, or what the user's lexer passed over.
    pub(crate) const GAP: Self = Self(0xFFFC);
    /// Text that is no token.
    pub(crate) const INVALID: Self = Self(0xFFFD);
    /// The start of a token, cut off by the end of input.
    pub(crate) const UNFINISHED: Self = Self(0xFFFE);
    /// The end of input, inside a mode that trivia opened.
    pub(crate) const UNCLOSED: Self = Self(0xFFFF);

    /// Whether the generated `Token` enum has a variant for it.
    #[inline]
    pub(crate) fn is_declared(self) -> bool {
        self.0 < Self::GAP.0
    }
}

/// A place in a production: a row of the closed table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct State(pub u16);

impl State {
    /// The state that takes no token.
    pub const NONE: Self = Self(0);
}

/// What a step does, as a number that each sink understands in its own way.
#[derive(Clone, Copy)]
pub(crate) struct Effect {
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
pub(crate) struct Step {
    /// The state after a match.
    pub next: State,
    /// Effects are numbered by kind, so that one comparison tells the most common from the rest:
    /// 0 fails; then come those that return, those that push and match, and those that only match.
    pub effect: u16,
}

/// How a step ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Fail,
    Return,
    Match,
}

/// The predictive table, closed so that a token takes one step, plus one for each return.
pub struct Automaton {
    /// The number of terminals, the end of input included.
    pub terminals: u16,
    /// The limit of the stack.
    pub max_depth: usize,
    /// A `Step` for each state and terminal.
    pub cells: Table<2>,
    /// The first effect that matches.
    pub first_matching: u16,
    /// The first effect that matches and pushes nothing.
    pub first_simple: u16,
    /// For each effect of a step: its first link in `pushes`; one more than the description of the
    /// labelled rule that the token starts; and one more than its script. Each is 0 for none.
    pub details: Table<3>,
    /// Linked lists of return states: the state, then the next link or 0.
    pub pushes: Table<2>,
    /// For each state, the terminal and the step that start the shortest way to finish it.
    pub exits: Table<3>,
    /// Lists of `Instruction`, for markers that wait for a later choice.
    pub scripts: Lists<2>,
}

impl Automaton {
    #[inline]
    pub(crate) fn cell(&self, state: State, token: TokenId) -> Step {
        let row = usize::from(state.0) * usize::from(self.terminals);
        let [next, effect] = self.cells.row(row + usize::from(token.0));
        Step { next: State(next), effect }
    }

    #[inline]
    pub(crate) fn ending(&self, step: Step) -> Ending {
        match step.effect {
            matching if matching >= self.first_matching => Ending::Match,
            0 => Ending::Fail,
            _ => Ending::Return,
        }
    }

    #[inline]
    pub(crate) fn first_link(&self, step: Step) -> u16 {
        self.details.row(step.effect.into())[0]
    }

    pub(crate) fn label(&self, step: Step) -> Option<u16> {
        self.details.row(step.effect.into())[1].checked_sub(1)
    }

    #[inline]
    pub(crate) fn script(&self, effect: Effect) -> Option<u16> {
        self.details.row(effect.number.into())[2].checked_sub(1)
    }

    pub(crate) fn exit(&self, state: State) -> (TokenId, Step) {
        let [token, next, effect] = self.exits.row(state.0.into());
        (TokenId(token), Step { next: State(next), effect })
    }

    pub(crate) fn states(&self) -> usize {
        self.cells.len() / usize::from(self.terminals)
    }

    pub(crate) fn tokens(&self) -> impl Iterator<Item = TokenId> + use<> {
        (0..self.terminals).map(TokenId)
    }

    #[inline]
    pub(crate) fn end(&self) -> TokenId {
        TokenId(self.terminals - 1)
    }

    #[inline]
    pub(crate) fn is_terminal(&self, token: TokenId) -> bool {
        token.0 < self.terminals
    }

    #[inline]
    pub(crate) fn is_trivia(&self, token: TokenId) -> bool {
        !self.is_terminal(token) && token.0 <= TokenId::GAP.0
    }
}

/// One part of a script.
pub(crate) enum Instruction {
    Run(Effect),
    /// Leave a hole, to be filled by one of the scripts that start at this one.
    Defer(u16),
    /// Fill the latest hole with this choice.
    Decide(u16),
}

impl Instruction {
    pub fn decode([code, operand]: [u16; 2]) -> Self {
        match code {
            0 => Self::Run(Effect::between(operand)),
            1 => Self::Run(Effect::matching(operand)),
            2 => Self::Defer(operand),
            _ => Self::Decide(operand),
        }
    }
}

/// What the effects do to a tree.
pub struct Shapes {
    /// For each effect: the links of its shapes before the match and after it, and the token's field.
    pub effects: Table<4>,
    /// Linked lists: a `Shape` in three words, then the next link or 0.
    pub links: Table<4>,
}

impl Shapes {
    /// The shapes before the match, the field of the token, and the shapes after it.
    #[inline]
    pub(crate) fn of(&self, effect: Effect) -> (ShapeList, u16, ShapeList) {
        let [before, after, field, _] = self.effects.row(effect.number.into());
        (
            ShapeList { links: self.links, link: before },
            field,
            ShapeList { links: self.links, link: after },
        )
    }
}

pub(crate) struct ShapeList {
    links: Table<4>,
    link: u16,
}

/// One change to a tree. A `field` of 0 is no field.
pub(crate) enum Shape {
    /// A node starts with the token just matched.
    OpenAtToken,
    /// A node starts with the node just closed.
    OpenAtNode,
    /// A node starts with whatever comes next.
    OpenAhead,
    Close {
        rule: u16,
        field: u16,
    },
    /// `OpenAtToken`, then `Close`.
    WrapToken {
        rule: u16,
        field: u16,
    },
    /// `OpenAtNode`, then `Close`.
    WrapNode {
        rule: u16,
        field: u16,
    },
    /// The token just matched is a field.
    NameToken {
        field: u16,
    },
    /// The node just closed is a field.
    NameNode {
        field: u16,
    },
}

impl Iterator for ShapeList {
    type Item = Shape;

    #[inline]
    fn next(&mut self) -> Option<Shape> {
        if self.link == 0 {
            return None;
        }
        let [code, rule, field, next] = self.links.row(self.link.into());
        self.link = next;
        Some(match code {
            1 => Shape::OpenAtToken,
            2 => Shape::OpenAtNode,
            3 => Shape::OpenAhead,
            4 => Shape::Close { rule, field },
            5 => Shape::WrapToken { rule, field },
            6 => Shape::WrapNode { rule, field },
            7 => Shape::NameToken { field },
            _ => Shape::NameNode { field },
        })
    }
}

/// One marker of an effect, for a parse that may have to drop the actions of a whole rule.
pub(crate) enum Marker {
    Shift,
    OpenAtToken,
    OpenAtNode,
    OpenAhead,
    /// Ends a rule; the effect gives its `#[recover]` value, or is 0.
    Close(u16),
    /// Works on values alone.
    Compute(u16),
    /// Reads the token just matched.
    ReadToken(u16),
    /// Reads text from within the open rule.
    ReadText(u16),
}

impl Marker {
    pub fn decode([code, effect]: [u16; 2]) -> Self {
        match code {
            0 => Self::Shift,
            1 => Self::OpenAtToken,
            2 => Self::OpenAtNode,
            3 => Self::OpenAhead,
            4 => Self::Close(effect),
            5 => Self::Compute(effect),
            6 => Self::ReadToken(effect),
            _ => Self::ReadText(effect),
        }
    }
}

/// The lexer, over classes of characters. State 0 is dead, and mode `m` starts in state `m + 1`.
pub struct Dfa {
    /// Whether the input is UTF-8 characters rather than bytes.
    pub unicode: bool,
    /// Whether the generated code must sometimes be kept from a token: because falling back can give
    /// up any amount of input, or because a token can start as a byte-order mark does.
    pub backtracks: bool,
    /// Whether any token is contextual.
    pub contextual: bool,
    /// The number of classes.
    pub classes: u16,
    /// The class of each of the first 128 characters.
    pub ascii: Table<1>,
    /// The others, in sorted runs: the 32-bit first character, then the class.
    pub runs: Table<3>,
    /// A state for each state and class.
    pub transitions: Table<1>,
    /// For each state, its tokens, best first, each with 1 if it is contextual.
    pub accepts: Lists<2>,
    /// For each token: 1 if it pops, one more than the mode it pushes or 0, and 1 if that mode must
    /// be closed before the end. Empty in a lexer without modes.
    pub switches: Table<3>,
}

/// Names for messages and trees.
pub struct Names {
    /// How messages describe tokens and labelled rules, sorted.
    pub descriptions: &'static [&'static str],
    /// The description of each terminal.
    pub described: Table<1>,
    /// The text of each terminal that is a literal; empty for the others.
    pub literals: &'static [&'static str],
    /// The fields, from field 1 on.
    pub fields: &'static [&'static str],
}

/// The grammar after rewriting, with its sets and its predictive table.
pub struct Analysis {
    /// The name of each nonterminal.
    pub nonterminals: &'static [&'static str],
    /// The body of each production. Nonterminals are numbered on from the terminals.
    pub bodies: Lists<1>,
    /// The productions of each nonterminal.
    pub productions: Lists<1>,
    /// For each production, the set of terminals that predict it. A set is a list of bit words.
    pub predictions: Lists<1>,
    /// FIRST of each nonterminal, then of each rule. The bit after the terminals stands for ε.
    pub first: Lists<1>,
    /// FOLLOW of each nonterminal, then of each rule.
    pub follow: Lists<1>,
    /// The nonterminals that stand for each rule: several for a template.
    pub rules: Lists<1>,
    /// The nonterminal of each entry point.
    pub entries: Table<1>,
}
