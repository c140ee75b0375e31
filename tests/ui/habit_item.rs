ll1_runtime::grammar! {
    mod habits;
    pub choice = "a" / "b";
    pub character = 'x';
    pub range = 'a'..'z';
    pub number = 0;
    pub sequence = "a" ~ "b";
    pub commas = "a", "b";
    pub lookahead = !"a" "b";
    pub optional = "a" ["b"];
    pub slice = $("a" "b");
    pub empty = %empty;
    pub angled = <a:choice> "b";
    pub position = @L "a";
    pub caseless = ^"select";
    pub touching = "a"choice;
    pub listed = "a" ** ;
    pub unknown = "a" - "b";
    pub nothing = "a" | ;
    pub stop = "a" "b".
}

fn main() {}
