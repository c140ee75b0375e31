ll1_runtime::grammar! {
    mod range;
    token NUMBER = regex("[0-9]+");
    token NAME = regex("[a-z]+");
    pub index = "[" (bound | bound ".." bound) "]";
    bound = NUMBER | NAME | "$";
}

fn main() {}
