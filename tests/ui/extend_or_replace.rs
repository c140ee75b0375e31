ll1_runtime::rules! {
    mod base;
    atom = "a";
    list<T> = T*;
    other = "o";
}

ll1_runtime::rules! {
    mod first;
    include base;
    #[replace] other = "1";
}

ll1_runtime::rules! {
    mod second;
    include base;
    #[replace] other = "2";
}

ll1_runtime::grammar! {
    mod g;
    include first;
    include second;
    pub start = atom unknown fresh own;
    unknown |= "u";
    #[replace] fresh = "f";
    own = "w";
    #[replace] own = "x";
    atom: u8 |= "b";
    #[hidden] atom |= "c"
    list<U> |= "[" U "]";
}

fn main() {}
