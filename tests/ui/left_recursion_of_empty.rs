ll1_runtime::grammar! {
    mod list;
    pub S = "a" L "c";
    L = L "b" | ();
}

fn main() {}
