//! Markdown that shows any text as it is, and that can follow any doc comment.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

/// The user's doc comments, then `text` as paragraphs of its own.
pub fn after_comments(comments: &TokenStream, text: &str) -> TokenStream {
    if comments.is_empty() {
        return quote!(#[doc = #text]);
    }
    // rustdoc strips only the margin that all of an item's lines share. With less of one here, the
    // user's indented prose would turn into code, and run as a test.
    let margin = " ".repeat(comments.clone().into_iter().filter_map(margin).min().unwrap_or(0));
    let text: String = text.lines().flat_map(|line| [&margin, line, "\n"]).collect();
    quote!(#comments #[doc = ""] #[doc = #text])
}

/// The least indentation within the `[doc = …]` of an attribute, unless it is blank.
fn margin(attribute: TokenTree) -> Option<usize> {
    let TokenTree::Group(attribute) = attribute else { return None };
    let Ok(text) = syn::parse2::<syn::LitStr>(attribute.stream().into_iter().skip(2).collect())
    else {
        return Some(0); // Such as `include_str!(…)`.
    };
    text.value().lines().filter_map(|line| line.find(|c| c != ' ' && c != '\t')).min()
}

/// Shows `text` as code within a paragraph.
pub fn code_span(text: &str) -> String {
    let (fence, text) = (fence(text, 1), visible(text));
    // Markdown drops a space from both ends, if both have one and there is more between them.
    let is_padded =
        text.contains('`') || text.starts_with(' ') && text.contains(|c: char| c != ' ');
    let padding = if is_padded { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// Shows the lines of `text` as a block that rustdoc does not take for Rust.
pub fn code_block(text: &str) -> String {
    let fence = fence(text, 3);
    let lines: Vec<_> = text.split('\n').map(visible).collect();
    format!("{fence}text\n{}\n{fence}", lines.join("\n"))
}

/// More backticks than `text` has in a row.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

/// Escapes the characters that have no shape, or that change the direction of the text after them.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if matches!(c, ' '..='~') { shown.push(c) } else { shown.extend(c.escape_debug()) }
    }
    shown
}
