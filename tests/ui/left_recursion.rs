ll1_runtime::grammar! {
    mod calc;
    token NUMBER = regex("[0-9]+");
    pub sum = sum "+" NUMBER | NUMBER;
}

fn main() {}
