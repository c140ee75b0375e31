ll1_runtime::grammar! {
    mod names(prefix: String);
    pub name: usize = "a" => { prefix.len() } | "b" => { 0 };
}

fn main() {}
