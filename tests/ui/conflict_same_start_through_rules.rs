ll1_runtime::grammar! {
    mod script;
    token NAME = regex("[a-z]+");
    pub block = "{" statement* "}";
    statement = assignment | call;
    assignment = place "=" NAME ";";
    place = NAME ("." NAME)*;
    call = NAME "(" ")" ";";
}

fn main() {}
