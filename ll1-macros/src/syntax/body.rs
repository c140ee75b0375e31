//! The right side of a rule: alternatives, items and actions.

use proc_macro2::{Delimiter, Group, TokenTree};

use super::ast::{Action, Alternative, Binding, Item, ItemKind, Repeat};
use super::attributes::{self, Attribute, Attributes, Place};
use super::cursor::{Cursor, Parsed, mistake, starts_with};
use crate::diagnostics::Diagnostics;
use crate::limits;
use crate::written::Quantifier;

const OWN_RULE: &str = "help: bind the whole group, as in `pair:(KEY \"=\" value)`, to get the values in it;\n      or move it into a rule of its own";

pub fn parse(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Vec<Alternative>> {
    let mut parser = Parser { diagnostics, depth: 0 };
    let alternatives = parser.alternatives(cursor)?;
    finish(cursor)?;
    Ok(alternatives)
}

struct Parser<'a> {
    diagnostics: &'a mut Diagnostics,
    /// The groups and template arguments around the cursor.
    depth: usize,
}

impl Parser<'_> {
    fn alternatives(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Alternative>> {
        cursor.eat("|");
        let mut alternatives = vec![self.alternative(cursor)?];
        while cursor.eat("|") {
            alternatives.push(self.alternative(cursor)?);
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, cursor: &mut Cursor) -> Parsed<Alternative> {
        let mut own = attributes::read(cursor)?;
        let start = cursor.position;
        let mut items = Vec::new();
        while let Some(item) = self.item(cursor, items.is_empty().then_some(&mut own))? {
            items.push(item);
        }
        if items.is_empty() {
            habit(cursor)?;
            return cursor.expected("a token, a rule, or `()` for the empty alternative");
        }
        let site = self.diagnostics.site(cursor.since(start));
        items.retain(|item| {
            item.binding.is_some()
                || !matches!(&item.kind, ItemKind::Group(inner) if inner.is_empty())
        });

        let attributes = attributes::interpret(own, Place::Alternative, self.diagnostics);
        if self.depth > 0 {
            if let Some((_, extent)) = attributes.operator {
                return mistake(
                    extent,
                    "an operator attribute belongs on an alternative of the rule itself, not of a group",
                );
            } else if cursor.sees("=>") {
                return mistake(
                    cursor.span(),
                    format!("a group cannot hold an action\n{OWN_RULE}"),
                );
            }
        }
        let action = if cursor.eat("=>") { Some(action(cursor)?) } else { None };
        Ok(Alternative { attributes, items, action, site })
    }

    /// The first item of an alternative takes those of the `leading` attributes that are for it.
    fn item(
        &mut self,
        cursor: &mut Cursor,
        leading: Option<&mut Vec<Attribute>>,
    ) -> Parsed<Option<Item>> {
        let before = cursor.position;
        let mut attributes = attributes::read(cursor)?;
        let binding = binding(cursor);
        if let (Some(binding), 1..) = (&binding, self.depth) {
            return mistake(
                binding.name.span(),
                format!("a group cannot hold a binding\n{OWN_RULE}"),
            );
        }
        let start = cursor.position;
        let Some(mut item) = self.atom(cursor)? else {
            return if start == before {
                Ok(None)
            } else {
                habit(cursor).and_then(|()| cursor.expected("a token or a rule"))
            };
        };
        let outer = self.depth;
        while let Some((quantifier, separator)) = self.suffix(cursor)? {
            self.descend(cursor)?;
            let repeat = Repeat { item, quantifier, separator, attributes: Attributes::default() };
            item = Item {
                binding: None,
                kind: ItemKind::Repeat(Box::new(repeat)),
                site: self.diagnostics.site(cursor.since(start)),
            };
        }
        self.depth = outer;

        let is_repeat = matches!(item.kind, ItemKind::Repeat(_));
        if let Some(leading) = leading {
            attributes.extend(
                leading.extract_if(.., |a| a.name == "trailing" || a.name == "prefer" && is_repeat),
            );
        }
        let place = if is_repeat { Place::Repeat } else { Place::Item };
        let attributes = attributes::interpret(attributes, place, self.diagnostics);
        if let ItemKind::Repeat(repeat) = &mut item.kind {
            if let (Some(site), None) = (attributes.trailing, &repeat.separator) {
                self.diagnostics.error_at(
                    site,
                    "`#[trailing]` needs a list with a separator, like `item ** \",\"`",
                );
            }
            repeat.attributes = attributes;
        }
        Ok(Some(Item { binding, ..item }))
    }

    fn suffix(&mut self, cursor: &mut Cursor) -> Parsed<Option<(Quantifier, Option<Item>)>> {
        for (text, quantifier) in [("**", Quantifier::Any), ("++", Quantifier::Some)] {
            if cursor.eat(text) {
                let Some(separator) = self.atom(cursor)? else {
                    return cursor.expected(&format!(
                        "a separator after `{text}`, like `item {text} \",\"`"
                    ));
                };
                return Ok(Some((quantifier, Some(separator))));
            }
        }
        let plain = [("?", Quantifier::Optional), ("*", Quantifier::Any), ("+", Quantifier::Some)];
        Ok(plain
            .into_iter()
            .find(|(text, _)| cursor.eat(text))
            .map(|(_, quantifier)| (quantifier, None)))
    }

    fn atom(&mut self, cursor: &mut Cursor) -> Parsed<Option<Item>> {
        let (start, outer) = (cursor.position, self.depth);
        let kind = if let Some(literal) = cursor.literal()? {
            ItemKind::Literal(literal)
        } else if cursor.word("ε").is_some() {
            ItemKind::Group(Vec::new())
        } else if let Some(name) = cursor.ident() {
            let arguments = if cursor.eat("<") { self.arguments(cursor)? } else { Vec::new() };
            ItemKind::Name { name, arguments }
        } else if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            let mut inside = Cursor::inside(&group);
            self.descend(cursor)?;
            let alternatives =
                if inside.is_done() { Vec::new() } else { self.alternatives(&mut inside)? };
            finish(&inside)?;
            ItemKind::Group(alternatives)
        } else {
            return Ok(None);
        };
        self.depth = outer;
        Ok(Some(Item { binding: None, kind, site: self.diagnostics.site(cursor.since(start)) }))
    }

    /// An argument of several items or alternatives is a group.
    fn arguments(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Item>> {
        self.descend(cursor)?;
        let mut arguments = Vec::new();
        loop {
            let start = cursor.position;
            let mut alternatives = self.alternatives(cursor)?;
            arguments.push(match &mut alternatives[..] {
                [only] if only.items.len() == 1 => only.items.remove(0),
                _ => Item {
                    binding: None,
                    kind: ItemKind::Group(alternatives),
                    site: self.diagnostics.site(cursor.since(start)),
                },
            });
            let has_comma = cursor.eat(",");
            if cursor.eat(">") {
                return Ok(arguments);
            } else if !has_comma {
                return cursor.expected("`,` or `>`");
            }
        }
    }

    fn descend(&mut self, cursor: &Cursor) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= limits::NESTING {
            return Ok(());
        }
        let message = format!(
            "items nest more than {} deep here\nhelp: move the inner ones into a rule",
            limits::NESTING
        );
        mistake(cursor.since(cursor.position - 1), message)
    }
}

