#![deny(warnings)]

ll1_runtime::grammar! {
    #[defer]
    #[shift]
    mod g;
    left "+" PLUS;
    left "(";
    pub e = e "+" e | "(" e ")" | "n";
}

fn main() {}
