//! `#[tokens]`, with a token type that borrows, owns and is generic.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// A token.
#[derive(Clone, Debug)]
pub enum Lexeme<'source, T: Clone> {
    /// A keyword or a name.
    Name(&'source str),
    /// A number.
    Number(i32),
    /// Two values that cannot be copied.
    Text(String, Box<T>),
    /// White space.
    Space,
    /// A comment.
    Comment(String),
}

ll1_runtime::grammar! {
    #[tokens(Lexeme<'_, T>)]
    pub mod g<T: Clone, S: Into<i32> + Copy>(scale: S);

    skip SPACE = matches(Lexeme::Space | Lexeme::Comment(_));
    token "let" = matches(Lexeme::Name("let"));
    token NAME: &str = matches(Lexeme::Name(name)) => { name };
    token NEGATIVE: i32 = matches(Lexeme::Number(n) if n < 0) => { -n };
    token NUMBER: i32 = matches(Lexeme::Number(n)) => { n * scale.into() };
    token TEXT: (String, Box<T>)
        = matches(Lexeme::Text(text, more) if !text.is_empty()) => { (text, more) };
    token BLANK: u8 = matches(Lexeme::Text(text, _) if text.trim().is_empty()) => { 0 };

    pub binding: (&str, Vec<i32>, (String, Box<T>)) = "let" NAME (NEGATIVE | NUMBER)* TEXT;
    pub blank: u8 = BLANK;
}
