ll1_runtime::grammar! {
    mod twice;
    token NAME = regex("[a-z]+");
    token NAME = regex("[A-Z]+");
    token PLUS = "+";
    token ADD = "+";
    token EOF = "end";
    token sum = "sum";
    pub sum = a:NAME ADD a:NAME;
    sum = "0";
    pair<T, T> = T T;
}

ll1_runtime::grammar! {
    mod with_trivia;
    token A = "a";
    skip A = "b";
    pub start = A "b";
}

ll1_runtime::grammar! {
    #[ignore_case]
    mod in_two_cases;
    token NULL = "null";
    #[contextual]
    token "NULL";
    token NOTHING = "Null";
    pub start = NULL | NOTHING;
}

fn main() {}
