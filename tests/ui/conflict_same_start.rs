ll1_runtime::grammar! {
    mod config;
    pub binding = "let" "x" "=" value;
    value = "n" "!"
          | "n" "?";
}

fn main() {}
