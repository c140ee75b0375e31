//! The values of items, and when actions run.

mod cost;
mod counts;
mod pieces;

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Debug;
use std::num::ParseIntError;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use ll1_runtime::{ErrorKind, Span, grammar};

grammar! {
    #[error(ParseIntError)]
    mod items;
    skip SPACE = " ";
    token WORD = regex("[a-z]+");
    token DIGITS = regex("[0-9]+");
    token PLUS = "+";

    number: u8 = digits:DIGITS =>? { digits.parse() };
    unit = "!";

    pub option: Option<u8> = number?;
    pub star: Vec<&'input str> = WORD*;
    pub plus: Vec<u8> = number+;
    pub separated: Vec<u8> = number ** ",";
    pub trailing: Vec<u8> = #[trailing] number ++ ",";
    pub pairs: Vec<(&'input str, u8)> = (WORD "=" number)*;
    pub operator: &'input str = ("+" | "-" "-");
    pub both_spellings: &'input str = "+" PLUS;
    pub units: usize = all:unit* last:"."? => { all.len() + usize::from(last.is_some()) };
    pub spans: (Vec<&'input str>, Span) = "[" spanned<WORD*> "]";
    pub source: &'input str = text<number ++ ","> ";";
    pub whole: Span = "<"? number unit? => |span| { span };
    pub changed: Vec<u8> = mut list:plus => { list.reverse(); list };

    parens<T>: T = "(" T ")";
    list<T, Separator>: Vec<T> = T ++ Separator;
    pub nested: Vec<Vec<u8>> = parens<list<parens<list<number, ",">>, ";" | "|">>;
}

#[test]
fn options_and_lists() {
    assert_eq!((items::option::parse(""), items::option::parse("7")), (Ok(None), Ok(Some(7))));
    assert_eq!(items::star::parse("a b c").unwrap(), ["a", "b", "c"]);
    assert_eq!(items::plus::parse("1 2").unwrap(), [1, 2]);
    assert!(items::plus::parse("").is_err());
    assert_eq!(items::separated::parse("").unwrap(), [0_u8; 0]);
    assert_eq!(items::separated::parse("1,2").unwrap(), [1, 2]);
    assert!(items::separated::parse("1,2,").is_err());
    assert_eq!(items::trailing::parse("1,2,").unwrap(), [1, 2]);
    assert!(items::trailing::parse(",").is_err() && items::trailing::parse("1,,").is_err());
    assert_eq!(items::units::parse("! ! ."), Ok(3));
    assert_eq!(items::changed::parse("1 2 3").unwrap(), [3, 2, 1]);
}

#[test]
fn a_group_takes_its_named_values_or_else_its_text() {
    assert_eq!(items::pairs::parse("a = 1 b = 2").unwrap(), [("a", 1), ("b", 2)]);
    assert_eq!(items::operator::parse(" - - "), Ok("- -"));
    assert_eq!(items::both_spellings::parse("+ +"), Ok("+"));
}

#[test]
fn spans_leave_out_the_trivia_around_them() {
    assert_eq!(items::spans::parse("[ a b ]").unwrap(), (vec!["a", "b"], Span::new(2, 5)));
    assert_eq!(items::spans::parse("[  ]").unwrap().1, Span::new(1, 1));
    assert_eq!(items::source::parse(" 1 , 2 ;"), Ok("1 , 2"));
    assert_eq!(items::whole::parse("  12  "), Ok(Span::new(2, 4)));
    assert_eq!(items::whole::parse(" < 12 ! "), Ok(Span::new(1, 7)));
}

#[test]
fn templates() {
    assert_eq!(items::nested::parse("((1,2);(3)|(4))").unwrap(), [vec![1, 2], vec![3], vec![4]]);
}

#[test]
fn a_failed_action_is_an_error_at_its_alternative() {
    let error = items::plus::parse("1 300 2").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Action(_)));
    assert_eq!((error.span(), error.expected().len()), (Span::new(2, 5), 0));
    assert_eq!(error.to_string(), "1:3: number too large to fit in target type");
    assert_eq!(items::plus::check("1 300 2"), Ok(()));
}

grammar! {
    #[rewrite]
    mod order(log: &mut Vec<String>);
    skip SPACE = " ";
    token NAME = regex("[a-z]");

    // Which of `target` and `callee` has matched shows only after the whole `index`.
    pub statement
        = target index "=" => |span| { log.push(format!("assign {span:?}")) }
        | callee index "!" => { log.push("call".into()) };
    target = name:NAME => { log.push(format!("target {name}")) };
    callee = name:NAME => { log.push(format!("callee {name}")) };
    index = "[" statement* "]" => { log.push("index".into()) };
}

#[test]
fn factoring_keeps_the_order_of_the_written_grammar() {
    let mut log = Vec::new();
    order::statement::parse("a[ b[]! ] =", &mut log).unwrap();
    assert_eq!(log, ["target a", "callee b", "index", "call", "index", "assign 0..11"]);
}

