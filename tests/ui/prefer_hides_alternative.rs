ll1_runtime::grammar! {
    mod alternative;
    pub value = #[prefer] "n" "!" | "n" "?";
}

ll1_runtime::grammar! {
    mod list;
    pub words = #[prefer] "a"* "a";
}

ll1_runtime::grammar! {
    mod elsewhere;
    pub pair = letters "a" letters;
    letters = #[prefer] "a"*;
}

fn main() {}
