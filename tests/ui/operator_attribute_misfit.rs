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

ll1_runtime::grammar! {
    mod operands;
    pub e = #[left(1)] t "+" t | #[left(2)] e "*" t | #[prefix(3)] "-" t | t;
    t = "n";
}

ll1_runtime::grammar! {
    mod optional_tail;
    pub e = #[nonassoc(1)] e "like" e ("escape" e)?
          | #[nonassoc(2)] e ".." e?
          | #[prefix(0)] "return" e?
          | "x";
}

fn main() {}
