ll1_runtime::grammar! {
    mod tokens;
    token DIGITS = r"[0-9]+";
    token SIGN = "+" | "-";
    token NUMBER: f64 = regex("[0-9]+");
    token FLOAT = regex(r"[0-9]\.[0-9]") => { 1.0 };
    token "nil" = "null";
    token WORD = LETTER+;
    token OTHER = matches(Tok::Other);
    token RAW = regex(b"\xFF");
    pub start = "" b"\xFF";
}

fn main() {}
