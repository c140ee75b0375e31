ll1_runtime::grammar! {
    mod tighter;
    pub e = #[prefix(3)] "not" e | #[left(2)] e "is" "not"? e | "x";
}

ll1_runtime::grammar! {
    mod looser;
    pub f = #[prefix(1)] "no" f | #[nonassoc(2)] f "is" "no"? f | "x";
}

fn main() {}
