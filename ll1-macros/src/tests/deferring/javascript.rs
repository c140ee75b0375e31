//! A large grammar whose table fits the budget: patterns, parameters and expressions
//! all match the same nested text.

use std::convert::Infallible;

use ll1_runtime::__private::parser;

use crate::tests::loaded::{Loaded, load};
use crate::tests::operators::module;

const RULES: &str = r#"
    program = statement*;
    statement
        = #[prefer] block
        | #[prefer] "function" "*"? name parameters block
        | #[prefer] class
        | other;
    body = #[prefer] block | value;
    #[defer] other
        = declaration ";"
        | ";"
        | expr ";"
        | "if" "(" expr ")" statement #[prefer] ("else" statement)?
        | "while" "(" expr ")" statement
        | "do" statement "while" "(" expr ")" ";"
        | "for" "(" (declaration | expr)? ";" expr? ";" expr? ")" statement
        | "for" "await"? "(" (("var" | "let" | "const") pattern | target) ("in" | "of") expr ")"
            statement
        | ("break" | "continue") name? ";"
        | ("return" | "throw") expr? ";"
        | name ":" statement
        | "try" block ("catch" ("(" pattern ")")? block)? ("finally" block)?
        | "switch" "(" expr ")" "{" (("case" expr | "default") ":" statement*)* "}";
    block = "{" statement* "}";
    #[defer] declaration = ("var" | "let" | "const") (pattern ("=" value)?) ++ ",";
    #[defer] function = "async"? "function" "*"? name? parameters block;
    #[defer] parameters = "(" #[trailing] element ** "," ")";
    #[defer] class = "class" name? ("extends" #[above(17)] op)? "{" member* "}";
    #[defer] member = "static"? (method | key ("=" value)? ";") | ";";
    #[defer] method = ("get" | "set" | "async"? "*"?) key parameters block;
    key = word | "''" | "1" | "[" value "]";
    #[defer] pattern = name
        | "[" (element? ",")* element? "]"
        | "{" #[trailing] (key ":" element | name ("=" value)? | "..." pattern) ** "," "}";
    #[defer] element = "..."? pattern ("=" value)?;
    #[defer] target = name ("." word)*;
    name = ID | "get" | "set" | "of" | "async" | "static";
    word = name | "if" | "else" | "for" | "while" | "do" | "in" | "new" | "class" | "function" |
            "return" | "throw" | "try" | "catch" | "finally" | "delete" | "default" | "case" |
            "switch" | "break" | "continue" | "var" | "let" | "const" | "typeof" | "void" | "await"
            | "yield" | "extends" | "instanceof";
    #[defer] expr = value ++ ",";
    #[defer] value = op
        | op ("=" | "+=" | "-=" | "*=" | "/=" | "%=" | "|=" | "&=" | "^=" | "<<=" | ">>=" | ">>>=" |
            "||=" | "&&=" | "??=") value
        | op "?" value ":" value
        | "async"? (name | parameters) "=>" body
        | "yield" "*"? value;
    #[defer] op
        = #[left(4)] op ("||" | "??") op
        | #[left(5)] op "&&" op
        | #[left(6)] op ("|" | "^" | "&") op
        | #[left(9)] op ("==" | "!=" | "===" | "!==") op
        | #[left(10)] op ("<" | ">" | "<=" | ">=" | "in" | "instanceof") op
        | #[left(11)] op ("<<" | ">>" | ">>>") op
        | #[left(12)] op ("+" | "-") op
        | #[left(13)] op ("*" | "/" | "%") op
        | #[right(14)] op "**" op
        | #[prefix(15)] ("!" | "~" | "+" | "-" | "++" | "--" | "typeof" | "void" | "delete" |
            "await" | "new") op
        | #[postfix(16)] op ("++" | "--")
        | #[postfix(18)] op "?."? "(" #[trailing] ("..."? value) ** "," ")"
        | #[postfix(18)] op "?."? "[" expr "]"
        | #[postfix(18)] op ("." | "?.") word
        | name
        | ("1" | "''")
        | function | class
        | "(" expr ")"
        | "[" (("..."? value)? ",")* ("..."? value)? "]"
        | "{" #[trailing] (key ":" value | name | method | "..." value) ** "," "}";
"#;

#[test]
fn arrow_functions_patterns_and_expressions_are_told_apart() {
    let _grammar = load(&module("", RULES));
    let error = |text| parser::<Loaded>(0, text).check::<Infallible>().err().map(|it| it.column());
    assert_eq!(error("f(async ([a = b?.c, { d: e }], ...g) => { return a; }, (a, [b]));"), None);
    assert_eq!(error("x = ([a + 1]) => a;"), Some(15));
    assert_eq!(error("x = (...a) + 1;"), Some(12));
}
