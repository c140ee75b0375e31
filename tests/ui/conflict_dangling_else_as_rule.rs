ll1_runtime::grammar! {
    mod textbook;
    pub S = "i" E "t" S S1 | "a";
    S1 = "e" S | ();
    E = "b";
}

fn main() {}
