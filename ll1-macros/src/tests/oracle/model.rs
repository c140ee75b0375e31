//! A grammar as data: its source for `grammar!`, its types, and its plain productions.

use std::fmt::Write;

use super::earley::{Productions, Symbol};
use super::tuple;

/// The name and the text of each token. Those whose name is their text are unnamed literals.
pub const TOKENS: [(&str, &str); 7] =
    [("a", "a"), ("B", "b"), ("é", "é"), ("D", "'δ'"), ("e", "e"), ("F", "𝄞"), ("G", "g")];

pub const DECLARATIONS: &str = r#"skip SPACE = regex(r"\s+|<[^>]*>");
token B = "b"; token D = regex("'[^']*'"); token F = "𝄞"; token G = regex("[gγ]");"#;

/// Rule 0 is the entry point.
#[derive(Clone)]
pub struct Model {
    pub rewrite: bool,
    pub defer: Defer,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Defer {
    All,
    /// Bit `i` says whether rule `i` has the attribute.
    Rules(u64),
}

#[derive(Clone)]
pub struct Rule {
    /// Whether it has the type `V`, or none.
    pub typed: bool,
    pub recovers: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub prefer: bool,
    pub items: Vec<Item>,
    /// Bit `i` says whether item `i` is bound, as `xi`.
    pub bound: u64,
    pub action: Option<Action>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Plain,
    Spanned,
    Fallible,
}

#[derive(Clone)]
pub enum Item {
    Token(usize),
    Rule(usize),
    Group(Vec<Vec<Item>>),
    Repeat(Box<Repeat>),
    Spanned(Box<Item>),
    Text(Box<Item>),
    Commented(Box<Item>),
    /// With the least and the most.
    Counted(Box<Item>, usize, Option<usize>),
}

#[derive(Clone)]
pub struct Repeat {
    pub item: Item,
    /// `?`, `*` or `+`.
    pub sign: char,
    pub separator: Option<Item>,
    pub trailing: bool,
    pub prefer: bool,
}

impl Alternative {
    pub fn field(&self, index: usize) -> Option<String> {
        (self.bound >> index & 1 == 1).then(|| format!("x{index}"))
    }
}

impl Model {
    /// Each action calls `act`, which logs its label and its arguments and makes them its value.
    pub fn source(&self) -> String {
        let rewrite =
            attribute(self.rewrite, "rewrite") + &attribute(self.defer == Defer::All, "defer");
        let mut source = format!("{rewrite}pub mod g(log: &mut Vec<String>);\n{DECLARATIONS}\n");
        for (id, rule) in self.rules.iter().enumerate() {
            source += &attribute(rule.recovers && rule.typed, "recover(V(String::new()))");
            source += &attribute(
                matches!(self.defer, Defer::Rules(bits) if bits >> id & 1 == 1),
                "defer",
            );
            source += if id == 0 { "pub " } else { "" };
            let alternatives: Vec<_> =
                (0..rule.alternatives.len()).map(|index| self.alternative(id, index)).collect();
            let ty = if rule.typed { ": V" } else { "" };
            writeln!(source, "r{id}{ty} = {};", alternatives.join("\n  | ")).unwrap();
        }
        source
    }

    fn alternative(&self, rule: usize, index: usize) -> String {
        let alternative = &self.rules[rule].alternatives[index];
        let items = alternative.items.iter().enumerate();
        let items = join(items.map(|(index, item)| item.source(alternative.field(index))));
        // Without a `()`, the attribute would be that of a repeated item.
        let is_repeat = matches!(alternative.items.first(), Some(Item::Repeat(_)));
        let gap = if alternative.prefer && is_repeat { "() " } else { "" };
        let items = attribute(alternative.prefer, "prefer") + gap + &items;
        let Some(action) = self.action(rule, alternative) else { return items };

        let mut arguments: Vec<_> =
            (0..alternative.items.len()).filter_map(|index| alternative.field(index)).collect();
        arguments.extend((action == Action::Spanned).then(|| "span".into()));
        let end = if self.rules[rule].typed { "" } else { ";" };
        let call = format!("act(log, \"r{rule}.{index}\", {}){end}", tuple(&arguments));
        match action {
            Action::Plain => format!("{items} => {{ {call} }}"),
            Action::Spanned => format!("{items} => |span| {{ {call} }}"),
            Action::Fallible => format!("{items} =>? {{ Ok({{ {call} }}) }}"),
        }
    }

    /// An alternative that would have the wrong type without an action gets one.
    pub fn action(&self, rule: usize, alternative: &Alternative) -> Option<Action> {
        let is_needed = self.rules[rule].typed && self.carried_type(&alternative.items) != "V";
        alternative.action.or(is_needed.then_some(Action::Plain))
    }

    /// Whether an item adds to the value of a sequence that has no action.
    pub fn carries(&self, item: &Item) -> bool {
        match item {
            Item::Token(token) => TOKENS[*token].0 != TOKENS[*token].1,
            Item::Rule(rule) => self.rules[*rule].typed,
            Item::Group(sequences) => sequences.iter().flatten().any(|item| self.carries(item)),
            Item::Repeat(repeat) => self.carries(&repeat.item),
            Item::Counted(inner, ..) => self.carries(inner),
            Item::Spanned(_) | Item::Text(_) | Item::Commented(_) => true,
        }
    }

