ll1_runtime::grammar! {
    mod textbook;
    pub E = E "+" E | E "*" E | "(" E ")" | "-" E | "id";
}

ll1_runtime::grammar! {
    mod one_left_out;
    pub expr = #[left(1)] expr "+" expr | expr "*" expr | "n";
}

fn main() {}
