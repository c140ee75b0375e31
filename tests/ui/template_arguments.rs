ll1_runtime::grammar! {
    mod templates;
    token NAME = regex("[a-z]+");
    pub start = parens ";" pair<NAME> ";" NAME<"x"> ";" text<NAME, NAME> ";" spanned;
    parens<T> = "(" T ")";
    pair<A, B> = A B;
}

fn main() {}
