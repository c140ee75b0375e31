ll1_runtime::grammar! {
    #[defer]
    mod window;
    pub s = x* "a" x x x x x x x x x x x x x x;
    x = "a" | "b";
}

fn main() {}
