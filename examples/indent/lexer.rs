//! The tokens of a line come from logos. The tokens for the layout are added around them.

use std::ops::Range;

use logos::Logos;

#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\u{FEFF}]+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
pub enum Tok {
    #[regex(r"[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[token("if")]
    If,
    #[token("elif")]
    Elif,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("print")]
    Print,
    #[token(":")]
    Colon,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token("<")]
    Less,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
    /// Indentation that neither extends the last line's nor returns to that of an open block.
    Misaligned,
}

pub type Spanned = (Result<Tok, ()>, Range<usize>);

/// Each line that has tokens ends in a `Newline`, and each `Indent` has its `Dedent`. As in Python,
/// a line goes on while a parenthesis is open.
pub fn tokens(source: &str) -> Vec<Spanned> {
    let mut tokens = Vec::new();
    // Compared as text, so that no width of a tab has to be assumed.
    let mut margins = vec![""];
    let mut line_start = Some(source.len() - source.trim_start_matches('\u{FEFF}').len());
    let mut parentheses = 0_usize;
    for (token, span) in Tok::lexer(source).spanned() {
        match token {
            Ok(Tok::Newline) if parentheses > 0 => continue,
            Ok(Tok::Newline) => {
                if line_start.replace(span.end).is_none() {
                    tokens.push((token, span));
                }
                continue;
            }
            Ok(Tok::Open) => parentheses += 1,
            Ok(Tok::Close) => parentheses = parentheses.saturating_sub(1),
            _ => {}
        }
        if let Some(start) = line_start.take() {
            let layout = layout(&mut margins, &source[start..span.start]);
            tokens.extend(layout.into_iter().map(|token| (Ok(token), span.start..span.start)));
        }
        tokens.push((token, span));
    }
    let last_line = line_start.is_none().then_some(Tok::Newline);
    let closing = last_line.into_iter().chain(layout(&mut margins, ""));
    tokens.extend(closing.map(|token| (Ok(token), source.len()..source.len())));
    tokens
}

/// The tokens that lead from the open blocks to a line with this margin.
fn layout<'a>(margins: &mut Vec<&'a str>, margin: &'a str) -> Vec<Tok> {
    if let Some(index) = margins.iter().position(|open| *open == margin) {
        margins.drain(index + 1..).map(|_| Tok::Dedent).collect()
    } else if margins.last().is_some_and(|last| margin.starts_with(last)) {
        margins.push(margin);
        vec![Tok::Indent]
    } else {
        vec![Tok::Misaligned]
    }
}
