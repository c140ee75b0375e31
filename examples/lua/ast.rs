//! The abstract syntax of Lua.
//!
//! `#[max_depth]` does not count chains that grow to the left, such as `a + b + c` and `a.b().c`.
//! They are lists here, so that no input makes a value too deep to walk or drop.

#![allow(dead_code)] // An outline reads only part of it.

use ll1_runtime::Span;

pub type Name<'a> = &'a [u8];

pub struct Block<'a> {
    pub stats: Vec<Stat<'a>>,
    pub returned: Option<Vec<Exp<'a>>>,
}

pub enum Stat<'a> {
    Empty,
    Assign(Vec<Exp<'a>>, Vec<Exp<'a>>),
    Call(Exp<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Exp<'a>, Block<'a>),
    Repeat(Block<'a>, Exp<'a>),
    /// The `if` and each `elseif`, then the `else`.
    If(Vec<(Exp<'a>, Block<'a>)>, Option<Block<'a>>),
    For(Name<'a>, Box<Range<'a>>, Block<'a>),
    ForIn(Vec<Name<'a>>, Vec<Exp<'a>>, Block<'a>),
    Function(FuncName<'a>, Function<'a>),
    LocalFunction(Name<'a>, Function<'a>),
    Local(Vec<(Name<'a>, Option<Attrib>)>, Vec<Exp<'a>>),
}

pub struct Range<'a> {
    pub from: Exp<'a>,
    pub to: Exp<'a>,
    pub step: Option<Exp<'a>>,
}

pub enum Attrib {
    Const,
    Close,
}

pub struct FuncName<'a> {
    pub path: Vec<Name<'a>>,
    pub method: Option<Name<'a>>,
}

pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
    /// From the `(` to the `end`.
    pub span: Span,
}

#[derive(Default)]
pub struct Parameters<'a> {
    pub names: Vec<Name<'a>>,
    pub varargs: bool,
}

pub enum Exp<'a> {
    Nil,
    Bool(bool),
    /// As it was written.
    Numeral(&'a [u8]),
    String(Vec<u8>),
    Varargs,
    Function(Function<'a>),
    Table(Vec<Field<'a>>),
    Name(Name<'a>),
    /// Kept because it cuts several results down to one.
    Parenthesised(Box<Exp<'a>>),
    Suffixed(Box<Exp<'a>>, Vec<Suffix<'a>>),
    Unary(Unary, Box<Exp<'a>>),
    /// Each operator applies to the result so far: `a * b + c ^ d` is `a`, `* b`, `+ (c ^ d)`.
    Binary(Box<Exp<'a>>, Vec<(Binary, Exp<'a>)>),
}

pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(Name<'a>, Exp<'a>),
    Positional(Exp<'a>),
}

pub enum Suffix<'a> {
    Index(Exp<'a>),
    Field(Name<'a>),
    Call(Vec<Exp<'a>>),
    Method(Name<'a>, Vec<Exp<'a>>),
}

#[derive(Debug)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Debug)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'a> Exp<'a> {
    pub fn suffixed(mut self, suffix: Suffix<'a>) -> Self {
        let Self::Suffixed(_, suffixes) = &mut self else {
            return Self::Suffixed(Box::new(self), vec![suffix]);
        };
        suffixes.push(suffix);
        self
    }

    pub fn unary(self, symbol: &[u8]) -> Self {
        let operator = match symbol {
            b"not" => Unary::Not,
            b"#" => Unary::Length,
            b"-" => Unary::Negate,
            b"~" => Unary::BitNot,
            _ => unreachable!("the grammar has no other unary operator"),
        };
        Self::Unary(operator, Box::new(self))
    }

    pub fn binary(mut self, symbol: &[u8], right: Self) -> Self {
        let operator = match symbol {
            b"or" => Binary::Or,
            b"and" => Binary::And,
            b"<" => Binary::Less,
            b">" => Binary::Greater,
            b"<=" => Binary::LessOrEqual,
            b">=" => Binary::GreaterOrEqual,
            b"~=" => Binary::NotEqual,
            b"==" => Binary::Equal,
            b"|" => Binary::BitOr,
            b"~" => Binary::BitXor,
            b"&" => Binary::BitAnd,
            b"<<" => Binary::ShiftLeft,
            b">>" => Binary::ShiftRight,
            b".." => Binary::Concatenate,
            b"+" => Binary::Add,
            b"-" => Binary::Subtract,
            b"*" => Binary::Multiply,
            b"/" => Binary::Divide,
            b"//" => Binary::FloorDivide,
            b"%" => Binary::Modulo,
            b"^" => Binary::Power,
            _ => unreachable!("the grammar has no other binary operator"),
        };
        let Self::Binary(_, operations) = &mut self else {
            return Self::Binary(Box::new(self), vec![(operator, right)]);
        };
        operations.push((operator, right));
        self
    }
}
