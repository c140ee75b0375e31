//! Other ways to write the alternatives of a rule, as a user would write them. Whether one mends
//! anything is for `advice` to find out.

use std::ops::Range;

use crate::data::site::Site;
use crate::data::written::{
    Alternative, Builtin, Fixity, Grammar, Item, ItemKind, Operator, Quantifier, Repeat, RuleId,
};

/// A rule with more alternatives than this is no help as advice.
const MAX_ALTERNATIVES: usize = 12;

/// `a b | a c` as `a (b | c)`, if the alternatives at `sites` are siblings.
pub fn factored(
    grammar: &Grammar,
    written: &[Alternative],
    sites: &[Site],
) -> Option<Vec<Alternative>> {
    let mut alternatives = written.to_vec();
    let siblings = siblings(&mut alternatives, &|one| one.site == sites[0])?;
    let place = siblings.iter().position(|one| sites.contains(&one.site))?;
    let chosen: Vec<_> = siblings.extract_if(.., |one| sites.contains(&one.site)).collect();
    let is_shared = |&(index, item): &(usize, &Item)| {
        chosen.iter().all(|one| one.items.get(index).is_some_and(|it| is_same(grammar, it, item)))
    };
    let shared = chosen[0].items.iter().enumerate().take_while(is_shared).count();
    let is_plain = |one: &Alternative| one.operator.is_none() && one.prefer.is_none();
    if chosen.len() != sites.len() || shared == 0 || !chosen.iter().all(is_plain) {
        return None;
    }

    let rest = |one: &Alternative| Alternative::plain(one.site, one.items[shared..].to_vec());
    let mut rests: Vec<_> = chosen.iter().map(rest).collect();
    let mut items = chosen[0].items[..shared].to_vec();
    match rests.iter().position(|rest| rest.items.is_empty()) {
        Some(empty) => {
            rests.remove(empty);
            items.push(repeated(rests, Quantifier::Optional, sites[0]));
        }
        None => items.extend(sequence(rests, sites[0])),
    }
    siblings.insert(place, Alternative::plain(sites[0], items));
    Some(alternatives)
}

/// `a = a x | y` as `a = y x*`. The other rules of the `cycle` are written out where they stand first.
pub fn as_loop(grammar: &Grammar, cycle: &[RuleId]) -> Option<Alternative> {
    let after = |rule: RuleId, one: &Alternative| match one.items.split_first() {
        Some((first, rest)) if matches!(first.kind, ItemKind::Rule(id) if id == rule) => {
            Some(rest.to_vec())
        }
        _ => None,
    };
    let mut alternatives = grammar.rules[cycle[0]].alternatives.clone();
    for &next in &cycle[1..] {
        let written_out = |one: Alternative| match after(next, &one) {
            Some(rest) => {
                let starts = grammar.rules[next].alternatives.iter().cloned();
                starts
                    .map(|it| Alternative { items: [it.items, rest.clone()].concat(), ..it })
                    .collect()
            }
            None => vec![one],
        };
        alternatives = alternatives.into_iter().flat_map(written_out).collect();
        (alternatives.len() <= MAX_ALTERNATIVES).then_some(())?;
    }
    let (mut rests, mut starts) = (Vec::new(), Vec::new());
    for alternative in alternatives {
        match after(cycle[0], &alternative) {
            _ if alternative.operator.is_some() || alternative.prefer.is_some() => return None,
            Some(rest) => rests.push(Alternative::plain(alternative.site, rest)),
            None => starts.push(Alternative::plain(alternative.site, alternative.items)),
        }
    }
    let site = rests.first()?.site;
    let mut items = sequence(starts, site);
    items.push(repeated(rests, Quantifier::Any, site));
    Some(Alternative::plain(site, items))
}

/// Gives each operator that has no attribute a level of its own: to the infix ones in their order,
/// then to the prefix and the postfix ones, which mostly bind tighter.
pub fn with_operators(written: &[Alternative], rule: RuleId) -> Vec<Alternative> {
    let mut alternatives = written.to_vec();
    let mut level = written.iter().filter_map(|one| Some(one.operator?.level)).max().unwrap_or(0);
    for fixity in [Fixity::Left, Fixity::Prefix, Fixity::Postfix] {
        let operands = (fixity.has_left_operand(), fixity.has_right_operand());
        for one in &mut alternatives {
            if one.operator.is_none() && one.operands(rule) == operands {
                level = level.saturating_add(1);
                one.operator = Some(Operator { fixity, level });
            }
        }
    }
    alternatives
}

