//! Finding the bracket that an error leaves open.
//!
//! A parse keeps no record of it, since valid input would pay for that. The input is lexed again.

use alloc::vec::Vec;

use crate::language::{Language, Numbered};
use crate::lexer::Lexer;
use crate::lexer::text::TextLexer;
use crate::{Span, TokenSet};

const PAIRS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// The innermost bracket that is open at `offset`, if the input is unfinished or its partner could
/// have stood there. A bracket is a literal that ends with an opening one or starts with a closing one.
pub(super) fn unclosed<G: Language>(
    input: &G::Text,
    offset: usize,
    expected: &TokenSet<G::Token>,
    is_unfinished: bool,
) -> Option<Span> {
    let literal =
        |token: u16| G::names().literals.get(usize::from(token)).copied().unwrap_or_default();
    let (mut lexer, mut at) = (TextLexer::<G>::new(input), 0);
    let mut open: Vec<(char, Span)> = Vec::new();
    while at < offset {
        let lexeme = lexer.next(at, |token| !literal(token.0).is_empty());
        at = lexeme.span.end;
        let text = if at <= offset { literal(lexeme.token.0) } else { "" };
        if PAIRS.iter().any(|&(first, last)| text.starts_with(first) && text.ends_with(last)) {
            continue;
        }
        open.pop_if(|&mut (closer, _)| text.starts_with(closer));
        open.extend(
            PAIRS.iter().find(|pair| text.ends_with(pair.0)).map(|pair| (pair.1, lexeme.span)),
        );
    }
    let (closer, span) = open.pop()?;
    (is_unfinished || expected.iter().any(|token| literal(token.index()).starts_with(closer)))
        .then_some(span)
}
