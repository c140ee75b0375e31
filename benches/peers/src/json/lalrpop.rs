//! JSON to a value, by a lalrpop parser over a logos lexer.

use lalrpop_util::{ParseError, lalrpop_mod};
use logos::Logos;

use super::token::Token;
use super::value::Value;

lalrpop_mod!(grammar, "/json/grammar.rs");

/// Builds the value. An invalid token is reported by its offset.
pub fn parse(text: &str) -> Result<Value<'_>, ParseError<usize, Token, usize>> {
    let tokens = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err(span.start),
    });
    grammar::ValueParser::new().parse(text, tokens)
}
