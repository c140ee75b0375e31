//! What a crate denies, forbids or allows.

use crate::compiler;

#[track_caller]
fn assert_clean(name: &str, source: &str) {
    assert_eq!(compiler::check(name, source, &["--edition=2024"]), [""; 0]);
}

#[test]
fn allowing_warnings_silences_those_of_the_macro() {
    let source = |on_module: &str, on_each: &str| {
        format!(
            r#"#![deny(warnings)]
            ll1_runtime::grammar! {{
                {on_module} pub mod g;
                pub s = "x";
                {on_each} t = "y";
                {on_each} token UNUSED = "z";
            }}"#
        )
    };
    assert_eq!(compiler::check("loud", &source("", ""), &["--edition=2024"]).len(), 2);
    for attribute in ["#[allow(warnings)]", "#[allow(deprecated)]"] {
        assert_clean("silenced", &source(attribute, ""));
        assert_clean("silenced", &source("", attribute));
    }
}

#[test]
fn what_only_actions_use_is_no_dead_code() {
    let headers = [
        "",
        "<'a, T: Default, const N: usize>(_all: &'a [T; N], _names: &mut Vec<&str>)",
        "<'a, T>(_one: &'a T, _f: &'a mut (impl FnMut(&'a T) -> u8 + ?Sized))",
        "(_all: &mut impl Iterator<Item = impl Sized>, _n: impl Copy)",
    ];
    let module = |(index, header)| {
        format!(
            r#"pub mod m{index} {{
                fn value(text: &str) -> usize {{ text.len() }}
                ll1_runtime::grammar! {{ mod g{header}; pub s: usize = x:"x" => {{ value(x) }}; }}
                pub fn accepts(text: &str) -> bool {{ g::s::check(text).is_ok() }}
            }}"#
        )
    };
    let modules: String = headers.into_iter().enumerate().map(module).collect();
    for level in ["deny", "forbid"] {
        assert_clean("only_checks", &format!("#![{level}(dead_code)] {modules}"));
    }
}

#[test]
fn unknown_lints_can_be_forbidden() {
    let source = r#"#![forbid(unknown_lints, renamed_and_removed_lints)] #![deny(warnings)]
        pub struct Word<'a>(pub &'a str);
        ll1_runtime::grammar! { pub mod g; pub s: Word = x:"x" => { Word(x) }; }"#;
    assert_clean("known_lints", source);
}
