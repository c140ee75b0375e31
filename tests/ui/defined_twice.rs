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

fn main() {}
