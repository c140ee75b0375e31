ll1_runtime::grammar! {
    #[defer]
    mod g;
    left "x";
    pub s = gap "x" s | "x";
    gap = #[prec("x")] ();
}

fn main() {}
