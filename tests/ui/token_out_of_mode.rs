#![deny(warnings)]

ll1_runtime::grammar! {
    mod stranded;
    #[push(string)] token OPEN = "'";
    #[mode(string)] token TEXT = regex("[^'{}]+");
    #[mode(string)] #[pop] token CLOSE = "'";
    pub s = OPEN (TEXT | "{")* CLOSE;
}

ll1_runtime::grammar! {
    mod never_left;
    #[push(string)] token OPEN = "'";
    #[mode(string)] token CLOSE = "'";
    pub s = string ";" string ";";
    string = OPEN CLOSE;
}

ll1_runtime::grammar! {
    #[allow(unused)]
    mod allowed;
    #[push(string)] token OPEN = "'";
    #[mode(string)] #[pop] token CLOSE = "'";
    pub s = OPEN "{"? CLOSE;
}

ll1_runtime::grammar! {
    mod entered_by_trivia;
    #[push(loud)] skip UP = "^";
    #[mode(loud)] #[pop] token "A";
    pub s = "a" "A" "a";
}

ll1_runtime::grammar! {
    mod wrong_twin;
    #[push(string)] token OPEN = "'";
    #[mode(string)] #[pop] #[allow(unused)] token CLOSE = "'";
    pub s = OPEN OPEN;
}

fn main() {}
