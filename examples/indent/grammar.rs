//! A small language whose blocks are indented, over tokens from a lexer of its own.

use crate::code::{Code, Op};
use crate::lexer::Tok;

ll1_runtime::grammar! {
    #[tokens(Tok)]
    // Nothing recurses, but code is copied once for each level around it.
    #[max_depth(1024)]
    pub mod indent;

    #[label("a number")]            token NUMBER: i64 = matches(Tok::Number(value)) => { value };
    #[label("a name")]              token NAME = matches(Tok::Name);
    #[label("the end of the line")] token NEWLINE = matches(Tok::Newline);
    #[label("an indented block")]   token INDENT = matches(Tok::Indent);
    #[label("the end of the block")] token DEDENT = matches(Tok::Dedent);
    #[label("an indentation that no open block has")] #[allow(unused)]
    token MISALIGNED = matches(Tok::Misaligned);
    token "if" = matches(Tok::If);
    token "elif" = matches(Tok::Elif);
    token "else" = matches(Tok::Else);
    token "while" = matches(Tok::While);
    token "print" = matches(Tok::Print);
    token ":" = matches(Tok::Colon);
    token "=" = matches(Tok::Assign);
    token "==" = matches(Tok::Equal);
    token "<" = matches(Tok::Less);
    token "+" = matches(Tok::Plus);
    token "-" = matches(Tok::Minus);
    token "*" = matches(Tok::Star);
    token "/" = matches(Tok::Slash);
    token "(" = matches(Tok::Open);
    token ")" = matches(Tok::Close);

    pub program: Code<'input> = all:statement* => { all.into_iter().fold(Code::default(), Code::and) };

    block: Code<'input> = ":" NEWLINE INDENT body:program DEDENT => { body };

    #[label("a statement")]
    statement: Code<'input>
        = name:NAME "=" value:expr NEWLINE => { value.then(Op::Store(name)) }
        | "print" value:expr NEWLINE       => { value.then(Op::Print) }
        | "while" test:expr body:block     => { Code::repetition(test, body) }
        | "if" arms:(expr block) ++ "elif" otherwise:("else" block)?
            => { Code::choice(arms, otherwise.unwrap_or_default()) };

    #[label("an expression")]
    expr: Code<'input>
        = #[nonassoc(1)] a:expr "==" b:expr => { a.and(b).then(Op::Equal) }
        | #[nonassoc(1)] a:expr "<" b:expr  => { a.and(b).then(Op::Less) }
        | #[left(2)]     a:expr "+" b:expr  => { a.and(b).then(Op::Add) }
        | #[left(2)]     a:expr "-" b:expr  => { a.and(b).then(Op::Subtract) }
        | #[left(3)]     a:expr "*" b:expr  => { a.and(b).then(Op::Multiply) }
        | #[left(3)]     a:expr "/" b:expr  => { a.and(b).then(Op::Divide) }
        | #[prefix(4)]   "-" a:expr         => { a.then(Op::Negate) }
        | "(" expr ")"
        | value:NUMBER                      => { Code::of(Op::Push(value)) }
        | name:NAME                         => { Code::of(Op::Load(name)) };
}
