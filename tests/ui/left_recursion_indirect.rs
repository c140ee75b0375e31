ll1_runtime::grammar! {
    mod script;
    token NAME = regex("[a-z]+");
    pub expr = call | NAME;
    call = expr "(" ")";
}

fn main() {}
