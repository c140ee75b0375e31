//! A rule as a railroad diagram: inline SVG that takes its colours from rustdoc's theme.

use std::mem;

use ll1_core::data::written::{
    Alternative, Grammar, Item, ItemKind, Quantifier, Repeat, RuleId, Spelling, printable,
};
use proc_macro2::Span;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Sequence, SimpleEnd,
    SimpleStart, Stack, Terminal,
};
use syn::ext::IdentExt;

use super::Page;
use super::markdown::visible;
use crate::rust::ident;

/// An alternative that is wider than this, in pixels, goes on in a new row.
const MAX_ROW_WIDTH: i64 = 700;
/// What `railroad` leaves between the parts of a sequence.
const GAP: i64 = 10;

/// `railroad` allows 8 pixels for each character of a box, and 7 for each of a comment.
const STYLE: &str = "\
    .ll1-diagram { overflow-x: auto; margin-bottom: 0.75em } \
    .ll1-diagram path, .ll1-diagram rect { fill: none; stroke: currentColor; stroke-width: 1.5 } \
    .ll1-diagram .railroad_canvas { stroke: none } \
    .ll1-diagram .terminal rect { fill: var(--code-block-background-color, none) } \
    .ll1-diagram text { fill: currentColor; text-anchor: middle; white-space: pre; \
        font: 13px 'Source Code Pro', monospace } \
    .ll1-diagram a text { fill: var(--link-color, currentColor) } \
    .ll1-diagram .comment { font-size: 11px }";

type Track = Box<dyn Node>;

/// One line of HTML, in which Markdown therefore reads nothing.
pub(super) fn html(grammar: &Grammar, rule: RuleId, page: Page) -> String {
    let pen = Pen { grammar, page, is_backwards: false };
    let alternatives = grammar.rules[rule].alternatives.iter().map(|one| rows(pen.parts(one)));
    let track: Vec<Track> =
        vec![Box::new(SimpleStart), choice(alternatives.collect()), Box::new(SimpleEnd)];

    let mut diagram = Diagram::new(Sequence::new(track));
    let size = diagram.compute_geometry();
    diagram.attr("width".into()).or_insert(size.width.to_string());
    diagram.attr("height".into()).or_insert(size.height.to_string());
    let svg = diagram.to_string().replace('\n', "");
    format!("<div class=\"ll1-diagram\"><style>{STYLE}</style>{svg}</div>")
}

#[derive(Clone, Copy)]
struct Pen<'a> {
    grammar: &'a Grammar,
    page: Page,
    /// The way back round a loop is read from right to left.
    is_backwards: bool,
}

impl Pen<'_> {
    fn parts(self, alternative: &Alternative) -> Vec<Track> {
        let precedence = alternative.operator.map(|operator| -> Track {
            Box::new(Comment::new(format!("{} {}", operator.fixity.name(), operator.level)))
        });
        precedence.into_iter().chain(alternative.items.iter().map(|item| self.item(item))).collect()
    }

    fn item(self, item: &Item) -> Track {
        match &item.kind {
            ItemKind::Token(id, spelling) => {
                let token = &self.grammar.tokens[*id];
                match (spelling, &token.literal) {
                    (Spelling::Literal, Some(text)) => {
                        Box::new(Terminal::new(visible(&printable(text))))
                    }
                    _ => Box::new(Terminal::new(token.name())),
                }
            }
            ItemKind::Rule(id) => self.rule(*id),
            ItemKind::Unknown(name) => Box::new(NonTerminal::new(name.clone())),
            ItemKind::Group(alternatives) => {
                choice(alternatives.iter().map(|one| self.sequence(self.parts(one))).collect())
            }
            ItemKind::Repeat(repeat) => self.repeat(repeat),
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                self.item(inner)
            }
        }
    }

    fn rule(self, id: RuleId) -> Track {
        let rule = &self.grammar.rules[id];
        let name = NonTerminal::new(rule.name.clone());
        match self.page {
            Page::Rules => {
                let variant = ident(&self.grammar.kinds[rule.kind], Span::call_site()).unraw();
                Box::new(Link::new(name, format!("#variant.{variant}")))
            }
            // A re-export can put this page at any distance from that of the rules.
            Page::Entry => Box::new(name),
        }
    }

    fn repeat(self, repeat: &Repeat) -> Track {
        let once = self.item(&repeat.item);
        match repeat.quantifier {
            Quantifier::Optional => optional(once),
            Quantifier::Any => optional(self.list(once, repeat)),
            Quantifier::Some => self.list(once, repeat),
            counted @ Quantifier::Counted { least, .. } => {
                let list = Box::new(railroad::Repeat::new(once, Comment::new(counted.to_string())));
                if least == 0 { optional(list) } else { list }
            }
        }
    }

    /// Passes `once` one or more times.
    fn list(self, once: Track, repeat: &Repeat) -> Track {
        let Some(separator) = &repeat.separator else {
            return Box::new(railroad::Repeat::new(once, Empty));
        };
        let way_back = Self { is_backwards: !self.is_backwards, ..self }.item(separator);
        let is_small = way_back.compute_geometry().width <= MAX_ROW_WIDTH;
        let list = Box::new(railroad::Repeat::new(once, way_back));
        if !repeat.trailing {
            return list;
        }
        // To draw every separator twice would double the picture with each list within one.
        let last = if is_small {
            self.item(separator)
        } else {
            Box::new(Comment::new("separator".into()))
        };
        self.sequence(vec![list, optional(last)])
    }

    fn sequence(self, mut parts: Vec<Track>) -> Track {
        if self.is_backwards {
            parts.reverse();
        }
        Box::new(Sequence::new(parts))
    }
}

fn optional(track: Track) -> Track {
    Box::new(Optional::new(track))
}

fn choice(tracks: Vec<Track>) -> Track {
    match <[Track; 1]>::try_from(tracks) {
        Ok([only]) => only,
        Err(tracks) => Box::new(Choice::new(tracks)),
    }
}

/// A sequence, wrapped to fit the page.
fn rows(parts: Vec<Track>) -> Track {
    let (mut rows, mut row, mut row_width) = (Vec::new(), Vec::new(), 0);
    for part in parts {
        let width = part.compute_geometry().width + GAP;
        if row_width + width > MAX_ROW_WIDTH && !row.is_empty() {
            rows.push(Sequence::new(mem::take(&mut row)));
            row_width = 0;
        }
        row.push(part);
        row_width += width;
    }
    if rows.is_empty() {
        return Box::new(Sequence::new(row));
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
}
