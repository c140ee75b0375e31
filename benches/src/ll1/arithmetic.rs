//! Arithmetic evaluated to an `f64` by ll1.

pub use arithmetic::expression::parse;

ll1_runtime::grammar! {
    #[error(std::num::ParseFloatError)]
    pub mod arithmetic;

    skip SPACE = regex(r"[ \t\n\r]+");
    token NUMBER = regex(r"[0-9]+(\.[0-9]+)?");

    pub expression: f64
        = #[left(1)]   a:expression "+" b:expression => { a + b }
        | #[left(1)]   a:expression "-" b:expression => { a - b }
        | #[left(2)]   a:expression "*" b:expression => { a * b }
        | #[left(2)]   a:expression "/" b:expression => { a / b }
        | #[prefix(3)] "-" a:expression => { -a }
        | digits:NUMBER =>? { digits.parse() }
        | "(" expression ")";
}
