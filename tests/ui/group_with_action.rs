ll1_runtime::grammar! {
    mod groups;
    pub bound = "a" ("," item:"a")*;
    pub acting: u8 = ("a" => { 1 } | "b" => { 2 });
}

fn main() {}
