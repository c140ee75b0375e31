//! A small language with `#[ast]`. `by_hand.rs` has the same with its own types and actions.

ll1_runtime::grammar! {
    #[ast]
    #[rewrite]
    pub mod lang;

    skip SPACE = regex(r"\s+");
    token NAME = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");

    pub program = functions:function*;
    function = "fn" name:NAME "(" parameters:NAME ** "," ")" ("->" result:NAME)? body:block;
    block = "{" statements:statement* "}";
    statement
        = #[node(Let)] "let" name:NAME "=" value:expr ";"
        | #[node(If)] "if" test:expr then:block ("else" otherwise:block)?
        | #[node(While)] "while" test:expr body:block
        | #[node(Return)] "return" value:expr? ";";
    expr
        = #[left(1)] #[node(Binary)] left:expr sign:("+" | "-") right:expr
        | #[left(2)] #[node(Binary)] left:expr sign:("*" | "/") right:expr
        | #[prefix(3)] #[node(Not)] "!" operand:expr
        | #[node(Call)] callee:NAME "(" arguments:expr ** "," ")"
        | #[node(Variable)] name:NAME
        | #[node(Number)] digits:NUMBER
        | "(" expr ")";
}
