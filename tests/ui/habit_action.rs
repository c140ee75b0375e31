ll1_runtime::grammar! {
    mod actions;
    pub bare: u8 = "a" => 1;
    pub arrow: u8 = "a" -> { 1 };
    pub braces: u8 = "a" { 1 + 1 };
    pub closure: u8 = "a" => |a, b| { 1 };
    pub comma: u8 = "a" => { 1 }, "b" => { 2 };
    pub unbarred: u8 = "a" => { 1 } "b" => { 2 };
}

fn main() {}
