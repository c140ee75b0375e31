ll1_runtime::grammar! {
    mod nested;
    pub S = ("a"+)+;
}

fn main() {}
