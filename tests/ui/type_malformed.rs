ll1_runtime::grammar! {
    mod types;
    pub unclosed: Vec<u8 = "a" => { Vec::new() };
    pub missing: = "a";
    pub two: u8 u16 = "a" => { 1 };
}

fn main() {}
