ll1_runtime::grammar! {
    mod misspelt;
    #[push(strnig)]
    token OPEN = "<";
    #[mode(string)] #[pop]
    token CLOSE = ">";
    pub start = OPEN CLOSE;
}

ll1_runtime::grammar! {
    mod never_entered;
    #[mode(string)]
    token TEXT = regex("[a-z]+");
    #[pop]
    token CLOSE = ">";
    pub start = TEXT CLOSE;
}

ll1_runtime::grammar! {
    mod without_tokens;
    #[push(string)]
    token OPEN = "<";
    pub start = OPEN;
}

ll1_runtime::grammar! {
    mod shared;
    #[push(string)] token OPEN = "'";
    #[mode(string)] #[pop] token CLOSE = "'";
    pub s = "'" CLOSE;
}

fn main() {}