grammar! {
    #[rewrite]
    mod fields;
    skip SPACE = " ";
    token NAME = regex("[a-z]");

    pub field: String = name:NAME "=" value:expr => { format!("{name}: {value}") } | expr;
    pub optional: String = name:(NAME "=")? value:expr => { format!("{name:?} {value}") };
    expr: String
        = #[right(1)]    a:expr "?" b:expr ":" c:expr => { format!("({a}?{b}:{c})") }
        | #[prefix(2)]   "~" a:expr                   => { format!("(~{a})") }
        | #[nonassoc(3)] a:expr "<" b:expr            => { format!("({a}<{b})") }
        | #[left(4)]     a:expr "*" b:expr            => { format!("({a}*{b})") }
        | #[prefix(5)]   "-" a:expr                   => { format!("(-{a})") }
        | #[right(6)]    a:expr "^" b:expr            => { format!("({a}^{b})") }
        | #[postfix(7)]  a:expr "[" b:expr "]"        => { format!("{a}[{b}]") }
        | name:NAME                                   => { name.into() };
}

#[test]
fn a_prefix_is_factored_out_of_an_operator_rule() {
    assert_eq!(fields::field::parse("a = b * c").unwrap(), "a: (b*c)");
    assert_eq!(fields::field::parse("a * c").unwrap(), "(a*c)");
    assert_eq!(fields::optional::parse("a = b").unwrap(), "Some(\"a\") b");
    assert_eq!(fields::optional::parse("a[b]").unwrap(), "None a[b]");
}

#[test]
fn operators_group_as_in_yacc() {
    for (input, grouped) in [
        ("a ^ -b ^ c", "(a^(-(b^c)))"),
        ("-a ^ b * c", "((-(a^b))*c)"),
        ("a * ~b < c", "(a*(~(b<c)))"),
        ("a ? b ? c : d : e ? f : g", "(a?(b?c:d):(e?f:g))"),
        ("-a[b][c]", "(-a[b][c])"),
    ] {
        assert_eq!(fields::field::parse(input).unwrap(), grouped);
    }
    let error = fields::field::parse("a < b < c").unwrap_err();
    assert_eq!(error.to_string(), "1:7: expected `*`, `?`, `[`, `^` or end of input, found `<`");
}

grammar! {
    mod generic<'a, T: Debug, const STEP: usize>(known: &'a HashMap<&str, T>, count: &mut usize) where T: 'a;
    skip SPACE = " ";
    token NAME = regex("[a-z]+");
    pub names: Vec<&'a T> = name*;
    name: &'a T = name:NAME =>? { *count += STEP; Ok(known.get(name).ok_or("unknown")?) };
}

#[test]
fn header_parameters_reach_every_action() {
    let (known, mut count) = (HashMap::from([("a", 1.5), ("b", 2.5)]), 0);
    assert_eq!(generic::names::parse::<_, 10>("b a", &known, &mut count).unwrap(), [&2.5, &1.5]);
    assert_eq!(count, 20);
}

/// Records each of its drops.
pub struct Tracked(usize, Rc<RefCell<Vec<u8>>>);

impl Tracked {
    fn new(drops: &Rc<RefCell<Vec<u8>>>) -> Self {
        drops.borrow_mut().push(0);
        Self(drops.borrow().len() - 1, Rc::clone(drops))
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        self.1.borrow_mut()[self.0] += 1;
    }
}

grammar! {
    mod tracked(drops: &Rc<RefCell<Vec<u8>>>);
    pub value: Tracked
        = "x" => { Tracked::new(drops) }
        | "[" _items:value* "]" => { Tracked::new(drops) }
        | "f" _first:value _second:value =>? { Err("failed")? }
        | "p" _first:value _second:value => { panic!("in an action") };
}

#[test]
fn every_value_is_dropped_once_however_the_parse_ends() {
    for (input, built) in [("[xx[x]]", 5), ("[xx[xfxx]]", 5), ("[xx[xpxx]]", 5), ("[xx[x?", 3)] {
        let drops = Rc::default();
        let outcome =
            catch_unwind(AssertUnwindSafe(|| tracked::value::parse(input, &drops).is_ok()));
        assert_eq!(outcome.ok(), (!input.contains('p')).then_some(input == "[xx[x]]"));
        assert_eq!(*drops.borrow(), vec![1; built], "{input}");
    }
}

grammar! {
    #[rewrite]
    mod markup;
    token NAME = regex("[a-z]+");
    pub element: String = "<" name:NAME ">" inside:node* "<" "/" NAME ">" => { format!("{name}{inside:?}") };
    node: String = element | text:NAME => { text.to_uppercase() };
}

#[test]
fn a_closer_may_start_as_the_items_before_it_do() {
    assert_eq!(markup::element::parse("<a><b></b>c</a>").unwrap(), r#"a["b[]", "C"]"#);
    assert!(markup::element::parse("<a><b></b>").is_err());
}

grammar! {
    mod conditional;
    skip SPACE = " ";
    token NAME = regex("[a-z]");
    pub expr: String
        = #[prefix(0)] "if" a:expr "then" b:expr => { format!("[{a}: {b}]") }
        | #[prefix(0)] #[prefer] "if" a:expr "then" b:expr "else" c:expr => { format!("[{a}: {b}, {c}]") }
        | #[left(1)] a:expr "+" b:expr => { format!("({a}+{b})") }
        | name:NAME => { name.into() };
}

#[test]
fn a_dangling_else_among_operators() {
    let grouped = conditional::expr::parse("z + if a then if b then c + d else e + f").unwrap();
    assert_eq!(grouped, "(z+[a: [b: (c+d), (e+f)]])");
}
