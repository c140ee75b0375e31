ll1_runtime::grammar! {
    mod patterns;
    token NAME = regex("^[a-z]+");
    skip COMMENT = regex(r"/\*.*?\*/");
    pub start = NAME;
}

fn main() {}
