//! A grammar from two files and another crate.

#![deny(warnings)]

mod amending;
#[path = "../hygiene/compiler.rs"]
mod compiler;
mod meaning;
mod statements;

const PREFIX: &str = "let ";

#[derive(Debug, Default, PartialEq)]
struct Value(u32);

impl From<u32> for Value {
    fn from(sum: u32) -> Self {
        Self(sum)
    }
}

fn convert(number: &shared_rules::Value) -> u32 {
    number.0
}

ll1_runtime::grammar! {
    #[views]
    mod program<T: From<u32> + Default>(log: &mut Vec<String>);
    include statements::statements;
    include ::shared_rules::numbers;

    pub all: Vec<(String, T)> = all:binding* => {
        all.into_iter().map(|binding| (binding.0.into(), binding.1)).collect()
    };
    value: T = terms:queue<number> => { terms.iter().map(convert).sum::<u32>().into() };
}

ll1_runtime::grammar! {
    mod second;
    include shared_rules::numbers;
    pub value: Value = number:number => { Value(convert(&number) + 1) };
}

#[test]
fn each_action_sees_the_names_of_its_own_file() {
    let mut log = Vec::new();
    let all = program::all::parse("let a = [1, 2k] (* so *); let b = [3M];", &mut log).unwrap();
    assert_eq!(all, [("A".into(), Value(2001)), ("B".into(), Value(3_000_000))]);
    assert_eq!(log, ["let A@0..25", "let B@26..39"]);
    assert_eq!(second::value::parse(" 4k").unwrap(), Value(4001));
}

#[test]
fn included_rules_are_entry_points_and_recover_and_have_views() {
    let (binding, _) = program::binding::parse_recovering::<u32>("let a = [[[[", &mut Vec::new());
    assert_eq!(binding.unwrap().0, "?");
    let tree = program::binding::tree("let a = [];").unwrap();
    let binding = program::view::Binding::cast(tree.root()).unwrap();
    assert_eq!(binding.value().unwrap().terms().unwrap().node().text(), "[]");
}

#[test]
fn an_error_in_another_crate_points_into_its_file() {
    let library = include_str!("library/lib.rs");
    let line = 1 + library.lines().position(|line| line.contains("token DIGITS")).unwrap();
    let mut rustc = compiler::rustc("shared_rules", "tests/sharing/library/lib.rs");
    assert!(rustc.arg("--edition=2024").status().unwrap().success());
    let built =
        concat!("--extern=shared_rules=", env!("CARGO_TARGET_TMPDIR"), "/libshared_rules.rmeta");
    let check = |rule: &str| {
        let source =
            format!("ll1_runtime::grammar! {{ mod g; {rule} include shared_rules::numbers; }}");
        compiler::check("includer", &source, &["--edition=2024", built])
    };
    let messages = check("pub s = DIGITS; token DIGITS = \"0\";");
    let [message] = &messages[..] else { panic!("{messages:#?}") };
    assert!(message.contains(&format!("tests/sharing/library/lib.rs:{line}:11")), "{message}");
    assert!(
        message.contains("`DIGITS` is defined twice: here in `numbers`, and in `g`"),
        "{message}"
    );
}
