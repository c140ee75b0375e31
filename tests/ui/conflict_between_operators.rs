ll1_runtime::grammar! {
    mod levels;
    pub expr = #[left(1)] expr "<" expr
             | #[left(2)] expr "<" "<" expr
             | "n";
}

ll1_runtime::grammar! {
    mod follows;
    pub tag = "<" expr ">";
    expr = #[left(1)] expr ">" expr | "n";
}

fn main() {}
