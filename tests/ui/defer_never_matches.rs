#![deny(warnings)]

ll1_runtime::grammar! {
    #[defer]
    mod settings;
    token NAME = regex("[a-z]+");
    pub setting = #[prefer] NAME "=" (NAME | "0") | NAME "=" "0";
}

fn main() {}
