ll1_runtime::grammar! {
    mod lambda;
    token NAME = regex("[a-z]+");
    pub term = "(" term ")" | "(" pattern ")" "=>" term | NAME;
    pattern = "(" pattern ")" | NAME;
}

fn main() {}
