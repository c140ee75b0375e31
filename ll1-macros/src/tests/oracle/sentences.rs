//! Every derivation of up to some number of tokens.
//!
//! A derivation is given as its *script*: the choices that it makes, in the order of the text. They are
//! the index of an alternative, the items that an option or a list has beyond its fewest, and 1 or 0 for
//! a trailing separator.

use super::model::{Item, Model};

pub type Script = Vec<usize>;

#[derive(Clone, Copy)]
enum Part<'a> {
    Item(&'a Item),
    /// A separator that may be left out.
    Trailing(&'a Item),
}

/// A derivation under way. The next of its parts is the last.
struct Partial<'a> {
    script: Script,
    tokens: Vec<usize>,
    parts: Vec<Part<'a>>,
}

/// The tokens and the script of each derivation of at most `length` tokens. Nothing may derive itself.
pub fn derivations(model: &Model, length: usize) -> Vec<(Vec<usize>, Script)> {
    starting(model, length, &|_| true)
}

/// The script of each derivation of an input.
pub fn parses(model: &Model, input: &[usize]) -> Vec<Script> {
    let all = starting(model, input.len(), &|tokens| input.starts_with(tokens));
    all.into_iter().filter(|it| it.0 == input).map(|it| it.1).collect()
}

/// Only those whose tokens are `wanted` after each step.
fn starting(
    model: &Model,
    length: usize,
    wanted: &dyn Fn(&[usize]) -> bool,
) -> Vec<(Vec<usize>, Script)> {
    let mut lengths = vec![length + 1; model.rules.len()];
    for id in (0..model.rules.len()).cycle().take(model.rules.len().pow(2)) {
        let each = model.rules[id].alternatives.iter().map(|it| shortest(&it.items, &lengths));
        lengths[id] = each.fold(length + 1, usize::min);
    }
    let root = Item::Rule(0);
    let start = Partial { script: Vec::new(), tokens: Vec::new(), parts: vec![Part::Item(&root)] };
    let (mut waiting, mut whole) = (vec![start], Vec::new());
    while let Some(Partial { script, mut tokens, mut parts }) = waiting.pop() {
        let needed = parts.iter().map(|part| match *part {
            Part::Item(item) => shortest(std::slice::from_ref(item), &lengths),
            Part::Trailing(_) => 0,
        });
        if tokens.len() + needed.sum::<usize>() > length || !wanted(&tokens) {
            continue;
        }
        match parts.pop() {
            None => whole.push((tokens, script)),
            Some(Part::Item(&Item::Token(token))) => {
                tokens.push(token);
                waiting.push(Partial { script, tokens, parts });
            }
            Some(Part::Item(Item::Spanned(inner) | Item::Text(inner) | Item::Commented(inner))) => {
                parts.push(Part::Item(inner));
                waiting.push(Partial { script, tokens, parts });
            }
            Some(part) => {
                for (choice, inner) in choices(model, part, length).into_iter().enumerate() {
                    let script = [&script[..], &[choice]].concat();
                    let parts = parts.iter().copied().chain(inner.into_iter().rev()).collect();
                    waiting.push(Partial { script, tokens: tokens.clone(), parts });
                }
            }
        }
    }
    whole
}

/// What a part can stand for. A list of more than `length` items is left out.
fn choices<'a>(model: &'a Model, part: Part<'a>, length: usize) -> Vec<Vec<Part<'a>>> {
    let parts = |items: &'a Vec<Item>| items.iter().map(Part::Item).collect();
    match part {
        Part::Trailing(separator) => vec![Vec::new(), vec![Part::Item(separator)]],
        Part::Item(Item::Rule(id)) => {
            model.rules[*id].alternatives.iter().map(|it| parts(&it.items)).collect()
        }
        Part::Item(Item::Group(sequences)) => sequences.iter().map(parts).collect(),
        Part::Item(Item::Repeat(repeat)) => {
            let list = |count: usize| {
                let mut parts = Vec::new();
                for index in 1..=count {
                    parts.push(Part::Item(&repeat.item));
                    parts.extend(repeat.separator.as_ref().and_then(|separator| {
                        let last = repeat.trailing.then_some(Part::Trailing(separator));
                        if index < count { Some(Part::Item(separator)) } else { last }
                    }));
                }
                parts
            };
            let most = if repeat.sign == '?' { 1 } else { length + 1 };
            (usize::from(repeat.sign == '+')..=most).map(list).collect()
        }
        Part::Item(Item::Counted(inner, least, most)) => (*least..=most.unwrap_or(length + 1))
            .map(|count| vec![Part::Item(inner); count])
            .collect(),
        Part::Item(_) => unreachable!("it has no choice to make"),
    }
}

/// The fewest tokens that the items match, given those of each rule.
fn shortest(items: &[Item], rules: &[usize]) -> usize {
    let one = |item: &Item| shortest(std::slice::from_ref(item), rules);
    let lengths = items.iter().map(|item| match item {
        Item::Token(_) => 1,
        Item::Rule(id) => rules[*id],
        Item::Group(inner) => inner.iter().map(|items| shortest(items, rules)).min().unwrap(),
        Item::Repeat(repeat) if repeat.sign == '+' => one(&repeat.item),
        Item::Repeat(_) => 0,
        Item::Spanned(inner) | Item::Text(inner) | Item::Commented(inner) => one(inner),
        Item::Counted(inner, least, _) => least * one(inner),
    });
    lengths.sum()
}
