ll1_runtime::grammar! {
    mod alternative;
    pub value = #[prefer] "n" "!" | "n" "?";
}

ll1_runtime::grammar! {
    mod list;
    pub words = #[prefer] "a"* "a";
}

fn main() {}
