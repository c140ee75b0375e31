//! Generated code is clean wherever it stands, whatever the user has called things.
//!
//! The grammars in `settings` are compiled here under strict lints, which `cargo clippy` extends to
//! its pedantic group, and run. They are also compiled as a `no_std` library of each edition.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

extern crate alloc;

mod compiler;
mod editor;
mod libraries;
mod lints;
pub mod settings;

use std::fmt::Write;

use settings::{fragments, headers, lifetimes, names, own_lexer, places, traits};

#[test]
fn every_edition_is_clean_without_std() {
    let library = r#"
        //! A library.
        #![no_std]
        #![forbid(unsafe_code)]
        #![deny(warnings, missing_docs)]
        extern crate alloc;
        #[path = "tests/hygiene/settings/mod.rs"]
        pub mod settings;
    "#;
    for edition in ["2018", "2021", "2024"] {
        let messages = compiler::check("editions", library, &["--edition", edition]);
        assert!(messages.is_empty(), "in edition {edition}: {messages:#?}");
    }
}

#[test]
fn generated_code_allows_no_lint_that_a_crate_is_likely_to_forbid() {
    let library = r#"
        #![forbid(dead_code, unreachable_pub, unused_imports)]
        #![deny(warnings)]
        const ONE: u8 = 1;
        ll1_runtime::grammar! {
            #[views]
            mod text(scale: u8);
            use super::*;
            use super::ONE;
            token UNUSED = regex("[0-9]");
            pub used: u8 = "a" => { ONE * scale };
            pub unused = choice:either UNUSED;
            #[hidden]
            either = #[node(A)] "a" | #[node(B)] "b";
        }
        ll1_runtime::grammar! {
            #[tokens(u8)]
            pub(crate) mod own;
            token ANY: u8 = matches(n) => { n };
            pub all: u8 = ANY;
        }
        pub fn accepts(input: &str) -> bool {
            text::used::parse(input, 1).is_ok()
        }
    "#;
    assert_eq!(compiler::check("forbidding", library, &["--edition=2024"]), [""; 0]);

    let only_checking = library.replace("#![forbid(dead_code,", "#![forbid(");
    let only_checking = only_checking.replace("parse(input, 1)", "check(input)");
    assert_eq!(compiler::check("checking", &only_checking, &["--edition=2024"]), [""; 0]);
}

