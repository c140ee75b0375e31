ll1_runtime::grammar! {
    mod calc;
    pub expr = #[left(1)] "-" expr
             | #[prefix(2)] expr "*" expr
             | #[right(3)] expr "!"
             | #[postfix(4)] "(" expr ")"
             | #[left(5)] expr "+" expr
             | #[right(5)] expr "^" expr
             | "n";
    grouped = (#[left(1)] grouped "+" grouped) | "n";
    twice = #[left(1)] #[right(2)] twice "+" twice | "n";
}

fn main() {}
