ll1_runtime::grammar! {
    #[rewrite]
    mod hidden;
    pub A = W B "x" | "y";
    B = A;
    W = "w"*;
}

fn main() {}
