//! The passes, in order.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::diagnostics::Diagnostics;
use crate::include::{self, Gathered};
use crate::rust::is_punct;
use crate::{conditions, emit, resolve, syntax};

/// A grammar with errors still gets its module, so that its callers do not fail too.
pub fn expand(input: TokenStream) -> TokenStream {
    if let Some(question) = conditions::ask(&quote!(grammar), &input) {
        return question;
    }
    let editor_input = after_editor_mark(&input);
    let mut diagnostics = Diagnostics::default();
    let module = match include::gather(editor_input.as_ref().unwrap_or(&input), &mut diagnostics) {
        Gathered::Nothing => TokenStream::new(),
        Gathered::Request(request) => return request,
        Gathered::File(file) if editor_input.is_some() => return emit::editor::module(&file),
        Gathered::File(file) => {
            let (grammar, code) = resolve::resolve(*file, &mut diagnostics);
            let compiled = ll1_core::compile(&grammar, &mut diagnostics);
            if code.header.attributes.allows_warnings {
                diagnostics.allow_all();
            } else if code.header.attributes.allows_unused {
                diagnostics.allow_unused();
            }
            emit::module(&grammar, &code, compiled.as_ref(), &input)
        }
    };
    let diagnostics = diagnostics.into_tokens();
    quote!(#diagnostics #module)
}

pub fn expand_rules(input: TokenStream) -> TokenStream {
    if let Some(question) = conditions::ask(&quote!(rules), &input) {
        return question;
    }
    let mut diagnostics = Diagnostics::default();
    let file = syntax::parse(input.clone(), &mut diagnostics);
    let module = file.map(|file| include::share(&file, input, &mut diagnostics));
    let diagnostics = diagnostics.into_tokens();
    quote!(#diagnostics #module)
}

/// Under rust-analyzer, the generated module calls the macro again with `@editor` before its input.
fn after_editor_mark(input: &TokenStream) -> Option<TokenStream> {
    let mut tokens = input.clone().into_iter();
    tokens.next().filter(|token| is_punct(token, '@'))?;
    tokens.next().filter(|token| matches!(token, TokenTree::Ident(word) if word == "editor"))?;
    Some(tokens.collect())
}
