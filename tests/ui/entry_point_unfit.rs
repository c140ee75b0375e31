ll1_runtime::grammar! {
    mod entries;
    pub Error = "error";
    pub list<T> = T*;
    pub(crate) item = "item";
    pub token NAME = regex("[A-Z]+");
}

fn main() {}
