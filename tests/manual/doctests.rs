//! Makes a doctest of every Rust block in the README and in `docs/`.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    conflicts: "docs/conflicts.md",
    examples: "docs/examples.md",
    language: "docs/language.md",
    lexing: "docs/lexing.md",
    migrating: "docs/migrating.md",
    performance: "docs/performance.md",
    trees: "docs/trees.md",
    tutorial: "docs/tutorial.md",
}
