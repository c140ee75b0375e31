ll1_runtime::grammar! {
    mod casts;
    pub e = #[left(1)] e "<" e | #[postfix(2)] e "as" ty | "x";
    ty = "T" ("<" ty ">")?;
}

fn main() {}
