//! The grammar as the user wrote it, with names resolved and templates expanded. It is plain data.

mod notation;

use std::fmt;

pub use self::notation::{Notation, Part, escaped, printable, spelled};
use crate::base::graph::{self, Graph};
use crate::base::{Idx, IndexVec, index};
use crate::diagnostics::Site;

index! {
    /// The terminals come first and end with the end of input; trivia follow.
    TokenId;
    /// A rule, or one instance of a template.
    RuleId;
    /// A variant of the `Rule` enum: a rule or a template as declared.
    KindId;
    /// A type of value. Each has its own stack.
    TypeId;
    ActionId;
    FieldId;
    ModeId;
}

/// The types that lowering needs by name. They are the first to be numbered, in this order.
#[derive(Clone, Copy)]
pub enum Builtin {
    Unit,
    Text,
    Span,
    /// Where a span starts, while its end is still to come.
    Offset,
}

impl Builtin {
    pub fn id(self) -> TypeId {
        TypeId::new(self as usize)
    }
}

#[derive(Clone)]
pub struct Grammar {
    pub tokens: IndexVec<TokenId, Token>,
    pub end: TokenId,
    pub rules: IndexVec<RuleId, Rule>,
    pub kinds: IndexVec<KindId, String>,
    pub entries: Vec<RuleId>,
    pub fields: IndexVec<FieldId, String>,
    pub modes: IndexVec<ModeId, String>,
    pub input: Input,
    pub max_depth: usize,
    /// The module's name, for errors about the grammar as a whole.
    pub site: Site,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Input {
    Text,
    Bytes,
}

#[derive(Clone)]
pub struct Token {
    pub name: Option<String>,
    /// Its text; under `#[tokens]`, the text that stands for it in rules.
    pub literal: Option<Vec<u8>>,
    pub matcher: Matcher,
    pub site: Site,
    pub label: Option<String>,
    pub ignore_case: bool,
    pub priority: i32,
    pub contextual: bool,
    pub modes: Vec<ModeId>,
    pub push: Option<ModeId>,
    pub pop: bool,
    /// The type of the value that the user's lexer gives it.
    pub payload: Option<TypeId>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Matcher {
    Literal,
    Regex(String, Site),
    /// The end of input, or a token of the user's lexer.
    None,
    /// It stands in for something that was reported.
    Unknown,
}

#[derive(Clone)]
pub struct Rule {
    /// With its arguments, if it is an instance.
    pub name: String,
    pub kind: KindId,
    pub site: Site,
    pub ty: TypeId,
    pub label: Option<String>,
    pub rewrite: bool,
    pub recover: Option<ActionId>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub site: Site,
    pub items: Vec<Item>,
    pub prefer: Option<Site>,
    pub operator: Option<Operator>,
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
}

impl Grammar {
    pub fn terminals(&self) -> usize {
        self.end.index() + 1
    }

    /// The rules that the entry points reach.
    pub fn reachable(&self) -> Vec<RuleId> {
        let uses: Graph<RuleId> = self.rules.map(|rule| {
            let items = rule.items().into_iter();
            items
                .filter_map(|item| if let ItemKind::Rule(id) = item.kind { Some(id) } else { None })
                .collect()
        });
        graph::reachable(&uses, self.entries.iter().copied())
    }

    /// Shows a part of this grammar in the grammar's own syntax, without bindings or actions.
    pub fn show(&self, part: &(impl Part + ?Sized)) -> Notation {
        Notation::new(self, part)
    }
}

impl Token {
    /// What `Token::name` returns.
    pub fn name(&self) -> String {
        let text = || printable(self.literal.as_deref().unwrap_or_default());
        self.name.clone().unwrap_or_else(text)
    }

    /// How messages speak of it, unless it has a label.
    pub fn quoted(&self) -> String {
        match &self.literal {
            Some(text) => format!("`{}`", escaped(text)),
            None => self.name(),
        }
    }
}

impl Rule {
    /// Every item, at any depth.
    pub fn items(&self) -> Vec<&Item> {
        self.alternatives.iter().flat_map(Alternative::all_items).collect()
    }
}

impl Alternative {
    /// An alternative without attributes or a value.
    pub fn plain(site: Site, items: Vec<Item>) -> Self {
        Self { site, items, prefer: None, operator: None, value: Value::None }
    }

    /// Every item, at any depth.
    pub fn all_items(&self) -> Vec<&Item> {
        let mut items: Vec<&Item> = self.items.iter().collect();
        let mut next = 0;
        while let Some(item) = items.get(next) {
            match &item.kind {
                ItemKind::Token(..) | ItemKind::Rule(_) | ItemKind::Unknown(_) => {}
                ItemKind::Group(inner) => items.extend(inner.iter().flat_map(|inner| &inner.items)),
                ItemKind::Repeat(repeat) => {
                    items.extend([&repeat.item].into_iter().chain(&repeat.separator))
                }
                ItemKind::Spanned(inner) | ItemKind::Text(inner) => items.push(inner),
            }
            next += 1;
        }
        items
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
    fn is(&self, rule: RuleId) -> bool {
        match &self.kind {
            ItemKind::Rule(id) => *id == rule,
            ItemKind::Spanned(inner) | ItemKind::Text(inner) => inner.is(rule),
            _ => false,
        }
    }
}
