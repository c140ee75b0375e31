//! A public grammar in a library.

use std::fs;

use crate::compiler;

#[test]
fn a_function_of_an_entry_point_is_compiled_only_where_it_is_called() {
    let grammar = r#"ll1_runtime::grammar! {
        pub mod g;
        pub s: u32 = "(" n:s ")" => { n + 1 } | "x" => { 0 };
    }"#;
    let has_driver = |name: &str, rest: &str| {
        let arguments = ["--edition=2024", "--emit=llvm-ir"];
        assert_eq!(compiler::check(name, &format!("{grammar} {rest}"), &arguments), [""; 0]);
        let path = format!("{}/{name}.ll", env!("CARGO_TARGET_TMPDIR"));
        fs::read_to_string(path).unwrap().contains("Machine")
    };
    assert!(!has_driver("idle", ""));
    assert!(has_driver("calling", "pub fn f() -> bool { g::s::parse(\"x\").is_ok() }"));
}
