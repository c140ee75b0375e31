//! No value is too deep for the stack.

use std::fmt::{self, Debug, Write};
use std::thread;

use ll1_runtime::ErrorKind;

ll1_runtime::grammar! {
    #[ast]
    mod deep;
    token ID = regex("[a-z]");

    pub expr
        = #[left(1)] #[node(Sum)] left:expr "+" right:expr
        | #[right(2)] #[node(Power)] base:expr "^" exponent:expr
        | #[prefix(3)] #[node(Minus)] "-" operand:expr
        | #[postfix(4)] #[node(Call)] callee:expr "(" arguments:expr ** "," ")"
        | ID
        | list
        | #[node(Own)] "<" own:own ">"
        | #[node(Wide)] "{" a:ID* "," b:ID* "," c:ID* "," d:ID? "," e:ID? "," inner:expr* "}"
        | #[node(Table)] "|" "=" rows:(spanned<expr> ++ "," ";")* "." "/"
        | #[node(Leaf)] "!" a:ID b:ID c:ID d:ID
        | #[node(Other)] "?" a:ID b:ID c:ID;
    list = "[" items:expr* "]";
    own: Vec<ast::Expr<'input>> = inner:expr => { vec![inner] };

    pub linked = "." next:linked?;
    pub outer = "(" inner ")" | ID;
    inner = "[" outer "]" | "0";
    pub huge = "{" a:ID* "," b:ID* "," c:ID* "," d:ID* "," e:ID* "," f:ID* "," g:ID* "," h:ID* ","
        i:ID* "," j:ID* "," k:ID* "," l:ID* "," m:ID* "," n:ID* "," o:ID* "," p:ID* "," q:ID* ","
        r:ID* "," s:ID* "," t:ID* "," u:ID* "," v:ID* "," w:ID* "," x:ID* "," inner:huge* "}";
}

/// The lowest address on the stack from which text was written.
struct Lowest(usize);

impl Write for Lowest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.min(std::hint::black_box(&raw const text).addr());
        Ok(())
    }
}

/// Finds the deepest value that `parse` gives, uses it on a thread of 2 MiB, and returns its depth.
fn deepest<T: Clone + Debug + PartialEq + Send>(
    [open, core, close]: [&str; 3],
    parse: fn(&'static str) -> Result<T, deep::Error>,
) -> usize {
    let nested = |depth| [&open.repeat(depth), core, &close.repeat(depth)].concat().leak();
    let is_taken = |&depth: &usize| match parse(nested(depth)) {
        Ok(_) => true,
        Err(error) if error.kind() == ErrorKind::TooDeep => false,
        Err(error) => panic!("{error}"),
    };
    let work = || {
        assert!(!is_taken(&100_000));
        let depth = Vec::from_iter(0..10_000).partition_point(is_taken) - 1;
        let value = parse(nested(depth)).unwrap();
        assert!(value.clone() == value);
        assert!(format!("{value:?}").len() > depth);
        // `{:#?}` takes cubic time, so its stack is measured on a few levels.
        let [five, ten] = [5, 10].map(|depth| {
            let mut lowest = Lowest(usize::MAX);
            write!(lowest, "{:#?}", parse(nested(depth)).unwrap()).unwrap();
            lowest.0
        });
        assert!((five - ten) / 5 * depth < 2 << 20);
        depth
    };
    thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(2 << 20)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

#[test]
fn the_deepest_value_of_each_shape_fits_a_thread() {
    for shape in [
        ["", "a", "+a"],
        ["a^", "a", ""],
        ["-", "a", ""],
        ["a(-a,", "a", ",-a)"],
        ["", "a", "()"],
        ["a(", "a", ")"],
        ["[", "", "]"],
        ["<", "a", ">"],
        ["{,,,,,", "", "}"],
    ] {
        let depth = deepest(shape, deep::expr::parse);
        assert!(depth >= 1000, "{shape:?}: {depth}");
    }
    assert!(deepest([".", ".", ""], deep::linked::parse) >= 1000);
    assert!(2 * deepest(["([", "a", "])"], deep::outer::parse) >= 1000);
}

#[test]
fn a_huge_struct_or_a_list_of_lists_of_tuples_has_fewer_levels() {
    assert!(deepest(["|=", "a", ";./"], deep::expr::parse) >= 500);
    let open = format!("{{{}", ",".repeat(24));
    assert!(deepest([&open, &format!("{open}}}"), "}"], deep::huge::parse) >= 400);
}

#[test]
fn lists_are_flat() {
    let wide = format!("[{}]", "[a+a]".repeat(50_000));
    let deep::ast::Expr::List(list) = deep::expr::parse(&wide).unwrap() else { panic!() };
    assert_eq!(list.items.len(), 50_000);
}

ll1_runtime::grammar! {
    #[ast(max_depth = 3)]
    #[error(u8)]
    #[defer]
    mod shallow;
    skip SPACE = " ";
    pub expr = #[node(Sum)] left:expr "+" right:atom | #[node(List)] "[" items:expr* "]" | atom;
    atom: u8 = "1" =>? { Ok(1) } | "0" =>? { Err(0) };
    pub lines: Vec<bool> = (line ";")*;
    #[recover(false)]
    line: bool = expr => { true };
}

#[test]
fn a_limit_of_the_users_counts_levels() {
    for input in ["1+1+1+1", "[[[1]]]", "[[1] [1+1] []]", "[1+1]+1"] {
        assert!(shallow::expr::parse(input).is_ok(), "{input}");
    }
    for input in ["1+1+1+1+1", "[[[[]]]]", "[[] [[1+1]]]", "[1+1]+1+1"] {
        assert_eq!(shallow::expr::parse(input).unwrap_err().kind(), ErrorKind::TooDeep, "{input}");
        assert!(shallow::expr::check(input).is_ok() && shallow::expr::tree(input).is_ok());
    }
    let error = shallow::expr::parse("[ [[[[]]]] ]").unwrap_err();
    assert_eq!(error.to_string(), "1:3: the input is nested too deeply");
    assert_eq!(shallow::expr::parse("1+0").unwrap_err().kind(), ErrorKind::Action(0));
}

#[test]
fn recovery_replaces_a_value_that_is_too_deep() {
    let (lines, errors) = shallow::lines::parse_recovering("[[[]]]; [[[[[]]]]]; 1+1+1+1;");
    assert_eq!(lines.unwrap(), [true, false, true]);
    assert!(matches!(&errors[..], [only] if only.kind() == ErrorKind::TooDeep));
}
