ll1_runtime::grammar! {
    pub greeting = "hello";
}

ll1_runtime::grammar! {}

fn main() {}
