ll1_runtime::grammar! {
    mod modifiers;
    pub S = O "z";
    O = P | Q;
    P = "p"?;
    Q = "q"?;
}

fn main() {}
