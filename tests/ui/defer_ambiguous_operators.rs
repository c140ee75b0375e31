ll1_runtime::grammar! {
    #[defer]
    mod g;
    pub e = binary | "n";
    binary = e "+" e | e "*" e;
}

fn main() {}
