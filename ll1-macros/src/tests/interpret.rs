//! What `emit` would turn into Rust, interpreted: the lexer's plan, and the effects on values.

use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Index;

use ll1_runtime::__private::{self as runtime, Drive};
use ll1_runtime::Span;

use super::loaded::current;
use super::oracle::tuple;
use crate::base::{Idx, Map};
use crate::bnf::{Anchor, Computation, Marker, Operation};
use crate::code::Body;
use crate::lexer::DfaState;
use crate::lexer::plan::{ByteSet, Code, Jump};
use crate::written::{ActionId, ModeId, TokenId, TypeId};

pub fn lex(
    input: &[u8],
    start: usize,
    mode: u16,
    wanted: &mut dyn FnMut(u16) -> bool,
) -> Option<(u16, usize)> {
    let (module, mode, mut at) = (current(), ModeId::new(mode.into()), start);
    let (plan, tokens) = (&module.compiled.plan, &module.grammar.tokens);
    let Exit::Stop(candidates) = state(&plan.modes[mode], input, &mut at) else {
        panic!("a jump has no target around it")
    };
    let mut fits = |id: &TokenId| !tokens[*id].contextual || wanted(id.word());
    let token = candidates.iter().copied().find(&mut fits)?;
    let is_spelled = |id: &TokenId| {
        let (literal, text) = (tokens[*id].literal.as_deref().unwrap(), &input[start..at]);
        literal == text || tokens[*id].ignore_case && literal.eq_ignore_ascii_case(text)
    };
    let keywords = plan.keywords.iter().filter(|it| (it.mode, it.pattern) == (mode, token));
    let keyword = keywords.flat_map(|it| it.literals.clone()).filter(is_spelled).find(fits);
    Some((keyword.unwrap_or(token).word(), at))
}

enum Exit<'a> {
    Stop(&'a [TokenId]),
    Continue(DfaState),
    Break(DfaState),
}

fn state<'a>(code: &'a Code, input: &[u8], at: &mut usize) -> Exit<'a> {
    loop {
        let mut exit = edge(code, input, at);
        for join in &code.joins {
            if matches!(exit, Exit::Break(target) if target == join.state) {
                exit = state(join, input, at);
            }
        }
        if !matches!(exit, Exit::Continue(target) if code.is_loop && target == code.state) {
            return exit;
        }
    }
}

fn edge<'a>(code: &'a Code, input: &[u8], at: &mut usize) -> Exit<'a> {
    let holds = |set: &ByteSet, at: usize| {
        input.get(at).is_some_and(|byte| set.iter().any(|(low, high)| low <= byte && byte <= high))
    };
    while holds(&code.run, *at) {
        *at += 1;
    }
    let Some(edge) = code.edges.iter().find(|edge| holds(&edge.bytes, *at)) else {
        return Exit::Stop(&code.accepts);
    };
    *at += if edge.is_wide { input[*at].leading_ones() as usize } else { 1 };
    let goes_on = input[*at..].starts_with(&edge.then);
    *at += edge.then.len();
    match &edge.jump {
        Jump::Inline(next) if goes_on => state(next, input, at),
        Jump::Continue(target) if goes_on => Exit::Continue(*target),
        Jump::Break(target) if goes_on => Exit::Break(*target),
        _ => Exit::Stop(&[]),
    }
}

/// The value stacks. A value is what `Debug` would print, and an offset is its number.
#[derive(Default)]
pub struct Values {
    stacks: Map<TypeId, Vec<String>>,
    /// Where the rule that finished last started.
    start: usize,
    pub actions: Vec<String>,
}

/// Runs the actions, all of which must be calls of `act`.
pub fn run<D: Drive<Infallible>, T>(driver: D, input: &T) -> (D::Outcome, Values)
where
    T: Index<Span, Output = T> + Debug + ?Sized,
{
    let mut values = Values::default();
    let outcome = driver.drive(|effect, matches, mut last, ahead| {
        // No action fails here, so the heights of the stacks need not be kept.
        if [ll1_runtime::__private::SAVE, ll1_runtime::__private::FORGET].contains(&effect) {
            return Ok(());
        }
        let program = &current().compiled.tables.effects.programs[usize::from(effect)];
        for marker in program.iter().filter(|_| program.contains(&Marker::Shift) == matches) {
            match marker {
                Marker::Value(computation) => {
                    values.compute(computation, last, ahead, &|span| format!("{:?}", &input[span]))
                }
                _ => last = ahead,
            }
        }
        Ok(())
    });
    (outcome, values)
}

impl Values {
    /// What a whole parse leaves: the entry point's value, and nothing else.
    pub fn result(&self) -> String {
        let left: Vec<_> = self.stacks.values().flatten().collect();
        assert!(left.len() <= 1, "{left:?}");
        left.first().map_or("()".into(), |&value| value.clone())
    }

    fn compute(
        &mut self,
        step: &Computation,
        last: Span,
        ahead: Span,
        text: &dyn Fn(Span) -> String,
    ) {
        let pop = |ty| self.stacks.get_mut(ty).and_then(Vec::pop).expect("a value is there");
        let mut inputs: Vec<_> = step.inputs.iter().rev().map(pop).collect();
        inputs.reverse();
        let span = |offset: &String| runtime::span(offset.parse().unwrap(), last);
        let value = match step.operation {
            Operation::TokenText => {
                assert!(!last.is_empty(), "an action reads a token that was made up");
                text(last)
            }
            Operation::Payload(_) => unreachable!("no grammar here has a lexer of its own"),
            Operation::Offset(Anchor::Token) => last.start.to_string(),
            Operation::Offset(Anchor::Node) => self.start.to_string(),
            Operation::Offset(Anchor::Ahead) => ahead.start.to_string(),
            Operation::Publish => return self.start = inputs[0].parse().unwrap(),
            Operation::Span => format!("{:?}", span(&inputs[0])),
            Operation::Text => text(span(&inputs[0])),
            Operation::Tuple => tuple(&inputs),
            Operation::Drop => return,
            Operation::Some => format!("Some({})", inputs[0]),
            Operation::None => "None".into(),
            Operation::ListStart { item, read } => {
                (self.stacks.entry(item).or_default().len() - read).to_string()
            }
            Operation::List { item } => {
                let items =
                    self.stacks.entry(item).or_default().split_off(inputs[0].parse().unwrap());
                format!("[{}]", items.join(", "))
            }
            Operation::Fallback(_) => {
                self.start = ahead.start;
                "recovered".into()
            }
            Operation::Action(id) => self.act(id, inputs, span),
        };
        step.output
            .into_iter()
            .for_each(|ty| self.stacks.entry(ty).or_default().push(value.clone()));
    }

    fn act(
        &mut self,
        id: ActionId,
        mut inputs: Vec<String>,
        span: impl Fn(&String) -> Span,
    ) -> String {
        let action = &current().code.actions[id];
        let (Body::Block(block) | Body::Fallible(block)) = &action.body else {
            return inputs.remove(0);
        };
        let offset = inputs.split_off(action.parameters.len());
        inputs.extend(action.span_name.as_ref().map(|_| format!("{:?}", span(&offset[0]))));
        let block = block.to_string();
        let value = format!("{}{}", block.split('"').nth(1).unwrap(), tuple(&inputs));
        self.actions.push(value.clone());
        value
    }
}
