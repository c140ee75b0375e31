//! The README and `docs/` tell the truth.

mod features;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

fn pages() -> Vec<(PathBuf, String)> {
    let paths =
        support::files(&root().join("docs"), "md").into_iter().chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn every_page_is_a_doctest() {
    for (path, _) in pages() {
        let name = path.file_name().unwrap().to_str().unwrap();
        assert!(include_str!("doctests.rs").contains(&format!("{name}\",")), "{name}");
    }
}

#[test]
fn every_quoted_compiler_message_is_a_real_one() {
    let expected = support::files(&root().join("tests/ui"), "stderr");
    let real: String = expected.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let mut quotes = 0;
    for (path, text) in pages() {
        let blocks = text.split("```text\n").skip(1).filter_map(|rest| rest.split("\n```").next());
        for quote in
            blocks.filter(|block| block.starts_with("error") || block.starts_with("warning"))
        {
            assert!(
                real.contains(quote),
                "{} quotes what no case prints:\n{quote}",
                path.display()
            );
            quotes += 1;
        }
    }
    assert!(quotes > 0);
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    for (path, text) in pages() {
        let prose: String = text.split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            if !anchor.is_empty() {
                let heading = format!("# {}\n", anchor.replace('-', " "));
                assert!(
                    fs::read_to_string(target).unwrap().to_lowercase().contains(&heading),
                    "{}: {link}",
                    path.display()
                );
            }
        }
    }
}

/// The names in the macro's own table of attributes.
fn attributes() -> Vec<String> {
    let table = read("ll1-macros/src/syntax/attributes.rs");
    let entries = table.lines().filter_map(|line| {
        let line = line.trim_start();
        line.strip_prefix("flag(\"").or(line.strip_prefix("with(\""))?.split('"').next()
    });
    let names = Vec::from_iter(entries.filter(|&name| name != "doc").map(String::from));
    assert!(["defer", "above"].iter().all(|&known| names.iter().any(|name| name == known)));
    names
}

#[test]
fn the_macros_own_page_lists_every_attribute() {
    let page = read("ll1-macros/src/grammar.md");
    for name in attributes() {
        assert!(
            page.contains(&format!("`{name}`")) || page.contains(&format!("`{name}(")),
            "{name}"
        );
    }
}

#[test]
fn the_index_leads_to_an_example_of_every_attribute() {
    let language = read("docs/language.md");
    let index = language.split_once("\n## Index\n").unwrap().1;
    for name in attributes() {
        assert!(index.contains(&format!("[`#[{name}]`]")), "{name}");
    }
    for entry in index.split("[`").skip(1) {
        let (name, rest) = entry.split_once("`](").unwrap();
        let (file, anchor) = rest.split(')').next().unwrap().split_once('#').unwrap();
        let page = if file.is_empty() { language.clone() } else { read(&format!("docs/{file}")) };
        let heading = format!("# {}\n", anchor.replace('-', " "));
        let section = &page[page.to_ascii_lowercase().find(&heading).unwrap()..];
        let section = section.split("\n##").next().unwrap();
        let mut examples =
            section.split("```rust\n").skip(1).filter_map(|it| it.split("```").next());
        let written = name.replace('\\', "");
        let start = written.split(['…', ']']).next().unwrap();
        assert!(examples.any(|example| example.contains(start)), "{name}");
    }
}
