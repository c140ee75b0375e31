ll1_runtime::grammar! {
    #[rewrite]
    mod lua;
    token NAME = regex("[a-z]+");
    pub block = statement*;
    statement = variable "=" prefix | call;
    prefix = variable | call | "(" prefix ")";
    variable = NAME | prefix "." NAME;
    call = #[prefer] prefix "(" prefix ")";
}

fn main() {}
