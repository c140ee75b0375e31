ll1_runtime::grammar! {
    mod counts;
    pub open = "a"{,3};
    pub backwards = "a"{3,2};
    pub none = "a"{0};
    pub large = "a"{99999999999999999999999};
    pub nested = ("a"{40} "b"){40};
    pub unclear = "a"{1,3} "a";
    pub hollow = ("a"?){0,2};
}

fn main() {}
