//! Rules as they were written.

use std::fmt;

use super::ids::{ActionId, FieldId, KindId, LevelId, RuleId, TokenId, TypeId};
use crate::data::site::Site;

#[derive(Clone)]
pub struct Rule {
    /// With its arguments, if it is an instance.
    pub name: String,
    pub kind: KindId,
    pub site: Site,
    pub ty: TypeId,
    pub label: Option<String>,
    /// Whether it has `#[rewrite]`, or `#[defer]`, which includes that.
    pub rewrite: bool,
    pub defer: bool,
    /// Whether a `#[prefer]` in it may lose sentences without a warning.
    pub allows_lost_sentences: bool,
    pub recover: Option<ActionId>,
    pub hidden: bool,
    pub collapses: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub site: Site,
    pub items: Vec<Item>,
    pub prefer: Option<Site>,
    pub operator: Option<Operator>,
    /// The level in its `#[prec]`.
    pub prec: Option<LevelId>,
    /// Its `#[node]`.
    pub node: Option<KindId>,
    pub value: Value,
}

/// How an alternative gets its value.
#[derive(Clone, Copy)]
pub enum Value {
    None,
    /// From the bound items, and from its span if `spanned`.
    Action {
        action: ActionId,
        spanned: bool,
    },
    /// By generated code, from the items that carry one, and from its span if `spanned`.
    Built {
        action: ActionId,
        spanned: bool,
        ty: TypeId,
    },
    /// From the items that carry one, or else from its text. That gives a `ty`; if another type is
    /// needed, `convert` has rustc check that the two are the same.
    Carried {
        ty: TypeId,
        convert: Option<(ActionId, TypeId)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: i32,
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#[{}({})]", self.fixity.name(), self.level)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    pub const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Nonassoc, Self::Prefix, Self::Postfix];

    pub fn name(self) -> &'static str {
        ["left", "right", "nonassoc", "prefix", "postfix"][self as usize]
    }

    pub fn has_left_operand(self) -> bool {
        self != Self::Prefix
    }

    pub fn has_right_operand(self) -> bool {
        self != Self::Postfix
    }

    pub fn is_infix(self) -> bool {
        self.has_left_operand() && self.has_right_operand()
    }
}

#[derive(Clone)]
pub struct Item {
    pub site: Site,
    pub kind: ItemKind,
    /// For a rule with operators: only those that bind tighter than this level may be on top.
    pub above: Option<i32>,
    pub field: Option<FieldId>,
    pub ty: TypeId,
    /// Whether it adds to the value of a group, or of an alternative without an action.
    pub carries: bool,
}

#[derive(Clone)]
pub enum ItemKind {
    Token(TokenId, Spelling),
    Rule(RuleId),
    Group(Vec<Alternative>),
    Repeat(Box<Repeat>),
    Spanned(Box<Item>),
    Text(Box<Item>),
    Commented(Box<Item>),
    /// It was reported as undefined or broken.
    Unknown(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Name,
    Literal,
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Item,
    pub quantifier: Quantifier,
    pub separator: Option<Item>,
    pub trailing: bool,
    pub prefer: Option<Site>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantifier {
    Optional,
    Any,
    Some,
    /// `x{2,5}`. It has no separator.
    Counted {
        least: usize,
        most: Option<usize>,
    },
}

impl Quantifier {
    pub fn least(self) -> usize {
        match self {
            Self::Optional | Self::Any => 0,
            Self::Some => 1,
            Self::Counted { least, .. } => least,
        }
    }

    pub fn is_counted(self) -> bool {
        matches!(self, Self::Counted { .. })
    }
}

impl fmt::Display for Quantifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Optional => f.write_str("?"),
            Self::Any => f.write_str("*"),
            Self::Some => f.write_str("+"),
            Self::Counted { least, most: None } => write!(f, "{{{least},}}"),
            Self::Counted { least, most: Some(most) } if least == most => write!(f, "{{{most}}}"),
            Self::Counted { least, most: Some(most) } => write!(f, "{{{least},{most}}}"),
        }
    }
}

impl Rule {
    /// Every item, at any depth.
    pub fn items(&self) -> Vec<&Item> {
        self.alternatives.iter().flat_map(Alternative::all_items).collect()
    }

    /// Whether it has an attribute such as `#[left(1)]`.
    pub fn has_operators(&self) -> bool {
        self.alternatives.iter().any(|one| one.operator.is_some())
    }

    /// The rules among its items.
    pub fn uses(&self) -> Vec<RuleId> {
        self.items().into_iter().filter_map(Item::rule).collect()
    }

    /// Whether a match of it can be anything but one node of its own kind.
    pub fn is_shaped(&self) -> bool {
        self.hidden || self.collapses || self.alternatives.iter().any(|one| one.node.is_some())
    }

    /// The kind of node that one of its alternatives makes, unless that collapses.
    pub fn node_of(&self, alternative: &Alternative) -> Option<KindId> {
        alternative.node.or((!self.hidden).then_some(self.kind))
    }
}

impl Alternative {
    /// An alternative without attributes or a value.
    pub fn plain(site: Site, items: Vec<Item>) -> Self {
        Self {
            site,
            items,
            prefer: None,
            operator: None,
            prec: None,
            node: None,
            value: Value::None,
        }
    }

    /// Every item, at any depth.
    pub fn all_items(&self) -> Vec<&Item> {
        with_all_inside(self.items.iter().collect())
    }

    /// The field of one of its items, if it is in a group that is bound to `outer`.
    pub fn field_of(&self, item: &Item, outer: Option<FieldId>) -> Option<FieldId> {
        let gives_value = || item.carries || !self.items.iter().any(|other| other.carries);
        item.field.or(outer.filter(|_| gives_value()))
    }

    /// Whether it starts with `rule`, and whether a further item ends it with `rule`.
    pub fn operands(&self, rule: RuleId) -> (bool, bool) {
        match &self.items[..] {
            [first, .., last] => (first.is(rule), last.is(rule)),
            _ => (false, false),
        }
    }
}

impl Item {
    /// It, and every item within it.
    pub fn all_items(&self) -> Vec<&Item> {
        with_all_inside(vec![self])
    }

    pub fn rule(&self) -> Option<RuleId> {
        if let ItemKind::Rule(id) = self.kind { Some(id) } else { None }
    }

    fn is(&self, rule: RuleId) -> bool {
        match &self.kind {
            ItemKind::Rule(id) => *id == rule,
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                inner.is(rule)
            }
            _ => false,
        }
    }
}

fn with_all_inside(mut items: Vec<&Item>) -> Vec<&Item> {
    let mut next = 0;
    while let Some(item) = items.get(next) {
        match &item.kind {
            ItemKind::Token(..) | ItemKind::Rule(_) | ItemKind::Unknown(_) => {}
            ItemKind::Group(inner) => items.extend(inner.iter().flat_map(|inner| &inner.items)),
            ItemKind::Repeat(repeat) => {
                items.extend([&repeat.item].into_iter().chain(&repeat.separator))
            }
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                items.push(inner)
            }
        }
        next += 1;
    }
    items
}
