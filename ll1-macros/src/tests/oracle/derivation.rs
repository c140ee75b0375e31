//! A random derivation, with the text, the value, the actions and the tree that belong to it.
//!
//! A grammar that is accepted without `#[prefer]` is unambiguous, so a parser must find this very
//! derivation. If a rewrite hid an ambiguity, it would find another.

use std::iter::Copied;
use std::slice::Iter;

use fastrand::Rng;
use ll1_runtime::Span;

use super::model::{Action, Item, Model, Repeat, TOKENS};
use super::{pick, tuple};

#[derive(Default)]
pub struct Derivation {
    pub text: String,
    pub tokens: Vec<(usize, Span)>,
    /// As `Debug` prints it.
    pub value: String,
    pub actions: Vec<String>,
    /// The tree in one line, made of [`label`]s and brackets.
    pub outline: String,
}

pub fn derive(rng: &mut Rng, model: &Model) -> Derivation {
    follow(rng, model, &[])
}

/// The derivation that makes the choices of a script of [`super::sentences`]. Its trivia are random,
/// and so are any choices after the script's.
pub fn follow(rng: &mut Rng, model: &Model, script: &[usize]) -> Derivation {
    let heights = vec![usize::MAX; model.rules.len()];
    let (fuel, script) = (rng.usize(..25), script.iter().copied());
    let mut deriver = Deriver { rng, model, heights, script, fuel, made: Derivation::default() };
    for rule in (0..model.rules.len()).cycle().take(model.rules.len().pow(2)) {
        let alternatives = model.rules[rule].alternatives.iter();
        let lowest = alternatives.map(|one| deriver.height(&one.items)).min().unwrap();
        deriver.heights[rule] = lowest.saturating_add(1);
    }
    deriver.made.value = deriver.rule(0, None);
    deriver.made.text += trivia(deriver.rng);
    deriver.made
}

pub fn trivia(rng: &mut Rng) -> &'static str {
    pick(rng, &["", "", " ", "\r\n ", "<ü>", " <>\u{2003}"])
}

/// A token or a node in an outline. An empty one may lie on either side of trivia.
pub fn label(field: Option<&str>, name: &str, span: Span) -> String {
    let field = field.map_or(String::new(), |field| format!("{field}:"));
    if span.is_empty() { format!(" {field}{name}") } else { format!(" {field}{name}@{span:?}") }
}

struct Deriver<'a> {
    rng: &'a mut Rng,
    model: &'a Model,
    /// The height of each rule's lowest tree.
    heights: Vec<usize>,
    script: Copied<Iter<'a, usize>>,
    /// How many more choices are free. The rest lead to the lowest tree.
    fuel: usize,
    made: Derivation,
}

