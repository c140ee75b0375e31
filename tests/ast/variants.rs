//! Structs, enums and their names.

use ll1_runtime::Span;

ll1_runtime::grammar! {
    #[ast]
    #[views]
    mod lang;
    skip SPACE = " ";
    token NAME = regex("[a-z]+");
    token NUMBER = regex("[0-9]+");

    pub function = "fn" name:NAME "(" parameters:NAME ** "," ")" ("->" result:NAME)? body:expr;
    pub expr
        = #[left(1)] #[node(Binary)] left:expr sign:("+" | "-") right:expr
        | #[left(2)] #[node(Binary)] left:expr sign:"*" right:expr
        | #[node(Number)] value:number
        | call
        | "(" expr ")"
        | "nil";
    call = callee:NAME "(" arguments:expr ** "," ")";
    number: f64 = text:NUMBER =>? { Ok(text.parse()?) };
    pub comparison = "<=" | "not" "in" | "is" ";" | #[node(Differs)] "!=" | #[node(Differs)] "<>";
    pub atom = NAME | number | "[" comparison "]";
    pub renamed = #[node(Pair)] first:NAME second:NAME | #[node(Pair)] "-" second:NAME;
}

use lang::ast::{self, Atom, Binary, Call, Comparison, Expr, Function, Number};

fn number(value: f64, start: usize) -> Expr<'static> {
    Expr::Number(Number { value, span: Span::new(start, start + 1) })
}

#[test]
fn the_types_are_those_that_a_person_would_write() {
    let call = Call { callee: "g", arguments: vec![number(2.0, 22)], span: Span::new(20, 24) };
    let (left, right) = (number(1.0, 16), Expr::Call(Box::new(call)));
    let body = Expr::Binary(Box::new(Binary { left, sign: "+", right, span: Span::new(16, 24) }));
    let (parameters, span) = (vec!["a", "b"], Span::new(0, 24));
    let expected = Function { name: "f", parameters, result: Some("r"), body, span };
    let input = "fn f(a, b) -> r 1 + g(2)";
    assert_eq!(lang::function::parse(input).unwrap(), expected.clone());
    assert_eq!(lang::function::parse_prefix(&format!("{input} ;")).unwrap(), (expected, 24));
}

#[test]
fn parentheses_have_the_value_within_them() {
    assert_eq!(lang::expr::parse("((1))").unwrap(), number(1.0, 2));
    let Expr::Binary(product) = lang::expr::parse("(1 + 2) * nil").unwrap() else { panic!() };
    assert!(matches!(*product, Binary { left: Expr::Binary(_), sign: "*", right: Expr::Nil, .. }));
    assert_eq!(product.span, Span::new(0, 13));
}

#[test]
fn keywords_alone_are_a_copy_enum() {
    use Comparison::{Differs, Is, LtEq, NotIn};
    let all = ["<=", "not in", "is;", "!=", "<>"].map(|it| lang::comparison::parse(it).unwrap());
    let copy = all;
    assert_eq!((all, copy[0]), ([LtEq, NotIn, Is, Differs, Differs], LtEq));
}

#[test]
fn a_lone_token_or_rule_names_its_variant() {
    let all = ["x", "7", "[<=]"].map(|it| lang::atom::parse(it).unwrap());
    assert_eq!(all, [Atom::Name("x"), Atom::Number(7.0), Atom::Comparison(Comparison::LtEq)]);
}

#[test]
fn alternatives_of_one_node_are_one_struct() {
    let pair: ast::Renamed<'_> = lang::renamed::parse("- b").unwrap();
    assert_eq!(pair, ast::Pair { first: None, second: "b", span: Span::new(0, 3) });
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
struct Text(usize);

ll1_runtime::rules! {
    mod shared;
    skip SPACE = " ";
    token WORD = regex("[a-z]+");
    length: Text = word:WORD => { Text(word.len()) };
    words: Vec<&str> = "(" WORD* ")";
    unused = "?" WORD WORD | "%" WORD WORD;
    value = #[node(Text)] "t" text:length | #[node(Words)] "w" words:words?;
}

ll1_runtime::grammar! {
    #[ast(derive(Clone, Eq, Hash, serde::Serialize, serde::Deserialize))]
    #[defer]
    mod mixed;
    include shared;

    value
        |= #[node(String)] "s" owned:owned
        | #[node(Option)] "o" inner:pair<value>? ";"
        | #[node(Vec)] "v" pair:pair<WORD>
        | #[node(Box)] "v" "<" WORD WORD ">" "!";
    owned: String = word:WORD => { word.into() };
    pair<T> = "<" first:T second:T ">";

    pub values: Vec<Option<ast::Value<'input>>> = (line ".")*;
    #[recover(None)]
    line: Option<ast::Value<'input>> = value:value => { Some(value) };
}

#[test]
fn the_users_types_and_shared_rules_mix_in() {
    use mixed::ast::{PairValue, PairWord, Value};
    let values = mixed::values::parse("t abc. s xy. o <w w (a)>;. v <a b>. v <a b>!.").unwrap();
    let [
        Value::Text(text),
        Value::String(string),
        Value::Option(option),
        Value::Vec(vec),
        Value::Box(words),
    ] = &Vec::from_iter(values.into_iter().flatten())[..]
    else {
        panic!()
    };
    assert_eq!((&text.text, &*string.owned), (&Text(3), "xy"));
    let Some(PairValue { first: Value::Words(none), second: Value::Words(one), .. }) =
        &option.inner
    else {
        panic!()
    };
    assert_eq!((&none.words, &one.words, &words.word), (&vec![], &vec!["a"], &vec!["a", "b"]));
    assert!(matches!(vec.pair, PairWord { first: "a", second: "b", .. }));
}

#[test]
fn derives_are_added() {
    let value = mixed::values::parse("w (a).").unwrap().remove(0).unwrap();
    let json = serde_json::to_string(&value).unwrap();
    assert_eq!(json, r#"{"Words":{"words":["a"],"span":{"start":0,"end":5}}}"#);
    let again = serde_json::from_str(&json).unwrap();
    assert_eq!(std::collections::HashSet::from([value, again]).len(), 1);
}

#[test]
fn recovery_gives_the_values_around_an_error() {
    let (values, errors) = mixed::values::parse_recovering("t a. v < . s b.");
    assert_eq!(Vec::from_iter(values.unwrap().iter().map(Option::is_some)), [true, false, true]);
    assert_eq!(errors.len(), 1);
}

ll1_runtime::grammar! {
    #[ast]
    #[tokens(u8)]
    mod generic<'a, T: Clone + From<u8>>(table: &'a [T]);
    token "[" = matches(0);
    token "]" = matches(1);
    token BYTE: T = matches(byte @ 2..10) => { byte.into() };
    token INDEX: &'a T = matches(index @ 10..) => { &table[usize::from(index - 10)] };
    pub tree = BYTE | #[node(List)] "[" items:tree* "]" | named;
    named = entry:INDEX;
}

#[test]
fn a_type_has_the_generics_that_it_needs() {
    use generic::ast::{Named, Tree};
    let tokens = [0, 2, 10, 1].into_iter().zip((0..).map(|at| at..at + 1));
    let tree: Tree<'_, u32> = generic::tree::parse("....", tokens, &[7]).unwrap();
    let Tree::List(list) = tree else { panic!() };
    assert_eq!(
        list.items,
        [Tree::Byte(2), Tree::Named(Named { entry: &7, span: Span::new(2, 3) })]
    );
}
