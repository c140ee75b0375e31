//! Verdicts and values, as the reference manual gives them.

use crate::example::ast::{Block, Exp, Stat, Suffix};
use crate::example::grammar::lua;

fn parse(source: &str) -> Result<Block<'_>, lua::Error> {
    lua::chunk::parse(source.as_bytes(), source.as_bytes())
}

/// With parentheses around each operation.
fn show(exp: &Exp) -> String {
    let list = |exps: &[Exp]| exps.iter().map(show).collect::<Vec<_>>().join(", ");
    match exp {
        Exp::Name(text) | Exp::Numeral(text) => text.escape_ascii().to_string(),
        Exp::String(value) => value.escape_ascii().to_string(),
        Exp::Parenthesised(inner) => show(inner),
        Exp::Unary(operator, operand) => format!("({operator:?} {})", show(operand)),
        Exp::Binary(first, rest) => rest.iter().fold(show(first), |left, (operator, right)| {
            format!("({left} {operator:?} {})", show(right))
        }),
        Exp::Suffixed(first, rest) => rest.iter().fold(show(first), |left, suffix| match suffix {
            Suffix::Index(key) => format!("{left}[{}]", show(key)),
            Suffix::Field(name) => format!("{left}.{}", name.escape_ascii()),
            Suffix::Call(args) => format!("{left}({})", list(args)),
            Suffix::Method(name, args) => format!("{left}:{}({})", name.escape_ascii(), list(args)),
        }),
        _ => "_".into(),
    }
}

fn check_values(cases: &[(&str, &str)]) {
    for (exp, expected) in cases {
        let source = format!("return {exp}");
        assert_eq!(show(&parse(&source).unwrap().returned.unwrap()[0]), *expected, "{exp}");
    }
}

#[test]
fn operators_group_as_in_the_manual() {
    check_values(&[
        ("a or b and c < d", "(a Or (b And (c Less d)))"),
        ("a == b | c ~ d & e << f", "(a Equal (b BitOr (c BitXor (d BitAnd (e ShiftLeft f)))))"),
        ("a >> b .. c + d * e", "(a ShiftRight (b Concatenate (c Add (d Multiply e))))"),
        (
            "a - b - c // d % e / f",
            "((a Subtract b) Subtract (((c FloorDivide d) Modulo e) Divide f))",
        ),
        ("a > b <= c >= d ~= e", "((((a Greater b) LessOrEqual c) GreaterOrEqual d) NotEqual e)"),
        ("a .. b .. c", "(a Concatenate (b Concatenate c))"),
        ("-a ^ -b ^ c", "(Negate (a Power (Negate (b Power c))))"),
        ("not a == #b * ~c", "((Not a) Equal ((Length b) Multiply (BitNot c)))"),
        ("(a + b) * c.d[e]:f(g, h) 'i' {}", "((a Add b) Multiply c.d[e]:f(g, h)(i)(_))"),
        ("0xe+1e+1", "(0xe Add 1e+1)"),
    ]);
}

#[test]
fn strings_have_their_values() {
    check_values(&[
        (r#"'\a\b\f\n\r\t\v\\\"\''"#, r#"\x07\x08\x0c\n\r\t\x0b\\\"\'"#),
        (r"'\x41\65\0650\0\255'", r"AAA0\x00\xff"),
        (r"'\u{41}\u{7FF}\u{800}\u{1F600}'", r"A\xdf\xbf\xe0\xa0\x80\xf0\x9f\x98\x80"),
        (r"'\u{D800}\u{7FFFFFFF}'", r"\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("'a\\z \r\n\t b\\\r\nc\\\nd'", r"ab\nc\nd"),
        ("[==[\r\na]]\r\n]=]\\n]==]", r"a]]\n]=]\\n"),
        ("[[]]", ""),
    ]);
}

#[test]
fn a_parenthesis_continues_the_statement_before_it() {
    let block = parse("a = b + c\n(d)(e) f()\n(g).h = i; (j)()").unwrap();
    let [Stat::Assign(_, values), Stat::Assign(targets, _), Stat::Empty, Stat::Call(call)] =
        &block.stats[..]
    else {
        panic!("{} statements, or the wrong ones", block.stats.len());
    };
    assert_eq!([&values[0], &targets[0], call].map(show), ["(b Add c(d)(e))", "f()(g).h", "j()"]);
}

pub const VALID: &[&str] = &[
    "::top:: goto top; while x do break end",
    "local a <const>, const, b <close> = 1, close",
    "a, b.c, (d).e, f()[1] = 3., .5e-3, 0X.1P+4, 0xA.",
    "for i = 1, 2 do end for k, v in a, b do end",
    "if a then elseif b then else return; end",
    "t = { a, a = 1; [a] = 2, a == 1, a.b, f(), ...; }",
    "--[==[ ]] ]==] f() --[ x\n--[= x\n--[\n--",
    "# anything\nf()",
    "\u{FEFF}#!lua\nx = #y",
    "f\x0B(\x0C)",
];

pub const INVALID: &[&str] = &[
    "a",
    "a.b",
    "(a) = 1",
    "f() = 1",
    "a, f() = 1",
    "a:b = 1",
    "'a':len()",
    "return 1 f()",
    "local a <other>",
    "local a <const>= 1",
    "local function a.b() end",
    "function f(a,) end",
    "function f(..., a) end",
    "for i = 1 do end",
    "for a, b = 1, 2 do end",
    "t = { , }",
    "t = { a.b = 1 }",
    "a = 1b = 2",
    "a = 1..2",
    "a = 0x",
    "a = 1e",
    "a = 0xfg()",
    "a = 'b\nc'",
    "a = [=[ ]]",
    "--[[ ]=]",
    r"a = '\256'",
    r"a = '\q'",
    r"a = '\x4'",
    r"a = '\u{}'",
    r"a = '\u{41'",
    r"a = '\u{80000000}'",
    "é = 1",
    "\n#!lua",
    "   #!lua",
];

#[test]
fn verdicts() {
    for source in VALID {
        assert_eq!(parse(source).err(), None, "{source}");
    }
    for source in INVALID {
        assert!(parse(source).is_err(), "{source}");
    }
}
