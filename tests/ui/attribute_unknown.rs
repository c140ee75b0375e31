ll1_runtime::grammar! {
    #[derive(Debug)]
    mod attributes;
    #[lable("a name")]
    token NAME = regex("[a-z]+");
    #[inline]
    pub start = NAME #[cut] ";";
    #[rewrit]
    pub list = list "," NAME | NAME;
}

fn main() {}
