ll1_runtime::grammar! {
    #[rewrite]
    mod textbook;
    pub S = "i" E "t" S
          | "i" E "t" S "e" S
          | "a";
    E = "b";
}

fn main() {}
