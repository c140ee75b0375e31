//! What the parts of a grammar put into a tree, once rules are hidden and collapsed.

use super::grammar::Grammar;
use super::ids::{FieldId, KindId, RuleId};
use super::rule::{Alternative, Item, ItemKind, Quantifier, Repeat, Rule};
use crate::base::graph::{self, Graph};
use crate::base::{Idx, IndexVec};

/// All that a stretch of siblings can be. The default can be nothing at all, not even empty.
#[derive(Clone, Default, PartialEq)]
pub struct Run {
    empty: bool,
    lone_token: bool,
    /// The kinds of the nodes that can be all of it, in order.
    pub lone_nodes: Vec<KindId>,
    pub several: bool,
    /// The kinds of all its nodes, in order.
    pub nodes: Vec<KindId>,
    pub has_tokens: bool,
    /// The outermost rules that it comes from, in order.
    pub rules: Vec<KindId>,
}

impl Run {
    fn empty() -> Self {
        Self { empty: true, ..Self::default() }
    }

    fn nodes(kinds: Vec<KindId>) -> Self {
        Self { lone_nodes: kinds.clone(), nodes: kinds, ..Self::default() }
    }

    /// Whether it is always one node and no token.
    pub fn is_one_node(&self) -> bool {
        !(self.empty || self.lone_token || self.several)
    }

    fn can_be_filled(&self) -> bool {
        self.lone_token || self.several || !self.lone_nodes.is_empty()
    }

    fn or(&mut self, other: &Self) {
        self.empty |= other.empty;
        self.lone_token |= other.lone_token;
        self.several |= other.several;
        self.has_tokens |= other.has_tokens;
        unite(&mut self.lone_nodes, &other.lone_nodes);
        unite(&mut self.nodes, &other.nodes);
        unite(&mut self.rules, &other.rules);
    }

    fn then(&mut self, next: &Self) {
        let first = self.clone();
        self.or(next);
        self.empty = first.empty && next.empty;
        self.several |= first.can_be_filled() && next.can_be_filled();
        (self.lone_token, self.lone_nodes) = (false, Vec::new());
        for (filled, other) in [(&first, next), (next, &first)] {
            if other.empty {
                self.lone_token |= filled.lone_token;
                unite(&mut self.lone_nodes, &filled.lone_nodes);
            }
        }
    }
}

fn unite(kinds: &mut Vec<KindId>, more: &[KindId]) {
    for kind in more {
        if let Err(index) = kinds.binary_search(kind) {
            kinds.insert(index, *kind);
        }
    }
}

/// A run, and the part of it that each field names.
#[derive(Clone, Default, PartialEq)]
pub struct Contents {
    pub all: Run,
    pub fields: Vec<(FieldId, Run)>,
}

impl Contents {
    fn named(all: Run, field: Option<FieldId>) -> Self {
        Self { fields: Vec::from_iter(field.map(|field| (field, all.clone()))), all }
    }

    pub fn or(self, other: &Self) -> Self {
        self.combine(other, Run::or)
    }

    fn then(self, next: &Self) -> Self {
        self.combine(next, Run::then)
    }

    fn optional(mut self) -> Self {
        self.all.empty = true;
        self
    }

    fn combine(mut self, other: &Self, operation: fn(&mut Run, &Run)) -> Self {
        operation(&mut self.all, &other.all);
        for (field, run) in &other.fields {
            match self.fields.iter_mut().find(|known| known.0 == *field) {
                Some((_, known)) => operation(known, run),
                None => self.fields.push((*field, run.clone())),
            }
        }
        self
    }
}

/// What a match of each rule adds to the children of the node around it.
pub struct Yields<'a> {
    grammar: &'a Grammar,
    pub rules: IndexVec<RuleId, Contents>,
}

impl<'a> Yields<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut this = Self { grammar, rules: grammar.rules.map(|_| Contents::default()) };
        let uses: Graph<RuleId> = grammar
            .rules
            .map(|rule| if rule.hidden || rule.collapses { rule.uses() } else { Vec::new() });
        for members in graph::components(&uses) {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for &id in &members {
                    let (rule, mut grown) = (&grammar.rules[id], this.rules[id].clone());
                    for alternative in &rule.alternatives {
                        grown = grown.or(&this.of_alternative(rule, alternative));
                    }
                    has_grown |= grown != this.rules[id] && !uses[id].is_empty();
                    this.rules[id] = grown;
                }
            }
        }
        this
    }

    fn of_alternative(&self, rule: &Rule, alternative: &Alternative) -> Contents {
        let Some(kind) = rule.node_of(alternative) else { return self.inside(alternative) };
        let mut kinds = vec![kind];
        if rule.collapses {
            let inside = self.inside(alternative).all;
            kinds.retain(|_| !inside.is_one_node());
            unite(&mut kinds, &inside.lone_nodes);
        }
        Contents::named(Run::nodes(kinds), None)
    }

    /// The children that an alternative's node has, or would have.
    pub fn inside(&self, alternative: &Alternative) -> Contents {
        self.sequence(alternative, None)
    }

    fn sequence(&self, alternative: &Alternative, field: Option<FieldId>) -> Contents {
        let mut contents = Contents::named(Run::empty(), None);
        for item in &alternative.items {
            contents = contents.then(&self.item(item, alternative.field_of(item, field)));
        }
        contents
    }

    fn item(&self, item: &Item, field: Option<FieldId>) -> Contents {
        match &item.kind {
            ItemKind::Token(..) => {
                Contents::named(Run { lone_token: true, has_tokens: true, ..Run::default() }, field)
            }
            ItemKind::Rule(id) if field.is_none() => self.rules[*id].clone(),
            ItemKind::Rule(id) => {
                let rules = vec![self.grammar.rules[*id].kind];
                Contents::named(Run { rules, ..self.rules[*id].all.clone() }, field)
            }
            // Most likely a misspelt rule. No kind has this number, so no view is taken for it.
            ItemKind::Unknown(_) => {
                Contents::named(Run::nodes(vec![KindId::new(self.grammar.kinds.len())]), field)
            }
            ItemKind::Group(alternatives) => alternatives
                .iter()
                .fold(Contents::default(), |all, one| all.or(&self.sequence(one, field))),
            ItemKind::Repeat(repeat) => self.repeat(repeat, field),
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                self.item(inner, field)
            }
        }
    }

    fn repeat(&self, repeat: &Repeat, field: Option<FieldId>) -> Contents {
        let mut contents = self.item(&repeat.item, field);
        if repeat.quantifier != Quantifier::Optional {
            let separator = match &repeat.separator {
                Some(separator) => self.item(separator, None),
                None => Contents::named(Run::empty(), None),
            };
            // A run tells no more than two elements apart, so two more turns stand for any number.
            let turn = separator.clone().then(&contents).optional();
            contents = contents.then(&turn).then(&turn);
            if repeat.trailing {
                contents = contents.then(&separator.optional());
            }
        }
        if repeat.quantifier.least() > 0 { contents } else { contents.optional() }
    }
}
