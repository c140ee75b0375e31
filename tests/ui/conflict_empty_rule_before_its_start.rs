ll1_runtime::grammar! {
    mod textbook;
    pub S = "a" A "a" | ();
    A = "a" "b" S | ();
}

fn main() {}
