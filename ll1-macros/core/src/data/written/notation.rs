//! Parts of a grammar in the grammar's own syntax, for messages and documentation.

use std::fmt;
use std::ops::Range;

use super::grammar::Grammar;
use super::rule::{Alternative, Item, ItemKind, Spelling};
use super::text::spelled;
use crate::data::site::Site;

/// A part of a grammar as text, without bindings or actions.
#[derive(Default)]
pub struct Notation {
    text: String,
    /// The bytes of the text that each item and alternative takes.
    places: Vec<(Site, Range<usize>)>,
}

pub trait Part {
    fn write(&self, grammar: &Grammar, out: &mut Notation);
}

impl Grammar {
    /// Shows a part of this grammar in the grammar's own syntax, without bindings or actions.
    pub fn show(&self, part: &(impl Part + ?Sized)) -> Notation {
        Notation::new(self, part)
    }
}

impl Notation {
    pub fn new(grammar: &Grammar, part: &(impl Part + ?Sized)) -> Self {
        let mut notation = Self::default();
        part.write(grammar, &mut notation);
        notation
    }

    /// Where the item or alternative at `site` stands, in characters.
    pub fn columns(&self, site: Site) -> Option<Range<usize>> {
        let (_, bytes) = self.places.iter().find(|place| place.0 == site)?;
        let column = |offset| self.text[..offset].chars().count();
        Some(column(bytes.start)..column(bytes.end))
    }

    fn wrap(&mut self, grammar: &Grammar, open: &str, part: &(impl Part + ?Sized), close: &str) {
        self.text += open;
        part.write(grammar, self);
        self.text += close;
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Part for Item {
    fn write(&self, grammar: &Grammar, out: &mut Notation) {
        let start = out.text.len();
        match &self.kind {
            ItemKind::Token(id, Spelling::Name) => out.text += &grammar.tokens[*id].name(),
            ItemKind::Token(id, Spelling::Literal) => {
                out.text += &spelled(grammar.tokens[*id].literal.as_deref().unwrap_or_default());
            }
            ItemKind::Unknown(name) => out.text += name,
            ItemKind::Rule(id) => {
                out.text.extend(self.above.map(|level| format!("#[above({level})] ")));
                out.text += &grammar.rules[*id].name;
            }
            ItemKind::Group(inner) if matches!(&inner[..], [only] if only.items.is_empty()) => {
                out.text += "()";
            }
            ItemKind::Group(inner) => out.wrap(grammar, "(", &inner[..], ")"),
            ItemKind::Spanned(inner) => out.wrap(grammar, "spanned<", &**inner, ">"),
            ItemKind::Commented(inner) => out.wrap(grammar, "commented<", &**inner, ">"),
            ItemKind::Text(inner) => out.wrap(grammar, "text<", &**inner, ">"),
            ItemKind::Repeat(repeat) => {
                let sign = repeat.quantifier.to_string();
                out.text += if repeat.prefer.is_some() { "#[prefer] " } else { "" };
                out.text += if repeat.trailing { "#[trailing] " } else { "" };
                // Without parentheses, `(x+)+` would read as `x ++`.
                let is_nested = matches!(repeat.item.kind, ItemKind::Repeat(_));
                let (open, close) = if is_nested { ("(", ")") } else { ("", "") };
                out.wrap(grammar, open, &repeat.item, close);
                match &repeat.separator {
                    Some(separator) => out.wrap(grammar, &format!(" {sign}{sign} "), separator, ""),
                    None => out.text += &sign,
                }
            }
        }
        out.places.push((self.site, start..out.text.len()));
    }
}

impl Alternative {
    /// What must stand between a `#[prefer]` and it, or an option or a list at its start would take that.
    pub fn gap(&self) -> &'static str {
        match self.items.first().map(|item| &item.kind) {
            Some(ItemKind::Repeat(_)) => "() ",
            _ => "",
        }
    }
}

impl Part for Alternative {
    fn write(&self, grammar: &Grammar, out: &mut Notation) {
        let start = out.text.len();
        out.text += if self.items.is_empty() { "()" } else { "" };
        for (index, item) in self.items.iter().enumerate() {
            out.wrap(grammar, if index == 0 { "" } else { " " }, item, "");
        }
        out.places.push((self.site, start..out.text.len()));
    }
}

impl Part for [Alternative] {
    fn write(&self, grammar: &Grammar, out: &mut Notation) {
        for (index, alternative) in self.iter().enumerate() {
            out.text += if index == 0 { "" } else { " | " };
            out.text.extend(alternative.prefer.map(|_| format!("#[prefer] {}", alternative.gap())));
            alternative.write(grammar, out);
        }
    }
}
