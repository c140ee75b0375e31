ll1_runtime::grammar! {
    mod patterns;
    token X = regex(r"x*");
    skip SPACE = regex(r"\s*");
    token NONE = regex("[a&&b]");
    pub start = X NONE;
}

fn main() {}
