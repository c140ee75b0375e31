//! Random grammars, made one change at a time.

use fastrand::Rng;

use super::earley::Symbol;
use super::model::{Action, Alternative, Defer, Item, Model, Repeat, Rule, TOKENS};
use super::pick;

#[derive(Clone, Copy)]
pub struct Features {
    pub rewrite: bool,
    pub prefer: bool,
}

impl Features {
    pub const PLAIN: Self = Self { rewrite: false, prefer: false };
    pub const REWRITE: Self = Self { rewrite: true, prefer: false };
}

/// A few rules of one token each.
pub fn seedling(rng: &mut Rng, features: Features) -> Model {
    let rules = (0..rng.usize(2..6)).map(|id| {
        let items = vec![Item::Token(rng.usize(..3))];
        let only = Alternative { prefer: false, items, bound: rng.u64(..), action: None };
        Rule { typed: id == 0 || rng.u8(..4) > 0, recovers: rng.bool(), alternatives: vec![only] }
    });
    Model { rewrite: features.rewrite, defer: Defer::Rules(0), rules: rules.collect() }
}

/// Up to four rules of short sequences over three tokens. Every alternative has an action.
pub fn plain(rng: &mut Rng, features: Features) -> Model {
    let count = rng.usize(2..5);
    let alternative = |rng: &mut Rng, rule: usize| {
        let item = |rng: &mut Rng, at| match rng.usize(..count) {
            // Without rewriting, a rule starts only with later ones.
            other if rng.u8(..5) < 2 && (features.rewrite || at > 0 || other > rule) => {
                Item::Rule(other)
            }
            _ => Item::Token(rng.usize(..3)),
        };
        let items = (0..pick(rng, &[0, 1, 1, 2, 2, 3, 3, 4])).map(|at| item(rng, at)).collect();
        let prefer = features.prefer && rng.u8(..4) == 0;
        Alternative { prefer, items, bound: u64::MAX, action: Some(Action::Spanned) }
    };
    let rules = (0..count).map(|rule| {
        let alternatives = (0..rng.usize(1..4)).map(|_| alternative(rng, rule)).collect();
        Rule { typed: true, recovers: false, alternatives }
    });
    Model { rewrite: features.rewrite, defer: Defer::Rules(0), rules: rules.collect() }
}

/// Two alternatives that read the same list out of step. Each rule for the list recurses to the
/// right or to the left, loops or nests, and takes one or two items at a time. It may start late, and end early.
pub fn out_of_step(rng: &mut Rng) -> Model {
    let (item, separator) = (Item::Token(0), rng.bool().then_some(Item::Token(1)));
    let unit = Vec::from_iter([item.clone()].into_iter().chain(separator.clone()));
    let alternative =
        |items| Alternative { prefer: false, items, bound: 0x3FF, action: Some(Action::Spanned) };
    let rule = |bodies: Vec<Vec<Item>>| {
        let alternatives = bodies.into_iter().map(alternative).collect();
        Rule { typed: true, recovers: false, alternatives }
    };
    let list = |rng: &mut Rng, id: usize| {
        let (own, turn) = (vec![Item::Rule(id)], repeated(&unit, pick(rng, &[1, 1, 1, 2])));
        let last = [repeated(&unit, rng.usize(..2)), vec![item.clone()]].concat();
        let backwards = Vec::from_iter(turn.iter().rev().cloned());
        rule(match rng.u8(..6) {
            0..=2 => vec![[turn, own].concat(), last],
            3 => vec![[own, backwards].concat(), last],
            4 => vec![[turn, own, vec![Item::Token(2)]].concat(), last],
            _ => {
                let (item, separator) = (Item::Group(vec![turn]), None);
                let all = Repeat { item, sign: '*', separator, trailing: false, prefer: false };
                vec![[vec![Item::Repeat(Box::new(all))], last].concat()]
            }
        })
    };
    let lists = [list(rng, 1), list(rng, 2)];
    let mut reading = |end: usize| {
        let list = Item::Rule(pick(rng, &[1, 1, 2]));
        let after = Vec::from_iter(unit.iter().rev().take(pick(rng, &[0, 0, 1, 2])).cloned());
        [repeated(&unit, rng.usize(..3)), vec![list], after, vec![Item::Token(end)]].concat()
    };
    let rules = [rule(vec![reading(3), reading(4)])].into_iter().chain(lists).collect();
    Model { rewrite: false, defer: Defer::All, rules }
}

