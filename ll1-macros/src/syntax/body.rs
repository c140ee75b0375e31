//! The right side of a rule: alternatives, items and actions.

use ll1_core::data::written::Quantifier;
use ll1_core::explain::Reporter;
use ll1_core::limits;
use proc_macro2::{Delimiter, Group, TokenTree};

use super::ast::{Action, Alternative, Attributes, Binding, Effect, Item, ItemKind, Repeat, Rule};
use super::attributes::{self, Attribute, Place};
use super::cursor::{Cursor, Parsed, mistake};
use super::{count, habits};
use crate::diagnostics::{Diagnostics, catalogue as say};
use crate::rust::is_punct;

/// Gives `rule` the alternatives that have no mistake, so that their actions still reach rustc and
/// the editor. Only the first mistake is returned: the later ones may be its echoes.
pub fn parse(cursor: &mut Cursor, rule: &mut Rule, diagnostics: &mut Diagnostics) -> Parsed<()> {
    let mut outcome = Ok(());
    cursor.eat("|");
    loop {
        let start = cursor.position;
        let alternative = Parser { diagnostics, depth: 0 }.alternative(cursor);
        match alternative.and_then(|one| end_of_alternative(cursor, &one).map(|()| one)) {
            Ok(alternative) if alternative.attributes.is_off => {}
            Ok(alternative) => rule.alternatives.push(alternative),
            Err(mistake) => {
                outcome = outcome.and(Err(mistake));
                cursor.position = start;
                cursor.skip_until(|cursor| cursor.sees("|"));
            }
        }
        if !cursor.eat("|") {
            break;
        }
    }
    if outcome.is_ok() && rule.alternatives.is_empty() && rule.effect != Effect::Extends {
        return mistake(rule.name.span(), say::no_alternative_is_on());
    }
    outcome
}

