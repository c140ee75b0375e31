ll1_runtime::grammar! {
    mod list;
    token NUMBER = regex("[0-9]+");
    pub list = "[" NUMBER ** "," ","? "]";
}

ll1_runtime::grammar! {
    mod spelled_out;
    token NUMBER = regex("[0-9]+");
    pub list = "[" NUMBER ("," NUMBER)* ","? "]";
}

fn main() {}
