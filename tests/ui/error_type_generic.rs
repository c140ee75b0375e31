ll1_runtime::grammar! {
    #[error(T::Err)]
    mod generic<T: std::str::FromStr>;
    token N = regex("[0-9]+");
    pub n: T = n:N =>? { n.parse() };
}

ll1_runtime::grammar! {
    #[error(&'input str)]
    mod borrowed;
    token N = regex("[0-9]+");
    pub n: u8 = n:N =>? { Err(n) };
}

fn main() {
    let _ = generic::n::parse::<u8>("1");
}
