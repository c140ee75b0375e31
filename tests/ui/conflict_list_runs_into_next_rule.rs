ll1_runtime::grammar! {
    mod make;
    token NAME = regex("[a-z]+");
    pub file = target*;
    target = NAME ":" NAME*;
}

fn main() {}
