ll1_runtime::grammar! {
    mod textbook;
    pub S = "a" S "b" S
          | "b" S "a" S
          | ();
}

fn main() {}
