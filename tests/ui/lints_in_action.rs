#![deny(warnings)]

ll1_runtime::grammar! {
    mod lints;
    pub pair: usize = left:"a" right:"b" => { let mut length = left.len(); length };
}

fn main() {}
