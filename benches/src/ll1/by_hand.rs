//! The language of `generated.rs`, with the same types filled by actions. Nothing bounds their depth.

use ll1_runtime::Span;

ll1_runtime::grammar! {
    #[rewrite]
    pub mod lang;

    skip SPACE = regex(r"\s+");
    token NAME = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");

    pub program: Program<'input> = functions:function* => |span| { Program { functions, span } };
    function: Function<'input> = "fn" name:NAME "(" parameters:NAME ** "," ")" result:("->" NAME)? body:block
        => |span| { Function { name, parameters, result, body, span } };
    block: Block<'input> = "{" statements:statement* "}" => |span| { Block { statements, span } };
    statement: Statement<'input>
        = "let" name:NAME "=" value:expr ";" => |span| { Statement::Let(Let { name, value, span }) }
        | "if" test:expr then:block otherwise:("else" block)?
            => |span| { Statement::If(Box::new(If { test, then, otherwise, span })) }
        | "while" test:expr body:block => |span| { Statement::While(Box::new(While { test, body, span })) }
        | "return" value:expr? ";" => |span| { Statement::Return(Return { value, span }) };
    expr: Expr<'input>
        = #[left(1)] left:expr sign:("+" | "-") right:expr
            => |span| { Expr::Binary(Box::new(Binary { left, sign, right, span })) }
        | #[left(2)] left:expr sign:("*" | "/") right:expr
            => |span| { Expr::Binary(Box::new(Binary { left, sign, right, span })) }
        | #[prefix(3)] "!" operand:expr => |span| { Expr::Not(Box::new(Not { operand, span })) }
        | callee:NAME "(" arguments:expr ** "," ")"
            => |span| { Expr::Call(Box::new(Call { callee, arguments, span })) }
        | name:NAME => |span| { Expr::Variable(Variable { name, span }) }
        | digits:NUMBER => |span| { Expr::Number(Number { digits, span }) }
        | "(" expr ")";
}

#[derive(Debug, Clone, PartialEq)]
pub struct Program<'a> {
    pub functions: Vec<Function<'a>>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub result: Option<&'a str>,
    pub body: Block<'a>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Let<'a> {
    pub name: &'a str,
    pub value: Expr<'a>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct If<'a> {
    pub test: Expr<'a>,
    pub then: Block<'a>,
    pub otherwise: Option<Block<'a>>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct While<'a> {
    pub test: Expr<'a>,
    pub body: Block<'a>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Return<'a> {
    pub value: Option<Expr<'a>>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Binary<'a> {
    pub left: Expr<'a>,
    pub sign: &'a str,
    pub right: Expr<'a>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Not<'a> {
    pub operand: Expr<'a>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Call<'a> {
    pub callee: &'a str,
    pub arguments: Vec<Expr<'a>>,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Number<'a> {
    pub digits: &'a str,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Statement<'a> {
    Let(Let<'a>),
    If(Box<If<'a>>),
    While(Box<While<'a>>),
    Return(Return<'a>),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Expr<'a> {
    Binary(Box<Binary<'a>>),
    Not(Box<Not<'a>>),
    Call(Box<Call<'a>>),
    Variable(Variable<'a>),
    Number(Number<'a>),
}
