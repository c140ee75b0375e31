ll1_runtime::grammar! {
    mod between;
    pub e = #[left(1)] e "and" e
          | #[nonassoc(2)] e "between" e "and" e
          | #[left(3)] e "+" e
          | "n";
}

fn main() {}
