ll1_runtime::grammar! {
    mod lists;
    pub pair = ended<"a"> ended<"b">;
    ended<T> = T ";" | T ".";
}

fn main() {}
