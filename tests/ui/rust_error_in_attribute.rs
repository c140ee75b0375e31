fn wrong(rest: &str) -> usize {
    rest.len()
}

ll1_runtime::grammar! {
    mod attributes;
    #[scan(wrong)]
    token DATA = "<<";
    #[recover("none")]
    pub count: usize = d:DATA => { d.len() };
}

fn main() {}
