ll1_runtime::grammar! {
    mod path;
    token NAME = regex("[a-z]+");
    pub import = "use" (NAME "::")* NAME ";";
}

fn main() {}
