ll1_runtime::grammar! {
    mod semicolons
    token NAME = regex("[a-z]+")
    pub pair = NAME "=" value
    value: u8 = "1" => { 1 }
    /// A list.
    pub list = pair*
}

fn main() {}
