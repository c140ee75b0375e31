ll1_runtime::grammar! {
    mod sql;
    pub e = #[prefix(1)] "not" e
          | #[nonassoc(2)] e "is" e
          | #[nonassoc(2)] e "is" "not" e
          | "x";
}

fn main() {}
