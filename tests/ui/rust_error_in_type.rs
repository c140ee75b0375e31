ll1_runtime::grammar! {
    mod lists;
    pub list: Vec<Iten> = item* => { Vec::new() };
    item: Option<u8, u8> = "x" => { None };
}

fn main() {}
