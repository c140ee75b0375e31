ll1_runtime::grammar! {
    mod script;
    pub statement = "if" "x" "then" statement ("else" statement)? | "pass";
}

fn main() {}
