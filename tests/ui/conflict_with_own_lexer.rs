enum Tok {
    Let,
    Name,
}

ll1_runtime::grammar! {
    #[tokens(Tok)]
    mod script;
    token "let" = matches(Tok::Let);
    token NAME = matches(Tok::Name);
    pub statement = "let" NAME? NAME;
}

fn main() {}