fn binding(cursor: &mut Cursor) -> Option<Binding> {
    let start = cursor.position;
    let is_mut = cursor.sees_word("mut") && matches!(cursor.peek(1), Some(TokenTree::Ident(_)));
    let mutability = if is_mut { cursor.ident() } else { None };
    let binding = cursor.ident().filter(|_| !cursor.sees("::") && cursor.eat(":"));
    if binding.is_none() {
        cursor.position = start;
    }
    binding.map(|name| Binding { mutability, name })
}

fn action(cursor: &mut Cursor) -> Parsed<Action> {
    let is_fallible = cursor.eat("?");
    let mut span_name = None;
    if cursor.eat("|") {
        span_name = cursor.ident();
        if span_name.is_none() || !cursor.eat("|") {
            return mistake(cursor.span(), "an action binds its span like this: `=> |span| { … }`");
        }
    }
    Ok(Action { is_fallible, span_name, block: block(cursor)? })
}

pub fn block(cursor: &mut Cursor) -> Parsed<Group> {
    match cursor.group(Delimiter::Brace) {
        Some(block) => Ok(block),
        None => mistake(cursor.span(), "an action is a block: write `=> { … }`"),
    }
}

fn finish(cursor: &Cursor) -> Parsed<()> {
    habit(cursor)?;
    cursor.finish("`|` or the end of the rule")
}

/// Recognises the notations of other tools.
fn habit(cursor: &Cursor) -> Parsed<()> {
    const HABITS: &[(&str, &str)] = &[
        ("/", "alternatives are separated by `|`, and their order does not matter"),
        ("~", "items follow one another with nothing in between: remove the `~`"),
        (",", "items follow one another with nothing in between, and `|` separates alternatives"),
        ("!", "there is no lookahead operator: the next token alone decides"),
        ("&", "there is no lookahead operator: the next token alone decides"),
        ("$", "write `text<…>` for the text that an item matches"),
        ("%", "write `()` for the empty alternative, and `#[left(1)]` and the like for precedence"),
        ("<", "write a rule's name without brackets, and bind it as `name:rule`"),
        ("->", "an action is written `=> { … }`"),
        ("@", "write `spanned<…>` or `=> |span| { … }` for positions"),
        ("^", "put `#[ignore_case]` on the token or on the `mod` line"),
        ("..", "a range of characters needs a pattern, like `token LOWER = regex(\"[a-z]\");`"),
        (".", "a rule ends with `;`"),
    ];
    let advice = match cursor.peek(0) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            Some("write `=> { … }` for an action, `( … )` for a group, or `( … )*` to repeat")
        }
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Bracket => Some(
            "write `( … )?` for something optional, or a `token` with `regex(\"[…]\")` for a class of characters",
        ),
        _ => HABITS.iter().find(|habit| starts_with(cursor.rest(), habit.0)).map(|habit| habit.1),
    };
    advice.map_or(Ok(()), |advice| mistake(cursor.span(), advice))
}
