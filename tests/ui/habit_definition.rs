ll1_runtime::grammar! {
    mod habits;
    pub start = a b c d e f g;
    a -> "a";
    b ::= "b";
    c <- "c";
    d : "d" | "D";
    rule e() = "e";
    f = { "f" };
    G = regex("[g-z]");
    g() = G;
    h -> u8 = "h" => { 1 };
    # A comment;
    i
}

fn main() {}
