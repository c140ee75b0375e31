//! Damage to a file, and whether the statements around it outlive that. The benchmarks measure with this
//! file, and the tests hold their figures with it.

use std::ops::Range;

use fastrand::Rng;
use ll1_runtime::{Kind, Language, Leaf, Tree};

/// A statement must have more lines than this to be damaged.
const MIN_LINES: usize = 5;

/// A top-level node of a tree.
pub struct Statement {
    pub span: Range<usize>,
    /// Whether recovery left it alone.
    pub is_whole: bool,
}

/// The children of the root, or of the `block` below it if the grammar has one.
pub fn statements<G: Language>(tree: &Tree<'_, G>, block: Option<G::Rule>) -> Vec<Statement> {
    let block = tree.root().children().find(|child| Some(child.rule()) == block);
    let nodes = block.unwrap_or(tree.root()).children();
    nodes.map(|it| Statement { span: it.span().into(), is_whole: !it.has_error() }).collect()
}

/// A valid file.
pub struct File<'a> {
    pub text: &'a str,
    pub statements: Vec<Statement>,
    /// The tokens that can be seen: no trivia, and no layout.
    pub tokens: Vec<Range<usize>>,
    /// The keywords and the punctuation among them.
    literals: Vec<Range<usize>>,
}

impl<'a> File<'a> {
    /// The `tree` is that of the `text`. For `block`, see [`statements`].
    pub fn new<G: Language>(text: &'a str, tree: &Tree<'_, G>, block: Option<G::Rule>) -> Self {
        let is_seen = |it: &Leaf<G>| !it.is_trivia() && !it.text().as_ref().trim_ascii().is_empty();
        let is_literal = |it: &Leaf<G>| {
            it.kind().is_some_and(|kind| kind.name().as_bytes() == it.text().as_ref())
        };
        let seen = || tree.tokens().filter(is_seen);
        Self {
            text,
            statements: statements(tree, block),
            tokens: seen().map(|token| token.span().into()).collect(),
            literals: seen().filter(is_literal).map(|token| token.span().into()).collect(),
        }
    }

    /// A copy in which a random statement has this damage, if one can have it and another is there.
    pub fn damaged(&self, rng: &mut Rng, damage: Damage) -> Option<Damaged> {
        let mut statements = Vec::from_iter(&self.statements);
        rng.shuffle(&mut statements);
        statements.iter().filter(|_| statements.len() > 1).find_map(|Statement { span, .. }| {
            // To Lua's grammar, the `;` that ends a statement is one of its own.
            let end = span.end + usize::from(self.text[span.end..].starts_with(';'));
            let place = |offset| self.tokens.partition_point(|token| token.start < offset);
            damage.apply(rng, self.text, &self.tokens[place(span.start)..place(end)])
        })
    }

    /// A copy in which a keyword or a sign is deleted, or has another put before it or in its place.
    pub fn with_wrong_token(&self, rng: &mut Rng, copy: usize) -> Option<String> {
        let Self { text, literals, .. } = self;
        let (span, other) = (rng.choice(literals)?, &text[rng.choice(literals)?.clone()]);
        let (new, end) = [("", span.end), (other, span.start), (other, span.end)][copy % 3];
        // Spaces keep tokens apart, but none may go before the first token of a line.
        let (before, after) = (&text[..span.start], &text[end..]);
        let is_first = before.trim_end_matches([' ', '\t']).ends_with('\n') || before.is_empty();
        Some(match (is_first, new) {
            (true, "") => format!("{before}{}", after.trim_start_matches(' ')),
            (true, _) => format!("{before}{new} {after}"),
            (false, _) => format!("{before} {new} {after}"),
        })
    }
}

/// A copy of a file in which one top-level statement has lost some bytes.
pub struct Damaged {
    pub text: String,
    /// Both are places in the whole file.
    statement: Range<usize>,
    pub lost: Range<usize>,
}

/// What one top-level statement loses.
#[derive(Clone, Copy, Debug)]
pub enum Damage {
    LastLine,
    InnerLine,
    CutOff,
    Quote,
}

impl Damage {
    pub const ALL: [Self; 4] = [Self::LastLine, Self::InnerLine, Self::CutOff, Self::Quote];

    /// Its row in the manual.
    pub fn describe(self) -> &'static str {
        match self {
            Self::LastLine => "The last line is gone",
            Self::InnerLine => "An inner line is gone",
            Self::CutOff => "It is cut off",
            Self::Quote => "A string is left open",
        }
    }

    /// Damages the statement of these `tokens`, if it is long enough and has something to lose.
    fn apply(self, rng: &mut Rng, text: &str, tokens: &[Range<usize>]) -> Option<Damaged> {
        let lost = self.pick(rng, text, tokens)?;
        Some(Damaged {
            text: [&text[..lost.start], &text[lost.end..]].concat(),
            statement: tokens.first()?.start..tokens.last()?.end,
            lost,
        })
    }

    fn pick(self, rng: &mut Rng, text: &str, tokens: &[Range<usize>]) -> Option<Range<usize>> {
        let (start, end) = (tokens.first()?.start, tokens.last()?.end);
        let breaks: Vec<_> =
            text[start..end].match_indices('\n').map(|(at, _)| start + at).collect();
        if breaks.len() < MIN_LINES {
            return None;
        }
        Some(match self {
            Self::LastLine => breaks[breaks.len() - 1]..end,
            Self::InnerLine => {
                let line = rng.usize(1..breaks.len());
                breaks[line - 1]..breaks[line]
            }
            Self::CutOff => rng.choice(&tokens[..tokens.len() - 1])?.end..end,
            Self::Quote => {
                let strings = tokens.iter().filter(|&token| ends_string(&text[token.clone()]));
                let end = rng.choice(Vec::from_iter(strings))?.end;
                end - 1..end
            }
        })
    }
}

/// Whether a token closes a string: it is a whole one, or the end of an f-string.
fn ends_string(token: &str) -> bool {
    let quoted = token.trim_start_matches(char::is_alphabetic);
    let is_opener =
        quoted.len() < token.len() && token.to_lowercase().trim_matches(['r', '"', '\'']) == "f";
    quoted.chars().next().is_some_and(|quote| "\"'".contains(quote) && quoted.ends_with(quote))
        && !is_opener
}

impl Damaged {
    /// Whether each other statement of the whole file is in the copy's tree: at the top, with the same
    /// text, and with no repair in it.
    pub fn keeps_others(&self, before: &[Statement], after: &[Statement]) -> bool {
        let Self { statement, lost, .. } = self;
        before.iter().all(|Statement { span, .. }| {
            let span = match span {
                _ if span.end <= statement.start => span.clone(),
                _ if span.start >= statement.end => span.start - lost.len()..span.end - lost.len(),
                _ => return true,
            };
            let found = after.get(after.partition_point(|new| new.span.end < span.end));
            found.is_some_and(|new| new.is_whole && new.span == span)
        })
    }
}
