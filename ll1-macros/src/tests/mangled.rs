//! Whatever the macro is given, it ends without a panic, and gives a module or an error.

use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};

use super::oracle::pick;
use super::oracle::random::{self, Features};
use super::{Case, is_ll1, seeds};
use crate::expand::expand;

const VALID: [&str; 4] = [
    r#"/// Sums.
    #[rewrite] #[error(String)] #[max_depth(9)] #[runtime(::ll1)]
    pub mod g<'a, T: Clone>(arena: &'a T, names: &mut Vec<u8>) where T: Copy;
    use std::fmt;
    skip SPACE = regex(r"\s+"); #[label("a number")] #[priority(2)] token N = regex("[0-9]+");
    #[recover(0)] pub e: i64 = #[left(1)] a:e "+" mut b:e => { a + b } | #[prefix(3)] "-" e
        | #[postfix(4)] e "!" | #[nonassoc(0)] a:e "<" e => |span| { a } | #[right(2)] a:e "^" e => { a }
        | parens<e> | n:N =>? { n.parse() };
    parens<X>: X = "(" X ")";
    pub f = f "," e | N "=" e | e;"#,
    r##"#[ignore_case] pub(crate) mod g;
    #[push(s)] token OPEN = "'"; #[mode(s)] #[pop] token CLOSE = regex("'"); #[mode(s)] token T = regex("[^']+");
    #[contextual] token SOFT = "soft"; #[scan(raw)] token RAW = regex("r#*"); token NAME = regex("[a-q][a-z]*");
    #[label("a statement")] pub s = "if" s #[prefer] ("else" s)? | OPEN T* CLOSE | SOFT list<NAME, ","> ";" | RAW;
    list<x, y>: Vec<x> = #[trailing] x ** y;
    #[allow(unused)] other = text<NAME ++ "."> spanned<(RAW | SOFT)+> | ε;"##,
    r#"#[tokens(Tok<'input>)] mod g;
    token "+" = matches(Tok::Plus); token NUM: i64 = matches(Tok::Num(n)) => { n };
    pub sum: i64 = all:NUM ++ "+" => { all.iter().sum() };"#,
    r#"#[bytes] mod g; token B = regex(r"[\x80-\xFF]{2}");
    pub a: &'input [u8] = b"\x00" B | "x" b; b = "y" a "z" b | ();"#,
];

#[test]
fn mangled_tokens_cause_no_panic() {
    for source in VALID {
        assert!(!check(source.parse().unwrap()), "{source}");
    }
    for mut rng in seeds(300) {
        let mut tokens: TokenStream = pick(&mut rng, &VALID).parse().unwrap();
        for _ in 0..rng.usize(1..4) {
            tokens = mangle(&mut rng, tokens);
        }
        check(tokens);
    }
}

#[test]
fn every_truncation_causes_no_panic() {
    for source in VALID {
        let tokens = Vec::from_iter(source.parse::<TokenStream>().unwrap());
        for end in 0..tokens.len() {
            let is_whole = end > 0 && tokens[end - 1].to_string() == ";";
            assert!(check(tokens[..end].iter().cloned().collect()) || is_whole);
        }
    }
}

#[test]
fn a_preference_beside_an_unknown_rule_causes_no_panic() {
    let start = r#"#[defer] mod g; pub s = item+ name ";"; name = "(" name ")" | "x";
        item = #[prefer] "a" "(" ty ")" | "a" | "int";"#;
    for end in ["", "ty ="] {
        assert!(check(format!("{start} {end}").parse().unwrap()));
    }
}

#[test]
fn every_problem_is_put_into_words() {
    for mut rng in seeds(60) {
        let features = Features { rewrite: rng.bool(), prefer: rng.u8(..3) == 0 };
        let mut model = random::seedling(&mut rng, features);
        for _ in 0..rng.usize(1..8) {
            model = random::change(&mut rng, &model, features);
        }
        let case = Case(model.source());
        assert_eq!(check(case.0.parse().unwrap()), !is_ll1(&case.0));
    }
}

/// Returns whether there is an error.
fn check(tokens: TokenStream) -> bool {
    let _input = Case(tokens.to_string());
    let output = expand(tokens);
    let holds = |word: &str| {
        output
            .clone()
            .into_iter()
            .any(|tree| matches!(tree, TokenTree::Ident(name) if name == word))
    };
    assert!(holds("compile_error") || holds("mod"));
    holds("compile_error")
}

fn mangle(rng: &mut Rng, tokens: TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(tokens);
    if tokens.is_empty() {
        return TokenStream::new();
    }
    let (at, other) = (rng.usize(..tokens.len()), rng.usize(..tokens.len()));
    let near = tokens.len().min(at + rng.usize(1..6));
    match (&tokens[at], rng.u8(..12)) {
        (TokenTree::Group(group), 0..8) => {
            tokens[at] = Group::new(group.delimiter(), mangle(rng, group.stream())).into()
        }
        (_, 0) => tokens.truncate(at),
        (_, 1) => _ = tokens.drain(at..near),
        (_, 2) => _ = tokens.remove(at),
        (_, 3) => rng.shuffle(&mut tokens[at..near]),
        (_, 4) => tokens.swap(at, other),
        (_, 5) => _ = tokens.splice(other..other, tokens[at..near].to_vec()),
        // A token of the same kind keeps the syntax, and so reaches the later passes.
        (old, _) => {
            let kind = std::mem::discriminant(old);
            let mut later = tokens.iter().cycle().skip(other);
            tokens[at] = later.find(|&it| std::mem::discriminant(it) == kind).unwrap().clone();
        }
    }
    tokens.into_iter().collect()
}
