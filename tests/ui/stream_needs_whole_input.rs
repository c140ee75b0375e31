fn to_the_end(_: &str, rest: &str) -> Option<usize> {
    Some(rest.len())
}

ll1_runtime::grammar! {
    mod script;
    #[scan(to_the_end)]
    token DATA = "__END__";
    pub file = DATA;
}

fn main() {
    script::file::stream();
}
