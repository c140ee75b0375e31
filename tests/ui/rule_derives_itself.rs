ll1_runtime::grammar! {
    mod cycle;
    pub value = item | "n";
    item = value | "m";
}

fn main() {}
