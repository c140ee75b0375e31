ll1_runtime::grammar! {
    mod private;
    greeting = "hello";
}

fn main() {}
