ll1_runtime::grammar! {
    mod g;
    left "+";
    pub e = e "+" e | "n";
}

fn main() {}
