//! The table of features and functions in `docs/needs.md` says what the product does.
//!
//! Each row has a grammar, a sentence that needs the feature, and a text that the feature refuses.

use std::marker::PhantomData;
use std::ops::Range;

use ll1_runtime::__private::Streams;

/// An inherent constant hides that of a trait, so `Probe::<G>::STREAMS` says whether `G` is `Streams`.
struct Probe<G>(PhantomData<G>);

impl<G: Streams> Probe<G> {
    const STREAMS: bool = true;
}

trait Otherwise {
    const STREAMS: bool = false;
}

impl<G> Otherwise for Probe<G> {}

/// Whether each function of the first three columns accepts a text, by column.
macro_rules! whole {
    ($grammar:ident, $text:expr $(, $tokens:expr)?) => {{
        use $grammar::{Token, s};
        let text = $text;
        let expected = s::expected_after(text $(, $tokens)?);
        if let Ok(expected) = &expected {
            assert_eq!(&s::complete(text $(, $tokens)?).expected(), expected);
        }
        vec![
            vec![
                s::parse(text $(, $tokens)?).is_ok(),
                s::parse_prefix(text $(, $tokens)?).is_ok_and(|(_, end)| end == text.len()),
                s::parse_recovering(text $(, $tokens)?).1.is_empty(),
            ],
            vec![
                s::check(text $(, $tokens)?).is_ok(),
                s::check_prefix(text $(, $tokens)?).is_ok_and(|end| end == text.len()),
                expected.is_ok_and(|expected| expected.contains(Token::EOF)),
                s::trace(text $(, $tokens)?).is_accepted(),
            ],
            vec![s::tree(text $(, $tokens)?).is_ok(), s::recover(text $(, $tokens)?).1.is_empty()],
        ]
    }};
}

/// The cells of a grammar that streams.
macro_rules! streaming {
    ($grammar:ident, $sentence:expr, $refused:expr) => {{
        const { assert!(Probe::<$grammar::Language>::STREAMS) };
        cells([$sentence, $refused].map(|text| {
            let (mut stream, mut records) = ($grammar::s::stream(), $grammar::s::records());
            let streamed = stream.feed(text.as_ref(), |_| {}).and(stream.finish(|_| {}));
            let recorded = records.feed(text.as_ref(), |_| {}).and(records.finish(|_| {}));
            [whole!($grammar, text), vec![vec![streamed.is_ok()], vec![recorded.is_ok()]]].concat()
        }))
    }};
}

/// Those of one that does not. `tests/ui` has the errors.
macro_rules! not_streaming {
    ($grammar:ident, $sentence:expr, $refused:expr $(, $lex:ident)?) => {{
        const { assert!(!Probe::<$grammar::Language>::STREAMS) };
        cells([$sentence, $refused].map(|text| whole!($grammar, text $(, $lex(text))?))) + " | No | No"
    }};
}

fn cells([sentence, refused]: [Vec<Vec<bool>>; 2]) -> String {
    assert!(!sentence.concat().contains(&false), "{sentence:?}");
    let cells = refused.iter().map(|column| {
        assert!(column.iter().all(|&accepts| accepts == column[0]), "{refused:?}");
        if column[0] { "Ignores it" } else { "Yes" }
    });
    Vec::from_iter(cells).join(" | ")
}

ll1_runtime::grammar! { mod actions; token N = regex("[0-9]+"); pub s: u8 = n:N =>? { Ok(n.parse()?) }; }
ll1_runtime::grammar! { #[ast(max_depth = 2)] mod deep; pub s = "(" inner:s? ")"; }
ll1_runtime::grammar! { #[defer] mod deferring; pub s = a "=" | b ";"; a = "(" a ")" | "x"; b = "(" b ")" | "x" | "1"; }
ll1_runtime::grammar! { mod operators; pub s = #[nonassoc(1)] s "<" s | "n" #[prefer] "!"? "!"?; }
ll1_runtime::grammar! { #[defer] mod levels; nonassoc "<"; pub s = s "<" s | "n"; }
ll1_runtime::grammar! { mod contextual; #[contextual] token ">>"; pub s = "<" ">" ">" | "n" (">>" | ">" ">" "!"); }
ll1_runtime::grammar! { mod conditions; skip SPACE = " "; #[adjacent] token "!"; pub s = "n" "!"; }
ll1_runtime::grammar! { mod layout; token END = newline(); token IN = indent(); token OUT = dedent(); pub s = "a" END IN "b" END OUT? "c"; }
ll1_runtime::grammar! { mod modes; skip SPACE = " "; #[push(inner)] token "<"; #[mode(inner)] #[pop] token ">"; pub s = "<" ">"; }
ll1_runtime::grammar! { #[bytes] mod bytes; token BYTE = regex("."); pub s = BYTE "!"; }
ll1_runtime::grammar! { mod when; #[when(is_short)] token WORD = regex("a+"); pub s = WORD; }
ll1_runtime::grammar! { mod scan; #[scan(to_same)] token QUOTED = regex("[/|]"); pub s = QUOTED; }
ll1_runtime::grammar! { #[tokens(char)] mod tokens; token LETTER = matches('a'..='z'); pub s = LETTER; }

fn is_short(matched: &str, _: &str) -> bool {
    matched.len() < 3
}

fn to_same(opener: &str, rest: &str) -> Option<usize> {
    Some(rest.find(opener)? + 1)
}

fn characters(text: &str) -> impl Iterator<Item = (char, Range<usize>)> {
    text.char_indices().map(|(start, it)| (it, start..start + it.len_utf8()))
}

#[test]
fn the_table_of_features_and_functions_is_true() {
    let rows = [
        ("Actions", streaming!(actions, "255", "256")),
        ("The depth limit of `#[ast]`", streaming!(deep, "(())", "((()))")),
        ("`#[rewrite]` and `#[defer]`", streaming!(deferring, "((x))=", "((1))=")),
        ("Operators and `#[prefer]`", streaming!(operators, "n!<n", "n<n<n")),
        ("Lines of precedence", streaming!(levels, "n<n", "n<n<n")),
        ("`#[contextual]`", streaming!(contextual, "<>>", "n>>!")),
        ("Conditions, but for `#[when]`", streaming!(conditions, "n!", "n !")),
        ("Layout", streaming!(layout, "a\n b\nc", "a\nb\nc")),
        ("Modes", streaming!(modes, " <>", "< >")),
        ("`#[bytes]`", streaming!(bytes, &b"\xff!"[..], "é!".as_bytes())),
        ("`#[when]`", not_streaming!(when, "aa", "aaa")),
        ("`#[scan]`", not_streaming!(scan, "/a|/", "/a|")),
        ("`#[tokens]`", not_streaming!(tokens, "a", "1", characters)),
    ];
    let table =
        String::from_iter(rows.map(|(feature, cells)| format!("| {feature} | {cells} |\n")));
    let page = super::read("docs/needs.md");
    assert_eq!(page.rsplit_once("---|\n").unwrap().1, table);
}
