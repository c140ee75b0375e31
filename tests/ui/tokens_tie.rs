ll1_runtime::grammar! {
    mod numbers;
    token NAME = regex("[a-z][a-z0-9]*");
    token HEX = regex("[0-9a-f]+");
    pub value = NAME | HEX;
}

ll1_runtime::grammar! {
    mod contextual;
    #[contextual]
    token KEY = regex("[a-z0-9]+");
    #[contextual]
    token NUMBER = regex("[0-9]+");
    pub line = KEY | NUMBER;
}

fn main() {}
