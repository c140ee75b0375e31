ll1_runtime::grammar! {
    mod calc;
    token NUMBER = regex("[0-9]+");
    pub length: usize = n:NUMBER => { n.lenght() };
    pub wrong: u32 = n:NUMBER => { n };
    pub unbound: usize = NUMBER => { n.len() };
    pub fallible: u32 = n:NUMBER => { n.parse()? };
    pub forgotten: u32 = NUMBER;
    pub untyped = n:NUMBER => { n.len() };
    pub mixed: usize = ("a" length | "b" wrong);
}

fn main() {}
