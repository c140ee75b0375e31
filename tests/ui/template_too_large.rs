ll1_runtime::grammar! {
    mod doubling;
    pub start = a<"a long literal, which each template below repeats twice more">;
    a<T> = b<T T T>;
    b<T> = c<T T T>;
    c<T> = d<T T T>;
    d<T> = e<T T T>;
    e<T> = T;
}

fn main() {}
