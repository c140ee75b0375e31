ll1_runtime::grammar! {
    mod literal;
    token BOOLEAN = regex("true|false");
    pub value = BOOLEAN | "true" | "false";
}

ll1_runtime::grammar! {
    mod priority;
    #[priority(1)]
    token NAME = regex("[a-z]+");
    token HEX = regex("[a-f]+");
    pub value = NAME | HEX;
}

fn main() {}
