ll1_runtime::grammar! {
    mod endless;
    pub start = nest<"x">;
    nest<T> = T | "[" nest<("(" T ")")> "]";
}

fn main() {}
