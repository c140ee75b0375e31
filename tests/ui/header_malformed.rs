ll1_runtime::grammar! {
    mod braces { pub start = "a"; }
}

ll1_runtime::grammar! {
    mod type;
}

ll1_runtime::grammar! {
    //! Inner.
    mod inner;
}

ll1_runtime::grammar! {
    mod parameters(mut count: usize);
    pub start = "a";
}

ll1_runtime::grammar! {
    mod twice(count: usize, count: u8);
    pub start = "a";
}

ll1_runtime::grammar! {
    mod first;
    pub start = "a";
    mod second;
}

fn main() {}
