ll1_runtime::grammar! {
    mod header_alone;
}

ll1_runtime::grammar! {
    mod cut_off;
    pub number: u8 = "1" => { 1 };
    pub list =
}

fn main() {
    let _: u8 = cut_off::number::parse("1").unwrap();
    let _ = cut_off::Rule::number;
}
