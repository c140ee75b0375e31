ll1_runtime::grammar! {
    mod spaced;
    skip SPACE = regex(" +");
    pub pair = "a" SPACE "b";
}

fn main() {}
