ll1_runtime::grammar! {
    mod long;
    ten = "0" "1" "2" "3" "4" "5" "6" "7" "8" "9";
    pub start = ten ten ten "x"? "x" ten ten ten;
}

fn main() {}
