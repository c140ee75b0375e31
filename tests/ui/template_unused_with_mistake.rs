ll1_runtime::grammar! {
    mod unused;
    pub start = "x";
    parens<T> = "(" U ")";
}

fn main() {}
