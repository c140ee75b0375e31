//! Shared code means what it means where it is written.

use crate::compiler;

mod written {
    #[derive(Debug, PartialEq)]
    pub(crate) struct String(pub u8);

    pub(crate) mod other {
        #[derive(Debug, PartialEq)]
        pub(crate) struct Box(pub u8);
    }

    pub(crate) fn number() -> u8 {
        1
    }

    pub(crate) fn rest(_: &str, rest: &str) -> Option<usize> {
        Some(rest.len())
    }

    ll1_runtime::rules! {
        pub mod words;
        use self::other::Box;

        #[scan(self::rest)]
        token REST = "#";
        pub paths: [u8; 4] = "x" REST? => {
            mod inner {
                pub fn own() -> u8 { self::one() }
                fn one() -> u8 { 1 }
            }
            [self::number(), super::number(), super::super::number(), inner::own()]
        };
        pub beside: self::String = "x" => { String(1) };
        pub imported: Box = "x" => { Box(1) };
        pub above: super::String = "x" => { self::String(1) };
    }
}

fn number() -> u8 {
    2
}

fn rest(_: &str, _: &str) -> Option<usize> {
    None
}

ll1_runtime::grammar! {
    mod including;
    include written::words;
    #[scan(rest)]
    token NEVER = "?";
    pub own: u8 = "x" NEVER? => { self::number() };
}

#[test]
fn a_path_starts_where_it_is_written() {
    assert_eq!(including::paths::parse("x# rest").unwrap(), [1; 4]);
    assert_eq!(including::own::parse("x").unwrap(), 2);
}

#[test]
fn a_type_of_the_users_may_have_a_name_of_the_prelude() {
    assert_eq!(including::beside::parse("x").unwrap(), written::String(1));
    assert_eq!(including::imported::parse("x").unwrap(), written::other::Box(1));
    assert_eq!(including::above::parse("x").unwrap(), written::String(1));
}

#[test]
fn a_type_sees_the_imports_of_its_rules_without_std() {
    let source = r#"#![no_std] #![deny(warnings)] extern crate alloc;
        mod a {
            ll1_runtime::rules! {
                pub mod w;
                use alloc::vec::Vec;
                token ID = regex("[a-z]");
                ids: Vec<&'input str> = ID*;
            }
        }
        ll1_runtime::grammar! { pub mod g; include a::w; pub n: usize = a:ids => { a.len() }; }"#;
    assert_eq!(compiler::check("without_std", source, &["--edition=2024"]), [""; 0]);
}

/// As the manual says.
#[test]
fn an_action_has_the_edition_of_its_grammar() {
    let library = r#"
        ll1_runtime::rules! { pub mod raw; one: u8 = "x" => { let r#gen = 1; r#gen }; }
        ll1_runtime::rules! { pub mod bare; one: u8 = "x" => { let gen = 1; gen }; }"#;
    assert_eq!(compiler::check("older", library, &["--edition=2021"]), [""; 0]);
    let built = concat!("--extern=older=", env!("CARGO_TARGET_TMPDIR"), "/libolder.rmeta");
    let compiles = |rules: &str, edition: &str| {
        let source = format!(
            "ll1_runtime::grammar! {{ pub mod g; include older::{rules}; pub s: u8 = one; }}"
        );
        compiler::check("newer", &source, &["--edition", edition, built]).is_empty()
    };
    assert!(compiles("raw", "2024") && compiles("bare", "2021") && !compiles("bare", "2024"));
}

#[test]
fn a_type_of_standard_names_may_leave_their_import_to_the_grammar() {
    let source = r#"#![no_std] #![deny(warnings)] extern crate alloc;
        mod a {
            ll1_runtime::rules! { pub mod w; token ID = regex("[a-z]"); ids: Vec<&'input str> = ID*; }
        }
        use alloc::vec::Vec;
        ll1_runtime::grammar! { pub mod g; include a::w; pub n: usize = all:ids => { all.len() }; }"#;
    assert_eq!(compiler::check("imported_later", source, &["--edition=2024"]), [""; 0]);
}
