ll1_runtime::grammar! {
    mod flags;
    pub flag = "set" ("-" "a" | "-" "b" | "+" | "-") ";";
}

fn main() {}
