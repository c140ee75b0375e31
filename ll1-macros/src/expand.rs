//! The pipeline.

use proc_macro2::TokenStream;
use quote::quote;

use crate::diagnostics::Diagnostics;
use crate::encode::{self, Tables};
use crate::lexer::plan::Plan;
use crate::problem::TooLarge;
use crate::written::Grammar;
use crate::{analyse, automaton, emit, explain, lexer, resolve, syntax};

pub struct Compiled {
    pub tables: Tables,
    pub plan: Plan,
}

/// A grammar with errors still gets its module, so that its callers do not fail too.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let module = syntax::parse(input, &mut diagnostics).map(|file| {
        let (grammar, code) = resolve::resolve(file, &mut diagnostics);
        let compiled = compile(&grammar, &mut diagnostics);
        if code.header.attributes.allows_unused {
            diagnostics.drop_warnings();
        }
        emit::module(&grammar, &code, compiled.as_ref())
    });
    let diagnostics = diagnostics.into_tokens();
    quote!(#diagnostics #module)
}

/// `None` if this or an earlier pass reported an error.
pub fn compile(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Compiled> {
    try_compile(grammar, diagnostics).unwrap_or_else(|error| {
        explain::too_large(grammar, &error, diagnostics);
        None
    })
}

fn try_compile(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Compiled>, TooLarge> {
    let analysis = analyse::analyse(grammar)?;
    let lexer = lexer::build(grammar, &analysis)?;
    explain::explain(grammar, &analysis, &lexer, diagnostics);
    if diagnostics.has_errors() {
        return Ok(None);
    }
    explain::warn_of_stranded_tokens(grammar, &analysis, diagnostics);
    let automaton = automaton::close(grammar, &analysis)?;
    let tables = encode::encode(grammar, &analysis, &automaton, &lexer)?;
    Ok(Some(Compiled { tables, plan: lexer.plan(grammar)? }))
}
