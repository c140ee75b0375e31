ll1_runtime::grammar! {
    #[rewrite]
    mod items;
    token NAME = regex("[a-z]+");
    pub item = variable | constant;
    variable = "let" NAME;
    constant = "let" NAME;
}

fn main() {}
