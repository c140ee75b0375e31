ll1_runtime::grammar! {
    mod script;
    token NAME = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");
    pub statement = (pattern "=")? value;
    pattern = "(" pattern ")" | NAME;
    value = "(" value ")" | NUMBER;
}

fn main() {}
