ll1_runtime::grammar! {
    #[ast(derive(Hash), depth = 3)]
    mod g;
    token NAME = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");
    pub ast = statement expr mixed list;
    pub statement = "let" name:NAME "=" value:expr | "print" expr | "return" expr | ();
    pub expr = #[prefix(1)] "-" expr | NUMBER;
    pub mixed = "m" one:(expr | NAME) ("a" other:expr | "b" other:NAME);
    pub list = items:NAME ++ (signs:"+");
}

fn main() {
    let _: g::ast::Expr<'_> = g::expr::parse("1").unwrap();
}
