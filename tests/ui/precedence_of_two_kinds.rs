ll1_runtime::grammar! {
    #[defer]
    mod g;
    left "+";
    pub e = e "+" e | #[left(2)] e "*" e | "n";
}

fn main() {}
