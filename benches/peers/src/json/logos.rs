//! JSON to a value, by hand-written recursive descent over a logos lexer.

use logos::{Lexer, Logos, Span};

use super::token::Token;
use super::value::Value;

/// Builds the value, or gives the span of the first wrong token.
pub fn parse(text: &str) -> Result<Value<'_>, Span> {
    let mut lexer = Token::lexer(text);
    let value = value(next(&mut lexer)?, &mut lexer)?;
    match lexer.next() {
        None => Ok(value),
        Some(_) => Err(lexer.span()),
    }
}

fn value<'a>(first: Token, lexer: &mut Lexer<'a, Token>) -> Result<Value<'a>, Span> {
    match first {
        Token::Null => Ok(Value::Null),
        Token::True => Ok(Value::Bool(true)),
        Token::False => Ok(Value::Bool(false)),
        Token::Number => lexer.slice().parse().map(Value::Number).map_err(|_| lexer.span()),
        Token::String => Ok(Value::String(unquoted(lexer))),
        Token::OpenBracket => list(lexer, Token::CloseBracket, value).map(Value::Array),
        Token::OpenBrace => list(lexer, Token::CloseBrace, member).map(Value::Object),
        _ => Err(lexer.span()),
    }
}

fn member<'a>(first: Token, lexer: &mut Lexer<'a, Token>) -> Result<(&'a str, Value<'a>), Span> {
    if first != Token::String {
        return Err(lexer.span());
    }
    let key = unquoted(lexer);
    if next(lexer)? != Token::Colon {
        return Err(lexer.span());
    }
    Ok((key, value(next(lexer)?, lexer)?))
}

/// Parses comma-separated items up to and including `close`.
fn list<'a, T>(
    lexer: &mut Lexer<'a, Token>,
    close: Token,
    item: impl Fn(Token, &mut Lexer<'a, Token>) -> Result<T, Span>,
) -> Result<Vec<T>, Span> {
    let mut items = Vec::new();
    let mut first = next(lexer)?;
    if first == close {
        return Ok(items);
    }
    loop {
        items.push(item(first, lexer)?);
        match next(lexer)? {
            Token::Comma => first = next(lexer)?,
            token if token == close => return Ok(items),
            _ => return Err(lexer.span()),
        }
    }
}

fn next(lexer: &mut Lexer<'_, Token>) -> Result<Token, Span> {
    match lexer.next() {
        Some(Ok(token)) => Ok(token),
        _ => Err(lexer.span()),
    }
}

fn unquoted<'a>(lexer: &Lexer<'a, Token>) -> &'a str {
    let quoted = lexer.slice();
    &quoted[1..quoted.len() - 1]
}
