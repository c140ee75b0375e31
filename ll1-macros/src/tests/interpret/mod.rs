//! The effects on values, interpreted rather than turned into Rust.

mod pieces;

use std::convert::Infallible;
use std::fmt::Debug;

use ll1_core::base::Map;
use ll1_core::data::markers::{Anchor, Computation, Marker, Operation};
use ll1_core::data::written::{ActionId, TypeId};
use ll1_layout::draft::Part;
use ll1_runtime::__private::{self as runtime, Comments, Drive, Heights, Sequences};
use ll1_runtime::{Span, Text};

use super::loaded::current;
use super::oracle::tuple;
use crate::code::Body;

/// The value stacks. A value is what `Debug` would print, and an offset is its number.
#[derive(Default)]
pub struct Values {
    stacks: Map<TypeId, Vec<String>>,
    flags: Vec<bool>,
    /// Where the rule that finished last started.
    start: usize,
    /// Where the text starts in the whole input.
    base: usize,
    pub actions: Vec<String>,
}

/// Runs the actions, all of which must be calls of `act`.
pub fn run<D: Drive<Infallible>, T>(driver: D, input: &T) -> (D::Output, Values)
where
    T: Text + Debug + ?Sized,
{
    let (mut values, mut comments) = (Values::default(), Comments::NEW);
    let base = driver.base();
    values.base = base;
    let programs = &current().compiled.tables.programs;
    let sequences = Sequences::load(&programs.sequences);
    let outcome = driver.drive(|effect, matches, last, ahead| {
        if effect == runtime::TRIVIA {
            comments.note(input, ahead);
            return Ok(());
        }
        let show = |operation, span| match operation {
            Operation::Comments => format!("{:?}", comments.leading(input, base, span)),
            _ => format!("{:?}", &input[span]),
        };
        let mut run = |piece: u16, last| {
            for marker in &programs.programs[usize::from(piece)] {
                let Marker::Value(computation) = marker else { panic!("a piece only computes") };
                values.compute(computation, last, ahead, &|span| show(computation.operation, span))
            }
            Ok::<_, (Infallible, Span)>(())
        };
        match D::RECOVERS {
            // No action fails here, so the heights of the stacks need not be kept.
            true if Heights::concern(effect) => Ok(()),
            true => run(effect, last),
            false => runtime::run_sequence(&sequences, effect, matches, last, ahead, run),
        }
    });
    (outcome, values)
}

impl Values {
    /// What a whole parse leaves: the entry point's value, and nothing else.
    pub fn result(&self) -> String {
        let left: Vec<_> = self.stacks.values().flatten().collect();
        assert!(left.len() <= 1 && self.flags.is_empty(), "{left:?}, {:?}", self.flags);
        left.first().map_or("()".into(), |&value| value.clone())
    }

    fn pop(&mut self, ty: TypeId) -> String {
        match current().compiled.tables.programs.flagged.inner(ty) {
            None => self.stacks.get_mut(&ty).and_then(Vec::pop).expect("a value is there"),
            Some(inner) if self.flags.pop().expect("a flag is there") => {
                format!("Some({})", self.pop(inner))
            }
            Some(_) => "None".into(),
        }
    }

    fn compute(
        &mut self,
        step: &Computation,
        last: Span,
        ahead: Span,
        text: &dyn Fn(Span) -> String,
    ) {
        let mut inputs: Vec<_> = step.inputs.iter().rev().map(|&ty| self.pop(ty)).collect();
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
            Operation::Span => format!("{:?}", runtime::shifted(span(&inputs[0]), self.base)),
            Operation::Text | Operation::Comments => text(span(&inputs[0])),
            Operation::Tuple => tuple(&inputs),
            Operation::Drop => return,
            Operation::Some | Operation::None if step.output.is_none() => {
                return self.flags.push(step.operation == Operation::Some);
            }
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
        inputs.extend(
            action
                .span_name
                .as_ref()
                .map(|_| format!("{:?}", runtime::shifted(span(&offset[0]), self.base))),
        );
        let block = block.to_string();
        let value = format!("{}{}", block.split('"').nth(1).unwrap(), tuple(&inputs));
        self.actions.push(value.clone());
        value
    }
}
