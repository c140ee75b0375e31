ll1_runtime::grammar! {
    #[defer]
    mod g;
    #[prefer]
    left "+";
    left "*" "+";
    right e;
    precedence NEGATION;
    pub e = e "+" e | e "*" e | #[prec(NEGATON)] "-" e | #[prec("!")] "!" e | "n";
    pub f = (#[prec(NEGATION)] "-" f | "n");
    pub g = "-" "n" #[prec(NEGATION)];
    %left "/";
}

fn main() {}
