#![deny(warnings)]

ll1_runtime::grammar! {
    mod leftovers;
    token NAME = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");
    #[allow(unused)]
    token RESERVED = "goto";
    pub start = NAME;
    forgotten = "x";
    #[allow(unused)]
    planned = "y";
}

fn main() {}
