ll1_runtime::grammar! {
    mod answer;
    pub answer = "yes" | "no" | "yes";
}

fn main() {}