/// Another spelling of a few items.
pub struct Respelling {
    pub alternatives: Vec<Alternative>,
    pub old: String,
    pub new: String,
}

/// Writes the option or list at `site` more simply. `is_hollow` says that what it holds can be empty.
pub fn respelled(
    grammar: &Grammar,
    written: &[Alternative],
    site: Site,
    is_hollow: bool,
) -> Option<Respelling> {
    // If the item at `site` is all that another one repeats, it is that one which changes.
    let holds = |item: &&Item| as_repeat(item).is_some_and(|outer| core(&outer.item).site == site);
    let outer = written.iter().flat_map(Alternative::all_items).find(holds);
    let site = outer.filter(|outer| unnested(outer).is_some()).map_or(site, |outer| outer.site);

    let mut alternatives = written.to_vec();
    let (items, index) = sequence_with(&mut alternatives, site)?;
    let item = &items[index];
    let alone = unnested(item).or_else(|| required(item).filter(|_| is_hollow));
    let (range, new) =
        with_separator(grammar, items, index).or(alone.map(|new| (index..index + 1, new)))?;
    let text = grammar.show(&new).to_string();
    let old = Alternative::plain(site, items.splice(range, [new]).collect());
    Some(Respelling { alternatives, old: grammar.show(&old).to_string(), new: text })
}

/// The items around `index` as one list with a separator:
///
/// | Written | As a list |
/// |---|---|
/// | `x ** s s?` | `#[trailing] x ** s` |
/// | `x (s x)* s?` | `#[trailing] x ++ s` |
/// | `(x s)* x` | `x ++ s` |
/// | `(x s)* x?` | `#[trailing] x ** s` |
fn with_separator(grammar: &Grammar, items: &[Item], index: usize) -> Option<(Range<usize>, Item)> {
    let (written, next) = (as_repeat(&items[index])?, items.get(index + 1)?);
    let optional = as_repeat(next).filter(|next| next.quantifier == Quantifier::Optional);
    let next_may_be = |item| optional.is_some_and(|next| is_same(grammar, &next.item, item));
    let list = |start, item: &Item, quantifier, separator: &Item, trailing| {
        // A list drops the values of its separators.
        let is_sign = |it: &Item| matches!(core(it).kind, ItemKind::Token(..)) && !it.carries;
        let is_kept = separator.carries || separator.field.is_some();
        if written.separator.is_none() && (is_kept || is_sign(item) && !is_sign(separator)) {
            return None;
        }
        let (item, separator) = (grouped(item.clone()), Some(grouped(separator.clone())));
        let repeat = Repeat { item, quantifier, separator, trailing, prefer: None };
        Some((start..index + 2, plain(ItemKind::Repeat(Box::new(repeat)), items[index].site)))
    };
    if let Some(separator) = &written.separator {
        return list(index, &written.item, written.quantifier, separator, true)
            .filter(|_| next_may_be(separator));
    }
    let (ItemKind::Group(group), Quantifier::Any) = (&written.item.kind, written.quantifier) else {
        return None;
    };
    let [Alternative { items: pair, .. }] = &group[..] else { return None };
    let [a, b] = &pair[..] else { return None };
    if index > 0 && is_same(grammar, &items[index - 1], b) && next_may_be(a) {
        list(index - 1, b, Quantifier::Some, a, true)
    } else if is_same(grammar, next, a) {
        list(index, a, Quantifier::Some, b, false)
    } else {
        list(index, a, Quantifier::Any, b, true).filter(|_| next_may_be(a))
    }
}

/// `(x?)*` as `x*`, and `(x+)+` as `x+`.
fn unnested(item: &Item) -> Option<Item> {
    let outer = as_repeat(item).filter(|outer| outer.separator.is_none())?;
    let inner = as_repeat(core(&outer.item)).filter(|inner| inner.separator.is_none())?;
    if outer.quantifier.is_counted() || inner.quantifier.is_counted() {
        return None;
    }
    let is_alike = outer.quantifier == inner.quantifier;
    let quantifier = if is_alike { inner.quantifier } else { Quantifier::Any };
    Some(plain(ItemKind::Repeat(Box::new(Repeat { quantifier, ..inner.clone() })), item.site))
}

