enum Tok {
    Number(i64),
    Name(String),
    Space,
    Star,
}

ll1_runtime::grammar! {
    #[tokens(Tok)]
    mod tokens;
    token NUMBER = matches(Tok::Number(n)) => { n };
    token NAME: String = matches(Tok::Name(name));
    token MINUS = "-";
    #[ignore_case]
    token "*" = matches(Tok::Star);
    skip SPACE = matches(Tok::Space) => { () };
    token BYTE: u8 = matches(Tok::Number(n)) =>? { Ok(n.try_into()?) };
    pub start = NUMBER NAME MINUS "*" "+";
}

fn main() {}
