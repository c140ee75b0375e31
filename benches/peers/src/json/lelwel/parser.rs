//! The parser that lelwel generates, and the callbacks that it needs.

use logos::Logos;

use super::lexer::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

/// Where an error is, and its message.
pub type Diagnostic = (Span, String);

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = Diagnostic;
    type Context = ();

    fn create_tokens(
        _: &mut (),
        text: &'a str,
        errors: &mut Vec<Diagnostic>,
    ) -> (Vec<Token>, Vec<Span>) {
        Token::lexer(text)
            .spanned()
            .map(|(token, span)| {
                let token = token.unwrap_or_else(|()| {
                    errors.push((span.clone(), "invalid token".to_owned()));
                    Token::Error
                });
                (token, span)
            })
            .unzip()
    }

    fn create_diagnostic(&self, span: Span, message: String) -> Diagnostic {
        (span, message)
    }
}
