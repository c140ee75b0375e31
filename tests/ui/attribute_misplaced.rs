ll1_runtime::grammar! {
    mod attributes;
    #[rewrite]
    token NAME = regex("[a-z]+");
    #[prefer]
    pub start = NAME #[prefer] ";" #[trailing] NAME* /// The end.
        ".";
}

fn main() {}
