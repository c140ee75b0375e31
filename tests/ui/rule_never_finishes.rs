ll1_runtime::grammar! {
    mod alone;
    pub list = "x" "," list;
}

ll1_runtime::grammar! {
    mod together;
    pub block = "{" statement "}";
    statement = "do" block;
}

fn main() {}
