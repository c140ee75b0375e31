//! The documentation of tokens and rules: the user's comments, then what the macro knows.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::base::Bits;
use crate::written::{KindId, Matcher, TokenId, escaped};

/// The tokens that a set shows. Every build pays for this text, not only `cargo doc`.
const MAX_LISTED: usize = 60;

impl Emitter<'_> {
    pub(super) fn token_docs(&self, id: TokenId) -> TokenStream {
        let token = &self.grammar.tokens[id];
        let kind = if id > self.grammar.end { "Trivia" } else { "A token" };
        let text = match (&token.matcher, &token.literal) {
            _ if id == self.grammar.end => "The end of input.".into(),
            (_, Some(text)) => format!("{kind}: {}.", code_span(&escaped(text))),
            (Matcher::Regex(pattern, _), _) => {
                format!("{kind} that matches {}.", code_span(&escaped(pattern.as_bytes())))
            }
            _ => format!("{kind}."),
        };
        with_comments(&self.code.tokens[id].declared.docs, &text)
    }

    pub(super) fn rule_docs(&self, kind: KindId) -> TokenStream {
        let declared = &self.code.kinds[kind];
        let mut text = String::new();
        if declared.docs.is_empty() {
            text += &format!("The rule `{}`.\n\n", self.grammar.kinds[kind]);
        }
        text += "```text\n";
        for &id in &self.instances[kind] {
            let rule = &self.grammar.rules[id];
            for (index, alternative) in rule.alternatives.iter().enumerate() {
                let (head, sign) = if index == 0 { (&*rule.name, '=') } else { ("", '|') };
                let operator =
                    alternative.operator.map(|o| format!("#[{}({})] ", o.fixity.name(), o.level));
                let (width, operator) =
                    (rule.name.chars().count().min(40), operator.unwrap_or_default());
                text +=
                    &format!("{head:width$} {sign} {operator}{}\n", self.grammar.show(alternative));
            }
        }
        text += "```\n";
        if let Some(compiled) = self.compiled {
            let summary = &compiled.tables.analysis.summaries[kind];
            let empty = if summary.nullable { " ε" } else { "" };
            text += &format!(
                "\n* FIRST:{}{empty}\n* FOLLOW:{}\n",
                self.set(&summary.first),
                self.set(&summary.follow)
            );
        }
        with_comments(&declared.docs, &text)
    }

    fn set(&self, tokens: &Bits<TokenId>) -> String {
        let mut text = String::new();
        let mut tokens = tokens.iter();
        for id in tokens.by_ref().take(MAX_LISTED) {
            text += " ";
            text += &self.token_spans[id];
        }
        match tokens.count() {
            0 => text,
            more => format!("{text} and {more} more"),
        }
    }
}

fn with_comments(comments: &TokenStream, text: &str) -> TokenStream {
    if comments.is_empty() {
        quote!(#[doc = #text])
    } else {
        quote!(#comments #[doc = ""] #[doc = #text])
    }
}

/// Markdown that shows `text` as code, whatever it holds.
pub fn code_span(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, padding) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{padding}{text}{padding}{fence}")
}
