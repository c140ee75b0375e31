ll1_runtime::grammar! {
    mod optional;
    pub S = ("a"?)* "z";
}

ll1_runtime::grammar! {
    mod through_a_rule;
    pub file = line+;
    line = "word"* ";"?;
}

ll1_runtime::grammar! {
    mod separated;
    pub row = ("x"?) ** (","?);
}

fn main() {}
