ll1_runtime::grammar! {
    mod idle;
    pub answer = #[prefer] "yes" | "no";
}

fn main() {}