fn repeated(items: &[Item], count: usize) -> Vec<Item> {
    items.iter().cycle().take(items.len() * count).cloned().collect()
}

/// Adds a copy of a rule that nests, and an alternative in which the copy is followed by a token.
/// The two then match the same text under different names.
pub fn twin(rng: &mut Rng, model: &Model, features: Features) -> Model {
    let mut maker = Maker { rng, model, features };
    let (rule, user, copy) = (maker.used_rule(), maker.used_rule(), model.rules.len());
    let mut changed = model.clone();
    let mut alternative = |items| {
        let bound = maker.rng.u64(..1 << 10);
        Alternative { prefer: false, items, bound, action: Some(Action::Spanned) }
    };
    let token = |index: usize| Item::Token((rule + copy + index) % TOKENS.len());
    let nested = alternative([token(0), Item::Rule(rule), token(1)][..2 + user % 2].to_vec());
    changed.rules[rule].alternatives.extend((copy % 3 != 0).then_some(nested));
    changed.rules.push(changed.rules[rule].clone());
    for item in changed.rules[copy].alternatives.iter_mut().flat_map(|it| &mut it.items) {
        if matches!(item, Item::Rule(id) if *id == rule) {
            *item = Item::Rule(copy);
        }
    }
    let uses =
        [vec![token(2), Item::Rule(rule), token(3)], vec![token(2), Item::Rule(copy), token(4)]];
    changed.rules[user].alternatives.extend(uses.map(alternative));
    changed
}

/// Puts a count or `commented<…>` on an item at any depth.
pub fn garnish(rng: &mut Rng, model: &Model, features: Features) -> Model {
    let (rule, mut changed) = (Maker { rng, model, features }.used_rule(), model.clone());
    let alternatives = &mut changed.rules[rule].alternatives;
    let index = rng.usize(..alternatives.len());
    let Some(mut item) = rng.choice(&mut alternatives[index].items) else { return changed };
    // A group that is not under `text` needs one type for all its alternatives.
    loop {
        item = match (rng.bool(), &*item) {
            (true, Item::Repeat(_) | Item::Spanned(_) | Item::Text(_)) => match item {
                Item::Repeat(repeat) => &mut repeat.item,
                Item::Spanned(inner) | Item::Text(inner) => inner,
                _ => unreachable!("it is one of those"),
            },
            _ => break,
        };
    }
    let (inner, least) = (Box::new(Item::Group(vec![vec![item.clone()]])), rng.usize(..4));
    *item = match rng.u8(..6) {
        0 => Item::Counted(inner, least, None),
        1..4 => Item::Counted(inner, least, Some((least + rng.usize(..3)).max(1))),
        _ => Item::Commented(Box::new(item.clone())),
    };
    changed
}

