//! Random grammars of operators, with random lines of precedence.

use fastrand::Rng;

use super::model::{Action, Alternative, Defer, Item, Model, Rule, TOKENS};
use super::pick;

/// The tokens in use. The last has no level, and `NAME` is the number after it.
pub const COUNT: usize = 5;
const NAME: usize = COUNT;

/// A grammar whose rules are plain sequences of tokens and rules.
pub struct Levelled {
    pub model: Model,
    /// The word and the tokens of each line.
    pub lines: Vec<(&'static str, Vec<usize>)>,
    /// The `#[prec]` of each alternative.
    pub precs: Vec<Vec<Option<usize>>>,
    pub shifts: bool,
}

impl Levelled {
    pub fn new(rng: &mut Rng) -> Self {
        let count = pick(rng, &[1, 1, 2, 2, 3]);
        let rule = |rng: &mut Rng, id: usize| {
            let mut bodies = Vec::from_iter((0..rng.usize(1..4)).map(|_| body(rng, id, count)));
            bodies.push(vec![if id + 1 < count && rng.bool() {
                Item::Rule(id + 1)
            } else {
                Item::Token(if id == 0 { COUNT - 1 } else { rng.usize(..COUNT) })
            }]);
            let alternative = |items| Alternative {
                prefer: false,
                items,
                bound: 0x3FF,
                action: Some(Action::Spanned),
            };
            let alternatives = bodies.into_iter().map(alternative).collect();
            Rule { typed: true, recovers: false, alternatives }
        };
        let rules = Vec::from_iter((0..count).map(|id| rule(rng, id)));

        let mut named = Vec::from_iter((0..COUNT - 1).chain([NAME]));
        rng.shuffle(&mut named);
        named.truncate(pick(rng, &[2, 4, 5, 5, 5]));
        let mut lines: Vec<(_, Vec<_>)> = Vec::new();
        for &token in &named {
            if lines.is_empty() || rng.u8(..4) > 0 {
                let word = pick(rng, &["left", "left", "right", "right", "nonassoc", "precedence"]);
                lines.push((word, Vec::new()));
            }
            lines.last_mut().unwrap().1.push(token);
        }
        let mut prec = |_: &Alternative| (rng.u8(..4) == 0).then(|| pick(rng, &named));
        let precs =
            rules.iter().map(|it| it.alternatives.iter().map(&mut prec).collect()).collect();
        let model = Model { rewrite: false, defer: Defer::All, rules };
        Self { model, lines, precs, shifts: rng.u8(..3) == 0 }
    }

    pub fn source(&self) -> String {
        let spelled = |&token: &usize| match TOKENS[token] {
            _ if token == NAME => "NAME".into(),
            (name, text) if name == text => format!("{text:?}"),
            (name, _) => name.into(),
        };
        let mut source = String::from(if self.shifts { "#[shift] " } else { "" });
        let (plain, mut precs) = (self.model.source(), self.precs.iter().flatten());
        for line in plain.lines() {
            let (start, rest) = match line.find(": V = ").map(|at| at + 6) {
                Some(at) => line.split_at(at),
                None if line.starts_with("  | ") => line.split_at(4),
                None => ("", line),
            };
            let prec = if start.is_empty() { &None } else { precs.next().unwrap() };
            let prec = prec.as_ref().map(|it| format!("#[prec({})] ", spelled(it)));
            source += &format!("{start}{}{rest}\n", prec.unwrap_or_default());
        }
        for (word, tokens) in &self.lines {
            source +=
                &format!("{word} {};\n", Vec::from_iter(tokens.iter().map(spelled)).join(" "));
        }
        source
    }
}

/// Mostly an operator, whose operands may be another rule, and whose sign may be a rule too.
fn body(rng: &mut Rng, own: usize, rules: usize) -> Vec<Item> {
    let shapes =
        ["rtr", "rtr", "rtr", "tr", "rt", "trtr", "rtrtr", "trt", "rr", "rrr", "rrt", "t", ""];
    let shape = pick(rng, &shapes);
    let item = |letter| match letter {
        't' => Item::Token(rng.usize(..COUNT - 1)),
        _ if rng.bool() => Item::Rule(own),
        _ => Item::Rule(rng.usize(..rules)),
    };
    shape.chars().map(item).collect()
}
