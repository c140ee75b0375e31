//! Arithmetic evaluated to an `f64` by peg: `+ - * /`, negation, parentheses and decimal numbers.

pub use grammar::parse;

peg::parser! {
    grammar grammar() for str {
        /// Evaluates one expression.
        pub rule parse() -> f64 = _ value:expression() { value }

        // Each token takes the spaces after it, so that trying an operator never rescans them.
        rule expression() -> f64 = precedence! {
            a:(@) "+" _ b:@ { a + b }
            a:(@) "-" _ b:@ { a - b }
            --
            a:(@) "*" _ b:@ { a * b }
            a:(@) "/" _ b:@ { a / b }
            --
            "-" _ a:(@) { -a }
            --
            n:number() _ { n }
            "(" _ inner:expression() ")" _ { inner }
        }

        rule number() -> f64
            = text:$(['0'..='9']+ ("." ['0'..='9']+)?) {? text.parse().or(Err("a number")) }

        rule _ = [' ' | '\t' | '\n' | '\r']*
    }
}
