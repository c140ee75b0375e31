ll1_runtime::grammar! {
    #[max_depth(0)]
    #[bytes(true)]
    mod attributes;
    #[label = "a name"]
    #[priority(1)]
    #[priority(2)]
    token NAME = regex("[a-z]+");
    pub sum = #[left] sum "+" sum | NAME;
}

fn main() {}