    pub fn carried_type(&self, items: &[Item]) -> String {
        let carrying = items.iter().filter(|item| self.carries(item));
        match &carrying.map(|item| self.type_of(item)).collect::<Vec<_>>()[..] {
            [] => "str".into(),
            [only] => only.clone(),
            several => tuple(several),
        }
    }

    fn type_of(&self, item: &Item) -> String {
        match item {
            Item::Token(_) | Item::Text(_) => "str".into(),
            Item::Rule(rule) => if self.rules[*rule].typed { "V" } else { "()" }.into(),
            Item::Group(sequences) => self.carried_type(&sequences[0]),
            Item::Repeat(list) if list.sign != '?' => format!("[{}]", self.type_of(&list.item)),
            Item::Repeat(option) => format!("Option<{}>", self.type_of(&option.item)),
            Item::Counted(inner, ..) => format!("[{}]", self.type_of(inner)),
            Item::Commented(inner) => format!("({}, [str])", self.type_of(inner)),
            Item::Spanned(inner) => format!("({}, Span)", self.type_of(inner)),
        }
    }

    /// The rules keep their numbers.
    pub fn productions(&self) -> Productions {
        let mut productions = vec![Vec::new(); self.rules.len()];
        for (id, rule) in self.rules.iter().enumerate() {
            for alternative in &rule.alternatives {
                let body = symbols(&alternative.items, &mut productions);
                productions[id].push(body);
            }
        }
        productions
    }
}

impl Item {
    fn source(&self, field: Option<String>) -> String {
        let name = field.map_or(String::new(), |field| field + ":");
        match self {
            Self::Token(token) => match TOKENS[*token] {
                (named, text) if named == text => format!("{name}{text:?}"),
                (named, _) => name + named,
            },
            Self::Rule(rule) => format!("{name}r{rule}"),
            Self::Group(sequences) => {
                let show = |items: &Vec<Item>| join(items.iter().map(|item| item.source(None)));
                format!("{name}({})", sequences.iter().map(show).collect::<Vec<_>>().join(" | "))
            }
            Self::Repeat(repeat) => {
                let Repeat { item, sign, separator, trailing, prefer } = &**repeat;
                let attributes = attribute(*prefer, "prefer") + &attribute(*trailing, "trailing");
                let separator = separator.as_ref().map(|it| format!("{sign} {}", it.source(None)));
                let (item, separator) = (item.source(None), separator.unwrap_or_default());
                format!("{attributes}{name}{item}{sign}{separator}")
            }
            Self::Spanned(inner) => format!("{name}spanned<{}>", inner.source(None)),
            Self::Commented(inner) => format!("{name}commented<{}>", inner.source(None)),
            Self::Counted(inner, least, most) => {
                format!("{name}{}{}", inner.source(None), count(*least, *most))
            }
            Self::Text(inner) => format!("{name}text<{}>", inner.source(None)),
        }
    }

    fn symbol(&self, productions: &mut Productions) -> Symbol {
        let bodies = match self {
            Self::Token(token) => return Symbol::Terminal(*token),
            Self::Rule(rule) => return Symbol::Nonterminal(*rule),
            Self::Spanned(inner) | Self::Text(inner) | Self::Commented(inner) => {
                return inner.symbol(productions);
            }
            Self::Counted(inner, least, Some(most)) => {
                let item = inner.symbol(productions);
                (*least..=*most).map(|count| vec![item; count]).collect()
            }
            Self::Counted(inner, least, None) => {
                let item = inner.symbol(productions);
                vec![vec![item; *least], vec![Symbol::Nonterminal(productions.len()), item]]
            }
            Self::Group(sequences) => {
                sequences.iter().map(|items| symbols(items, productions)).collect()
            }
            Self::Repeat(repeat) => {
                let item = repeat.item.symbol(productions);
                let separator = symbols(repeat.separator.as_slice(), productions);
                let some = Symbol::Nonterminal(productions.len());
                productions.push(vec![vec![item], [&[some], &separator[..], &[item]].concat()]);
                let mut bodies = vec![vec![if repeat.sign == '?' { item } else { some }]];
                bodies.extend(repeat.trailing.then(|| [vec![some], separator].concat()));
                bodies.extend((repeat.sign != '+').then(Vec::new));
                bodies
            }
        };
        productions.push(bodies);
        Symbol::Nonterminal(productions.len() - 1)
    }
}

fn symbols(items: &[Item], productions: &mut Productions) -> Vec<Symbol> {
    items.iter().map(|item| item.symbol(productions)).collect()
}

fn join(items: impl Iterator<Item = String>) -> String {
    items.reduce(|left, right| format!("{left} {right}")).unwrap_or("()".into())
}

pub fn count(least: usize, most: Option<usize>) -> String {
    match most {
        Some(most) if most == least => format!("{{{most}}}"),
        Some(most) => format!("{{{least},{most}}}"),
        None => format!("{{{least},}}"),
    }
}

pub fn attribute(is_present: bool, text: &str) -> String {
    if is_present { format!("#[{text}] ") } else { String::new() }
}
