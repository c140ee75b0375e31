#![deny(warnings)]

ll1_runtime::grammar! {
    #[defer]
    mod script;
    pub guarded = statement | "try" statement "else" "end";
    statement = #[prefer] "if" statement "else" statement | "if" statement | "x";
}

fn main() {}
