ll1_runtime::grammar! {
    mod g;
    #[defer(effort = 4)]
    pub s = "x";
}

fn main() {}
