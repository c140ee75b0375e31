ll1_runtime::grammar! {
    #[rewrite]
    mod calc;
    pub expr = expr "+" expr | expr "*" expr | "n";
}

fn main() {}
