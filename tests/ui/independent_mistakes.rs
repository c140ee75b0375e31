ll1_runtime::grammar! {
    mod script;
    token NAME = regex("[a-z+");
    pub statement = "print" valeu | sum | call;
    value = "n" "!" | "n" "?";
    sum = sum "+" "1" | "1";
    call -> "call" NAME;
    pub count: usize = digit:"2" => { digit.lenght() };
    pub other = value;
}

fn main() {}
