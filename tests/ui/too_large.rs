ll1_runtime::grammar! {
    mod deep;
    pub start = ((((((((((((((((((((((((((((((((("a")))))))))))))))))))))))))))))))));
}

ll1_runtime::grammar! {
    mod states;
    token FAR = regex("(a|b)*a(a|b){20}");
    pub start = FAR;
}

ll1_runtime::grammar! {
    mod repeats;
    token MANY = regex("(x{1000}){1000}");
    pub start = MANY;
}

fn main() {}
