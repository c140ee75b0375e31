//! Instructions for a stack machine. Code is a flat list, however deep its source was.

use std::fmt::{self, Display, Formatter};

pub enum Op<'a> {
    Push(i64),
    Load(&'a str),
    Store(&'a str),
    Print,
    Equal,
    Less,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    /// Distances count from the jump itself, so that code can be joined without changing it.
    Jump(isize),
    JumpIfZero(isize),
}

#[derive(Default)]
pub struct Code<'a>(Vec<Op<'a>>);

impl<'a> Code<'a> {
    pub fn of(op: Op<'a>) -> Self {
        Self(vec![op])
    }

    pub fn then(mut self, op: Op<'a>) -> Self {
        self.0.push(op);
        self
    }

    pub fn and(mut self, next: Self) -> Self {
        self.0.extend(next.0);
        self
    }

    /// Runs the body of the first arm whose test holds, or else `otherwise`.
    pub fn choice(arms: Vec<(Self, Self)>, otherwise: Self) -> Self {
        let lengths = arms.iter().map(|(test, body)| test.len() + 1 + body.len() + 1);
        let end = lengths.sum::<isize>() + otherwise.len();
        let mut code = Self::default();
        for (test, body) in arms {
            code = code.and(test).then(Op::JumpIfZero(body.len() + 2)).and(body);
            let to_end = end - code.len();
            code = code.then(Op::Jump(to_end));
        }
        code.and(otherwise)
    }

    pub fn repetition(test: Self, body: Self) -> Self {
        let code = test.then(Op::JumpIfZero(body.len() + 2)).and(body);
        let to_start = -code.len();
        code.then(Op::Jump(to_start))
    }

    fn len(&self) -> isize {
        self.0.len() as isize
    }
}

impl Display for Code<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (op, address) in self.0.iter().zip(0_isize..) {
            write!(f, "{address:>4}  ")?;
            match op {
                Op::Push(number) => writeln!(f, "push {number}"),
                Op::Load(name) => writeln!(f, "load {name}"),
                Op::Store(name) => writeln!(f, "store {name}"),
                Op::Print => writeln!(f, "print"),
                Op::Equal => writeln!(f, "equal"),
                Op::Less => writeln!(f, "less"),
                Op::Add => writeln!(f, "add"),
                Op::Subtract => writeln!(f, "subtract"),
                Op::Multiply => writeln!(f, "multiply"),
                Op::Divide => writeln!(f, "divide"),
                Op::Negate => writeln!(f, "negate"),
                Op::Jump(distance) => writeln!(f, "jump {}", address + distance),
                Op::JumpIfZero(distance) => writeln!(f, "jump_if_zero {}", address + distance),
            }?;
        }
        Ok(())
    }
}