fn end_of_alternative(cursor: &Cursor, alternative: &Alternative) -> Parsed<()> {
    if cursor.is_done() || cursor.sees("|") {
        Ok(())
    } else if alternative.action.is_some() {
        mistake(cursor.span(), say::after_action())
    } else {
        habits::recognise(cursor, false)?;
        cursor.expected("an item, `|` or `;`")
    }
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
        let first = alternatives[0].site;
        alternatives.retain(|one| !one.attributes.is_off);
        if alternatives.is_empty() {
            return mistake(self.diagnostics.extent(first), say::no_alternative_is_on());
        }
        Ok(alternatives)
    }

    fn alternative(&mut self, cursor: &mut Cursor) -> Parsed<Alternative> {
        let mut own = attributes::read(cursor, self.diagnostics)?;
        let start = cursor.position;
        let mut items = Vec::new();
        while let Some(item) = self.item(cursor, items.is_empty().then_some(&mut own))? {
            items.push(item);
        }
        if items.is_empty() {
            habits::recognise(cursor, true)?;
            if cursor.is_done() || cursor.sees("|") || cursor.sees("=>") {
                return mistake(cursor.span(), say::empty_alternative());
            }
            return cursor.expected("a token or a rule");
        }
        let site = self.diagnostics.site(cursor.since(start));
        items.retain(|item| {
            item.binding.is_some()
                || !matches!(&item.kind, ItemKind::Group(inner) if inner.is_empty())
        });

        let attributes = attributes::interpret(own, Place::Alternative, self.diagnostics);
        if self.depth > 0 {
            if let Some((_, extent)) = attributes.operator {
                return mistake(extent, say::operator_in_group());
            } else if let Some(name) = &attributes.node {
                return mistake(name.span(), say::node_in_group());
            } else if let Some(name) = &attributes.prec {
                return mistake(name.span(), say::prec_in_group());
            } else if cursor.sees("=>") {
                return mistake(cursor.ahead(2), say::action_in_group());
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
        let mut attributes = attributes::read(cursor, self.diagnostics)?;
        let binding = binding(cursor);
        if let (Some(Binding { mutability: Some(_), name }), 1..) = (&binding, self.depth) {
            return mistake(name.span(), say::binding_in_group(name));
        }
        let start = cursor.position;
        let Some(mut item) = self.atom(cursor)? else {
            if start == before {
                return Ok(None);
            }
            habits::recognise(cursor, false)?;
            if let Some(prec) = attributes.iter().find(|it| it.name == "prec") {
                return mistake(prec.name.span(), say::prec_at_the_end());
            }
            return cursor.expected("a token or a rule");
        };
        let outer = self.depth;
        while let Some((quantifier, separator)) = self.suffix(cursor)? {
            self.descend(cursor)?;
            let repeat = Repeat { item, quantifier, separator, attributes: Attributes::default() };
            item = Item {
                above: None,
                binding: None,
                kind: ItemKind::Repeat(Box::new(repeat)),
                site: self.diagnostics.site(cursor.since(start)),
            };
        }
        self.depth = outer;

        let is_repeat = matches!(item.kind, ItemKind::Repeat(_));
        if let Some(leading) = leading {
            let mut from_prefer = leading.iter().skip_while(|a| a.name != "prefer");
            let is_preferred = is_repeat && !from_prefer.any(|a| a.name == "node");
            attributes.extend(leading.extract_if(.., |a| {
                a.name == "trailing" || a.name == "above" || a.name == "prefer" && is_preferred
            }));
        }
        let place = if is_repeat { Place::Repeat } else { Place::Item };
        let attributes = attributes::interpret(attributes, place, self.diagnostics);
        let above = attributes.above;
        if let ItemKind::Repeat(repeat) = &mut item.kind {
            if let (Some(site), None) = (attributes.trailing, &repeat.separator) {
                self.diagnostics.error_at(site, say::trailing_without_separator());
            }
            repeat.attributes = attributes;
        }
        Ok(Some(Item { above, binding, ..item }))
    }

    fn suffix(&mut self, cursor: &mut Cursor) -> Parsed<Option<(Quantifier, Option<Item>)>> {
        for (sign, quantifier) in [('*', Quantifier::Any), ('+', Quantifier::Some)] {
            // Rust has no such token, so the two signs come apart in the body of a `macro_rules!`.
            if [0, 1].iter().all(|&ahead| cursor.peek(ahead).is_some_and(|it| is_punct(it, sign))) {
                cursor.position += 2;
                let Some(separator) = self.atom(cursor)? else {
                    let wanted = format!("a separator, as in `item {sign}{sign} \",\"`");
                    return cursor.expected(&wanted);
                };
                return Ok(Some((quantifier, Some(separator))));
            }
        }
        if let Some(count) = count::parse(cursor)? {
            return Ok(Some((count, None)));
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
        } else if sees_pattern(cursor) {
            return mistake(cursor.ahead(2), say::pattern_in_rule());
        } else if let Some(name) = cursor.ident() {
            let arguments = if cursor.eat("<") { self.arguments(cursor)? } else { Vec::new() };
            ItemKind::Name { name, arguments }
        } else if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            let mut inside = Cursor::inside(&group);
            self.descend(cursor)?;
            let alternatives =
                if inside.is_done() { Vec::new() } else { self.alternatives(&mut inside)? };
            habits::recognise(&inside, false)?;
            inside.finish("an item, `|` or `)`")?;
            ItemKind::Group(alternatives)
        } else {
            return Ok(None);
        };
        self.depth = outer;
        Ok(Some(Item {
            above: None,
            binding: None,
            kind,
            site: self.diagnostics.site(cursor.since(start)),
        }))
    }

    /// An argument of several items or alternatives, or with a binding, is a group.
    fn arguments(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Item>> {
        self.descend(cursor)?;
        let mut arguments = Vec::new();
        loop {
            let start = cursor.position;
            let mut alternatives = self.alternatives(cursor)?;
            arguments.push(match &mut alternatives[..] {
                [only] if matches!(only.items[..], [Item { binding: None, .. }]) => {
                    only.items.remove(0)
                }
                _ => Item {
                    above: None,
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
        mistake(cursor.since(cursor.position - 1), say::nested_too_deep(limits::NESTING))
    }
}

/// Whether `regex("…")` comes next. A rule may be called `regex`, but needs no parentheses around a
/// literal after it.
fn sees_pattern(cursor: &Cursor) -> bool {
    let Some(TokenTree::Group(group)) = cursor.peek(1) else { return false };
    cursor.sees_word("regex")
        && group.delimiter() == Delimiter::Parenthesis
        && matches!(Cursor::inside(group).rest(), [TokenTree::Literal(_)])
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
    Ok(Action { is_fallible, span_name: cursor.span_name()?, block: block(cursor)?, scope: None })
}

pub fn block(cursor: &mut Cursor) -> Parsed<Group> {
    match cursor.group(Delimiter::Brace) {
        Some(block) => Ok(block),
        None => mistake(cursor.span(), say::action_form()),
    }
}
