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
    ast: "docs/ast.md",
    choices: "docs/choices.md",
    conflicts: "docs/conflicts.md",
    editors: "docs/editors.md",
    errors: "docs/errors.md",
    examples: "docs/examples.md",
    language: "docs/language.md",
    lexing: "docs/lexing.md",
    method: "docs/method.md",
    migrating: "docs/migrating.md",
    needs: "docs/needs.md",
    operators: "docs/operators.md",
    performance: "docs/performance.md",
    recovery: "docs/recovery.md",
    sharing: "docs/sharing.md",
    streams: "docs/streams.md",
    trees: "docs/trees.md",
    tutorial: "docs/tutorial.md",
}
