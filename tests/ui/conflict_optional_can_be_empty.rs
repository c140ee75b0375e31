ll1_runtime::grammar! {
    mod call;
    pub call = "(" arguments? ")";
    arguments = "x" ** ",";
}

fn main() {}