/// `x?` as `x`, and `x ** s` as `x ++ s`, which match the same if `x` can be empty.
fn required(item: &Item) -> Option<Item> {
    let repeat = as_repeat(item).filter(|repeat| !repeat.quantifier.is_counted())?;
    if repeat.quantifier == Quantifier::Optional {
        return Some(repeat.item.clone());
    }
    let list = Repeat { quantifier: Quantifier::Some, ..repeat.clone() };
    Some(plain(ItemKind::Repeat(Box::new(list)), item.site))
}

fn is_same(grammar: &Grammar, a: &Item, b: &Item) -> bool {
    grammar.show(a).to_string() == grammar.show(b).to_string()
}

pub fn as_repeat(item: &Item) -> Option<&Repeat> {
    if let ItemKind::Repeat(repeat) = &item.kind { Some(repeat) } else { None }
}

/// The item without parentheses that hold nothing else.
pub fn core(mut item: &Item) -> &Item {
    while let ItemKind::Group(alternatives) = &item.kind
        && let [Alternative { items, .. }] = &alternatives[..]
        && let [only] = &items[..]
    {
        item = only;
    }
    item
}

/// The list of alternatives, at any depth, of which one satisfies `is_wanted`.
pub fn siblings<'a>(
    alternatives: &'a mut Vec<Alternative>,
    is_wanted: &dyn Fn(&Alternative) -> bool,
) -> Option<&'a mut Vec<Alternative>> {
    if alternatives.iter().any(is_wanted) {
        return Some(alternatives);
    }
    let mut items: Vec<&mut Item> =
        alternatives.iter_mut().flat_map(|one| &mut one.items).collect();
    while let Some(item) = items.pop() {
        match &mut item.kind {
            ItemKind::Group(inner) => {
                if let Some(found) = siblings(inner, is_wanted) {
                    return Some(found);
                }
            }
            other => items.extend(parts_mut(other)),
        }
    }
    None
}

/// The use of a rule at `site`.
pub fn item_mut(alternatives: &mut [Alternative], site: Site) -> Option<&mut Item> {
    let mut items: Vec<&mut Item> =
        alternatives.iter_mut().flat_map(|one| &mut one.items).collect();
    while let Some(item) = items.pop() {
        if item.site == site && matches!(item.kind, ItemKind::Rule(_)) {
            return Some(item);
        }
        match &mut item.kind {
            ItemKind::Group(inner) => items.extend(inner.iter_mut().flat_map(|one| &mut one.items)),
            other => items.extend(parts_mut(other)),
        }
    }
    None
}

/// The items that a list, an option or a wrapper is made of.
fn parts_mut(kind: &mut ItemKind) -> Vec<&mut Item> {
    match kind {
        ItemKind::Repeat(repeat) => {
            let Repeat { item, separator, .. } = &mut **repeat;
            [item].into_iter().chain(separator).collect()
        }
        ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
            vec![inner]
        }
        _ => Vec::new(),
    }
}

/// The sequence that holds the item at `site`, and its index there.
pub fn sequence_with(
    alternatives: &mut Vec<Alternative>,
    site: Site,
) -> Option<(&mut Vec<Item>, usize)> {
    let position = |one: &Alternative| one.items.iter().position(|item| item.site == site);
    let siblings = siblings(alternatives, &|one| position(one).is_some())?;
    siblings.iter_mut().find_map(|one| position(one).map(|index| (&mut one.items, index)))
}

fn plain(kind: ItemKind, site: Site) -> Item {
    Item { site, kind, above: None, field: None, ty: Builtin::Unit.id(), carries: false }
}

/// The items that match one of `alternatives`.
fn sequence(mut alternatives: Vec<Alternative>, site: Site) -> Vec<Item> {
    if alternatives.len() == 1 {
        alternatives.remove(0).items
    } else {
        vec![plain(ItemKind::Group(alternatives), site)]
    }
}

fn repeated(alternatives: Vec<Alternative>, quantifier: Quantifier, site: Site) -> Item {
    let mut items = sequence(alternatives, site);
    let item = if items.len() == 1 { grouped(items.remove(0)) } else { group(items, site) };
    let repeat = Repeat { item, quantifier, separator: None, trailing: false, prefer: None };
    plain(ItemKind::Repeat(Box::new(repeat)), site)
}

/// The item, in parentheses if it could not take a suffix or be a separator without them.
fn grouped(item: Item) -> Item {
    let site = item.site;
    if as_repeat(&item).is_some() { group(vec![item], site) } else { item }
}

fn group(items: Vec<Item>, site: Site) -> Item {
    plain(ItemKind::Group(vec![Alternative::plain(site, items)]), site)
}
