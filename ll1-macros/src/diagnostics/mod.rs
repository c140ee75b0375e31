//! Places in the user's source, and the errors and warnings that point at them.

pub mod catalogue;

use ll1_core::base::{IndexVec, sort_by_key};
use ll1_core::data::site::Site;
use ll1_core::explain::Reporter;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::rust;

/// From one token to another. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

#[derive(Default)]
pub struct Diagnostics {
    sites: IndexVec<Site, Extent>,
    /// A span in each file, if the grammar includes any.
    files: Vec<Span>,
    errors: Vec<(Extent, String)>,
    warnings: Vec<(Span, &'static str, String)>,
}

impl Diagnostics {
    pub fn site(&mut self, extent: impl Into<Extent>) -> Site {
        self.sites.push(extent.into())
    }

    pub fn extent(&self, site: Site) -> Extent {
        self.sites[site]
    }

    pub fn error(&mut self, extent: impl Into<Extent>, message: impl Into<String>) {
        self.errors.push((extent.into(), message.into()));
    }

    /// Drops the warnings about what is never used, which are all but one.
    pub fn allow_unused(&mut self) {
        self.warnings.retain(|(_, name, _)| *name == "lost_sentences");
    }

    pub fn error_count(&self) -> usize {
        self.errors.len()
    }

    /// Drops the errors after the first `count`.
    pub fn keep_errors(&mut self, count: usize) {
        self.errors.truncate(count);
    }

    pub fn allow_all(&mut self) {
        self.warnings.clear();
    }

    /// The line of a span, with its file if the grammar has several.
    pub fn place_of(&self, span: Span) -> Option<String> {
        let span = rust::is_placed(span).then(|| span.unwrap())?;
        let path = span.file();
        let mut other_paths =
            self.files.iter().map(|it| it.unwrap().file()).filter(|it| *it != path).peekable();
        if other_paths.peek().is_none() {
            return Some(format!("line {}", span.line()));
        }
        let name = |path: &str| path.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
        let is_clear = other_paths.all(|other| name(&other) != name(&path));
        Some(format!("{}:{}", if is_clear { name(&path) } else { path }, span.line()))
    }

    /// Notes that some of the grammar is in the file of this span.
    pub fn add_file(&mut self, span: Span) {
        self.files.push(span);
    }

    #[cfg(test)]
    pub fn messages(&self) -> impl Iterator<Item = &str> {
        self.errors.iter().map(|(_, message)| &**message)
    }

    /// The errors in the order of the source; if there are none, the warnings.
    pub fn into_tokens(mut self) -> TokenStream {
        if !self.has_errors() {
            return self.warnings.iter().map(warning).collect();
        }
        if proc_macro::is_available() {
            let place =
                |span: Span| (span.unwrap().file(), span.unwrap().line(), span.unwrap().column());
            sort_by_key(&mut self.errors, |(extent, _)| place(extent.first));
        }
        self.errors.iter().map(|(extent, message)| compile_error(*extent, message)).collect()
    }
}

impl Reporter for Diagnostics {
    fn place(&self, site: Site) -> Option<String> {
        self.place_of(self.sites[site].first)
    }

    fn error_at(&mut self, site: Site, message: String) {
        self.error(self.sites[site], message);
    }

    fn warn(&mut self, site: Site, name: &'static str, message: String) {
        self.warnings.push((self.sites[site].first, name, message));
    }

    fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }
}

pub fn compile_error(Extent { first, last }: Extent, message: &str) -> TokenStream {
    let path = quote_spanned!(first=> ::core::compile_error!);
    let arguments = quote_spanned!(last=> { #message });
    quote!(#path #arguments)
}

/// A stable macro has no way to warn but to use something deprecated.
fn warning((span, name, message): &(Span, &str, String)) -> TokenStream {
    let name = Ident::new(name, *span);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const #name: () = ();
            #name
        };
    }
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong: Vec<char> = name.to_lowercase().chars().collect();
    let scored = candidates.into_iter().map(|candidate| (distance(&wrong, candidate), candidate));
    let allowed = if wrong.len() < 3 { 0 } else { wrong.len() / 3 };
    scored.filter(|&(distance, _)| distance <= allowed).min().map(|(_, candidate)| candidate)
}

/// The edit distance, in which swapping two neighbours is one edit.
fn distance(a: &[char], b: &str) -> usize {
    let b: Vec<char> = b.to_lowercase().chars().collect();
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best =
                (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