impl Deriver<'_> {
    fn height(&self, items: &[Item]) -> usize {
        let one = |item: &Item| self.height(std::slice::from_ref(item));
        let heights = items.iter().map(|item| match item {
            Item::Rule(rule) => self.heights[*rule],
            Item::Group(inner) => inner.iter().map(|items| self.height(items)).min().unwrap(),
            Item::Repeat(repeat) if repeat.sign == '+' => one(&repeat.item),
            Item::Spanned(inner) | Item::Text(inner) | Item::Commented(inner) => one(inner),
            Item::Counted(inner, least, _) => one(inner) * usize::from(*least > 0),
            Item::Token(_) | Item::Repeat(_) => 0,
        });
        heights.max().unwrap_or(0)
    }

    fn is_free(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn choose<'a>(&mut self, sequences: impl ExactSizeIterator<Item = &'a Vec<Item>>) -> usize {
        if let Some(index) = self.script.next() {
            return index;
        } else if self.is_free() {
            return self.rng.usize(..sequences.len());
        }
        sequences.enumerate().min_by_key(|(_, items)| self.height(items)).unwrap().0
    }

    /// A number below `limit`, which is 0 once no choice is free.
    fn count(&mut self, limit: usize) -> usize {
        match self.script.next() {
            Some(count) => count,
            None if self.is_free() => self.rng.usize(..limit),
            None => 0,
        }
    }

    /// From the token with this index to the latest.
    fn span(&self, first: usize) -> Span {
        let end = self.made.tokens.last().map_or(0, |(_, span)| span.end);
        Span::new(self.made.tokens.get(first).map_or(end, |(_, span)| span.start), end)
    }

    fn text(&self, first: usize) -> String {
        format!("{:?}", &self.made.text[self.span(first)])
    }

    fn rule(&mut self, id: usize, field: Option<&str>) -> String {
        let (rule, first) = (&self.model.rules[id], self.made.tokens.len());
        let index = self.choose(rule.alternatives.iter().map(|one| &one.items));
        let alternative = &rule.alternatives[index];
        let outer = std::mem::take(&mut self.made.outline);
        let items = alternative.items.iter().enumerate();
        let values: Vec<_> =
            items.map(|(at, item)| self.item(item, alternative.field(at).as_deref())).collect();
        let label = label(field, &format!("r{id}"), self.span(first));
        self.made.outline = format!("{outer}{label}({})", self.made.outline);

        let value = match self.model.action(id, alternative) {
            None => self.carried(&alternative.items, values, first),
            Some(action) => {
                let bound = (0..values.len()).filter(|&at| alternative.field(at).is_some());
                let mut arguments: Vec<_> = bound.map(|at| values[at].clone()).collect();
                let span = format!("{:?}", self.span(first));
                arguments.extend((action == Action::Spanned).then_some(span));
                let value = format!("r{id}.{index}{}", tuple(&arguments));
                self.made.actions.push(value.clone());
                value
            }
        };
        if rule.typed { value } else { "()".into() }
    }

    fn carried(&self, items: &[Item], values: Vec<String>, first: usize) -> String {
        let carrying = items.iter().zip(values).filter(|(item, _)| self.model.carries(item));
        match &carrying.map(|(_, value)| value).collect::<Vec<_>>()[..] {
            [] => self.text(first),
            [only] => only.clone(),
            several => tuple(several),
        }
    }

    fn item(&mut self, item: &Item, field: Option<&str>) -> String {
        let first = self.made.tokens.len();
        match item {
            Item::Token(token) => {
                let ((name, text), made) = (TOKENS[*token], &mut self.made);
                made.text += trivia(self.rng);
                let span = Span::new(made.text.len(), made.text.len() + text.len());
                made.text += text;
                made.tokens.push((*token, span));
                made.outline += &label(field, name, span);
                self.text(first)
            }
            Item::Rule(rule) => self.rule(*rule, field),
            Item::Group(sequences) => {
                let (model, items) = (self.model, &sequences[self.choose(sequences.iter())]);
                // The name goes to the items that make the group's value.
                let is_text = !items.iter().any(|item| model.carries(item));
                let named = |item| field.filter(|_| is_text || model.carries(item));
                let values = items.iter().map(|item| self.item(item, named(item))).collect();
                self.carried(items, values, first)
            }
            Item::Repeat(repeat) => self.repeat(repeat, field),
            Item::Spanned(inner) => {
                format!("({}, {:?})", self.item(inner, field), self.span(first))
            }
            Item::Counted(inner, least, most) => {
                let count = least + self.count(most.map_or(3, |most| most - least + 1));
                format!(
                    "[{}]",
                    Vec::from_iter((0..count).map(|_| self.item(inner, field))).join(", ")
                )
            }
            Item::Commented(inner) => {
                // Between two tokens stands at most one comment, on the line of the second.
                let before = self.made.text.len();
                let value = self.item(inner, field);
                let trivia = self.made.text.get(before..self.span(first).start).unwrap_or_default();
                format!("({value}, {:?})", Vec::from_iter(trivia.split_whitespace()))
            }
            Item::Text(inner) => {
                self.item(inner, field);
                self.text(first)
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat, field: Option<&str>) -> String {
        let extra = self.count(3);
        if repeat.sign == '?' {
            let value = (extra > 0).then(|| self.item(&repeat.item, field));
            return value.map_or("None".into(), |value| format!("Some({value})"));
        }
        let (count, mut values) = (extra + usize::from(repeat.sign == '+'), Vec::new());
        for index in 1..=count {
            values.push(self.item(&repeat.item, field));
            if let Some(separator) = &repeat.separator
                && (index < count || repeat.trailing && self.count(2) == 1)
            {
                self.item(separator, None);
            }
        }
        format!("[{}]", values.join(", "))
    }
}