/// Changes a rule that is in use, often to a left recursion or to a prefix that another has too.
pub fn change(rng: &mut Rng, model: &Model, features: Features) -> Model {
    let mut maker = Maker { rng, model, features };
    let (rule, donor) = (maker.used_rule(), maker.used_rule());
    let mut alternatives = model.rules[rule].alternatives.clone();
    let mut copied = pick(maker.rng, &model.rules[donor].alternatives).items;
    let items = match maker.rng.u8(..if features.rewrite { 10 } else { 5 }) {
        0 | 2 if features.prefer => {
            let (item, sign) = (maker.atom(0), pick(maker.rng, &['?', '*', '+']));
            let greedy = Repeat { item, sign, separator: None, trailing: false, prefer: true };
            let items = alternatives.remove(maker.rng.usize(..alternatives.len())).items;
            [items, vec![Item::Repeat(Box::new(greedy))], maker.sequence(0)].concat()
        }
        0 | 1 => maker.sequence(2),
        2..=4 => {
            let mut items = alternatives.remove(maker.rng.usize(..alternatives.len())).items;
            items.insert(maker.rng.usize(..=items.len()), maker.item(2));
            items
        }
        5 => [vec![Item::Rule(donor)], maker.sequence(1)].concat(),
        6 => [vec![maker.rule()], maker.sequence(0), vec![maker.token()]].concat(),
        7 => {
            copied.iter_mut().take(1).for_each(|first| *first = maker.rule());
            copied.push(maker.token());
            copied
        }
        _ => {
            copied.truncate(maker.rng.usize(1..5));
            [copied, maker.sequence(1)].concat()
        }
    };
    let prefer = maker.prefer();
    let action =
        pick(rng, &[None, Some(Action::Plain), Some(Action::Spanned), Some(Action::Fallible)]);
    // `Debug` stops at tuples of twelve.
    let new = Alternative { prefer, items, bound: rng.u64(..1 << 10) | rng.u64(..1 << 10), action };
    alternatives.insert(rng.usize(..=alternatives.len()), new);
    let mut changed = model.clone();
    changed.rules[rule].alternatives = alternatives;
    changed
}

struct Maker<'a> {
    rng: &'a mut Rng,
    model: &'a Model,
    features: Features,
}

impl Maker<'_> {
    fn used_rule(&mut self) -> usize {
        let (productions, mut used, mut next) = (self.model.productions(), vec![0], 0);
        while let Some(&head) = used.get(next) {
            for &symbol in productions[head].iter().flatten() {
                if let Symbol::Nonterminal(id) = symbol
                    && !used.contains(&id)
                {
                    used.push(id);
                }
            }
            next += 1;
        }
        used.retain(|&id| id < self.model.rules.len());
        pick(self.rng, &used)
    }

    fn prefer(&mut self) -> bool {
        self.features.prefer && self.rng.u8(..5) == 0
    }

    /// With `#[prefer]`, fewer tokens make the conflicts that it needs.
    fn token(&mut self) -> Item {
        Item::Token(self.rng.usize(..if self.features.prefer { 3 } else { TOKENS.len() }))
    }

    fn rule(&mut self) -> Item {
        Item::Rule(self.rng.usize(..self.model.rules.len()))
    }

    fn sequence(&mut self, depth: usize) -> Vec<Item> {
        (0..pick(self.rng, &[0, 1, 1, 2, 2, 3])).map(|_| self.item(depth)).collect()
    }

    fn item(&mut self, depth: usize) -> Item {
        match self.rng.u8(..if depth == 0 { 7 } else { 13 }) {
            0..=3 => self.token(),
            4..=6 => self.rule(),
            7 => Item::Spanned(Box::new(self.item(depth - 1))),
            8 => Item::Text(Box::new(self.item(depth - 1))),
            9 => self.group(depth - 1),
            _ => {
                let sign = pick(self.rng, &['?', '*', '+']);
                let separator = (sign != '?' && self.rng.bool()).then(|| self.atom(depth - 1));
                let (trailing, prefer) = (separator.is_some() && self.rng.bool(), self.prefer());
                let item = self.atom(depth - 1);
                Item::Repeat(Box::new(Repeat { item, sign, separator, trailing, prefer }))
            }
        }
    }

    /// An item that a suffix may follow.
    fn atom(&mut self, depth: usize) -> Item {
        match self.item(depth) {
            repeat @ Item::Repeat(_) => Item::Group(vec![vec![repeat]]),
            _ if self.rng.u8(..4) == 0 => self.group(depth),
            other => other,
        }
    }

    /// If its alternatives differ in type, only its text can be taken.
    fn group(&mut self, depth: usize) -> Item {
        let sequences: Vec<_> = (0..self.rng.usize(1..4)).map(|_| self.sequence(depth)).collect();
        let ty = |items: &Vec<Item>| self.model.carried_type(items);
        let is_typed = sequences.iter().all(|items| ty(items) == ty(&sequences[0]));
        let group = Item::Group(sequences);
        if is_typed { group } else { Item::Text(Box::new(group)) }
    }
}