#[test]
fn a_lifetime_that_is_left_out_is_that_of_the_input() {
    let value = lifetimes::elided::all::parse("a b c dd e ff g h", &7).unwrap();
    assert_eq!(value, (lifetimes::Pair("a", "b"), 2 + 3 + 1 + 8));

    let entry = |parameters| {
        let grammar = format!(
            "pub struct Word<'a>(pub &'a str);
            ll1_runtime::grammar! {{ pub mod g{parameters}; pub word: Word = a:\"a\" \"b\" => {{ Word(a) }}; }}"
        );
        compiler::check("hidden", &grammar, &["--edition=2024"])
    };
    assert_eq!(entry(""), [""; 0]);
    // Beside a second reference, only the signature that users read must name it.
    let messages = entry("(other: &u8)");
    assert!(matches!(&messages[..], [only] if only.contains("missing lifetime")), "{messages:#?}");
}

#[test]
fn a_fragment_stays_one_group() {
    use fragments::whole::{plain, spanned};
    let tokens = |kinds: &[u8]| kinds.iter().map(|&kind| (kind, 0..0)).collect::<Vec<_>>();
    assert_eq!(plain::parse("", tokens(&[30; 3]), &0_u16, [0; 6]).unwrap(), 2 + 6);
    assert!(plain::check("", tokens(&[21; 3])).is_err());
    assert_eq!(plain::parse_recovering("", tokens(&[30]), &(), [0; 6]).0, Some(30));
    assert_eq!(spanned::parse_recovering("", tokens(&[1]), &(), [0; 6]).0, Some(30));
}

#[test]
fn a_grammar_needs_no_prelude() {
    assert_eq!(places::no_prelude::words::list::parse("a, (*b*) c").unwrap(), 2);
    assert!(places::no_prelude::counted::all::check("", [(0, 0..0)]).is_ok());
}

#[test]
fn a_grammar_stands_in_a_function_or_beside_another() {
    assert_eq!(places::in_function("aaa"), Some(3));
    assert_eq!(places::first::start::parse("a").unwrap(), 1);
    assert_eq!(places::second::start::parse("a").unwrap(), 2);
}

#[test]
fn the_runtime_and_imports_are_found_by_any_path() {
    use places::renamed::inner::{by_crate, by_name, by_self, by_super};
    let values = [by_crate::s::parse("a").ok(), by_name::s::parse("a").ok()];
    assert_eq!(values, [Some(1), Some(2)]);
    assert_eq!([by_self::s::parse("a").ok(), by_super::s::parse("a").ok()], [Some(3), Some(4)]);
}

#[test]
fn a_macro_passes_fragments() {
    assert_eq!(fragments::sums::total::parse("1 + 2 + 4", 10).unwrap(), 70);
    let error = fragments::sums::total::parse("1 +", 10).unwrap_err();
    assert_eq!(error.to_string(), "1:4: expected a digit, found end of input");
    let tokens = [(Some(7), 0..0), (None, 0..0)];
    assert_eq!(fragments::options::first::parse("", tokens).unwrap(), 7);
}

#[test]
fn the_users_items_may_have_any_names() {
    assert_eq!(names::shadowing::g::all::parse("a 1, 2").unwrap(), 3);
    assert_eq!(names::keywords::name::parse("gen async self").unwrap(), ("gen", "async", "self"));
    assert_eq!(names::keywords::Rule::from_index.name(), "from_index");
    assert_eq!(names::keywords::Token::Self_.name(), "Self");
    assert_eq!(format!("{:?}", names::keywords::Token::Self_), "Self_");
    assert!(names::keywords::str::check("str").is_ok());
    assert!(
        names::keywords::self__::check("self").is_ok()
            && names::keywords::self_::check("gen").is_ok()
    );
    assert!(names::keywords::view::check("").is_ok());

    let tree = names::shadowing::g::choice::tree("1 2 3").unwrap();
    let view = names::shadowing::g::view::Option::cast(tree.root()).unwrap();
    assert_eq!((view.node_().unwrap().text(), view.cast_().len()), ("1", 2));
}

#[test]
fn no_trait_of_the_users_captures_a_call() {
    assert_eq!(traits::by_value::text::sum::parse("111").unwrap(), 3);
    assert_eq!(traits::by_reference::text::sum::parse_prefix("11?").unwrap(), (2, 2));
    assert_eq!(traits::by_value::own::first::parse("", [(Ok(7), 0..0)]).unwrap(), 7);
}

#[test]
fn a_header_takes_generics_and_parameters_of_every_form() {
    let (mut seen, mut log) = (Vec::new(), String::new());
    let sum = headers::generic::sum::parse::<u8, 2>("1 2", &mut seen, &[10, 20]);
    assert_eq!((sum.unwrap(), seen), ([11, 22], vec![1, 2]));

    let table = ["zero", "one"];
    let words = headers::borrowing::words::parse("1 0", &table, &mut log, str::len, &mut (0..));
    assert_eq!(words.unwrap(), [("1", "one"), ("0", "zero")]);
    write!(log, "!").unwrap();
    assert_eq!(log, "0:3 1:4 !");

    assert_eq!(headers::clashing::all::parse("ab", 1, 2, 3).unwrap(), 1 + 2 + 2);
}

#[test]
fn a_lexer_of_the_users_has_guards_and_owned_values() {
    use own_lexer::Lexeme::{Name, Number, Space, Text};
    let lexemes =
        [Name("let"), Space, Name("x"), Number(-1), Number(2), Text("t".into(), Box::new(9))];
    let tokens = || lexemes.iter().cloned().map(|lexeme| (lexeme, 0..0));
    let value = own_lexer::g::binding::parse("", tokens(), 100).unwrap();
    assert_eq!(value, ("x", vec![1, 200], ("t".into(), Box::new(9))));
    assert!(own_lexer::g::binding::check("", tokens()).is_ok());
    assert!(own_lexer::g::binding::check("", tokens().skip(2)).is_err());
}
