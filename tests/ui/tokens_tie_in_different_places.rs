ll1_runtime::grammar! {
    mod colours;
    token NAME = regex("[a-z]+");
    token HEX = regex("[0-9a-f]+");
    pub setting = NAME "#" HEX;
}

fn main() {}
