ll1_runtime::grammar! {
    mod misplaced;
    pub s = #[prefer] "if" "c" s ("else" s)? | "x";
}

fn main() {}
