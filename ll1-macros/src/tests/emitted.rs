//! Random grammars, operator tables and token sets through the real macro and rustc.
//!
//! The oracles' answers are written into a program, which is built and run as a package of its own.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::garnished::garnished;
use super::oracle::derivation::derive;
use super::oracle::random::Features;
use super::oracle::yacc::Table;
use super::{abstraction, accepted, deferring, lexers, operators, seeds};

const PRELUDE: &str = r#"#![allow(warnings)]
use std::fmt::{self, Debug};

pub struct V(String);

impl Debug for V {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn act(log: &mut Vec<String>, label: &str, arguments: impl Debug) -> V {
    log.push(format!("{label}{arguments:?}"));
    V(log.last().unwrap().clone())
}
"#;

const HOOKS: &str = include_str!("oracle/tokens/hooks.rs");

const CHECK_DERIVATION: &str = "|text, value, actions: &[&str]| {
    let (mut log, mut again) = (Vec::new(), Vec::new());
    assert_eq!(g::r0::parse(text, &mut log).unwrap().0, value);
    assert_eq!(g::r0::parse_recovering(text, &mut again).0.unwrap().0, value);
    assert_eq!(log, actions);
    assert_eq!(again, actions);
}";

const CHECK_OPERATORS: &str = "|text, outcome: Result<&str, usize>| {
    let parsed = g::r0::parse(text, &mut Vec::new()).map_err(|error| error.span().start);
    assert_eq!(parsed.map(|value| value.0), outcome.map(String::from));
}";

const CHECK_TOKENS: &str = "|text: &Text, lexed: &[(&str, usize)]| {
    let end = lexed.last().map_or(0, |token| token.1);
    let error = g::r0::check(text).err().map(|error| error.span().start);
    assert_eq!(error, (end < text.len()).then_some(end));
    if let Ok(tree) = g::r0::tree(text) {
        let tokens = tree.tokens().map(|token| (token.kind().unwrap().name(), token.span().end));
        assert_eq!(Vec::from_iter(tokens), lexed);
    }
}";

#[test]
fn emitted_code_gives_the_oracles_answers() {
    let mut program = Program::default();
    for (index, mut rng) in seeds(12).enumerate() {
        let model = match index % 6 {
            0 => accepted(&mut rng, Features::PLAIN),
            1 => garnished(&mut rng, index / 6 + 1),
            2..4 => accepted(&mut rng, Features::REWRITE),
            _ => deferring(&mut rng, Features::REWRITE),
        };
        let cases = (0..20).map(|_| derive(&mut rng, &model));
        let cases = cases.map(|it| format!("{:?}, {:?}, &{:?}", it.text, it.value, it.actions));
        program.add(&model.source(), "", CHECK_DERIVATION, cases);
    }
    for mut rng in seeds(2) {
        let table = Table::new(&mut rng);
        let cases = (0..40).map(|round| operators::input(&mut rng, &table, round % 4 == 0));
        let cases = cases.map(|text| format!("{text:?}, {:?}", table.parse(&text)));
        program.add(&table.source(), "", CHECK_OPERATORS, cases);
    }
    for (index, mut rng) in seeds(12).enumerate() {
        let set = lexers::accepted(&mut rng, index % 3 == 0);
        let reference = set.reference();
        let cases =
            (0..30).flat_map(|_| reference.cases(set.input(&mut rng))).map(|(input, lexed)| {
                match set.bytes {
                    true => format!("b\"{}\", &{lexed:?}", input.escape_ascii()),
                    false => format!("{:?}, &{lexed:?}", str::from_utf8(&input).unwrap()),
                }
            });
        let text = if set.bytes { "type Text = [u8];" } else { "type Text = str;" };
        program.add(&set.source(), text, CHECK_TOKENS, cases);
    }
    abstraction::add_cases(&mut program);
    program.run();
}

#[derive(Default)]
pub struct Program {
    modules: String,
    count: usize,
}

impl Program {
    /// Each case is the arguments of a call of `check`.
    pub fn add(
        &mut self,
        grammar: &str,
        items: &str,
        check: &str,
        cases: impl Iterator<Item = String>,
    ) {
        let (count, calls) =
            (self.count, String::from_iter(cases.map(|it| format!("check({it});\n"))));
        writeln!(self.modules, "mod m{count} {{\nuse super::*;\n{items}").unwrap();
        writeln!(self.modules, "ll1_runtime::grammar! {{\n{grammar}\n}}").unwrap();
        writeln!(self.modules, "pub fn run() {{\nlet check = {check};\n{calls}}}\n}}").unwrap();
        self.count += 1;
    }

    fn run(self) {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let package = env::current_exe().unwrap().parent().unwrap().with_file_name("emitted");
        let manifest = format!(
            "[package]\nname = \"emitted\"\nedition = \"2024\"\n[workspace]\n\
             [dependencies]\nll1-runtime.path = {:?}\n[profile.dev]\ndebug = false\n",
            workspace.join("ll1-runtime")
        );
        let calls = String::from_iter((0..self.count).map(|module| format!("m{module}::run();\n")));
        let main = format!("{PRELUDE}{HOOKS}{}fn main() {{\n{calls}}}\n", self.modules);
        fs::create_dir_all(package.join("src")).unwrap();
        fs::write(package.join("Cargo.toml"), manifest).unwrap();
        fs::write(package.join("src/main.rs"), main).unwrap();
        fs::copy(workspace.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();

        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--offline", "--target-dir", "target"]);
        let output = cargo.current_dir(&package).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "in {}:\n{errors}", package.display());
    }
}
