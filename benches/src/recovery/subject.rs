//! A language whose files are damaged, as ll1's example grammar reads it.

use ll1_runtime::{Language, Tree};
use peers::recovery::Sitter;

use super::damage::File;
use crate::ll1::{lua, python};

pub struct Subject<G: Language> {
    pub name: &'static str,
    pub tree: fn(&str) -> Option<Tree<'_, G>>,
    /// The tree, and the number of errors.
    pub recover: fn(&str) -> (Tree<'_, G>, usize),
    /// The rule below the root that holds the top-level statements, if there is one.
    pub block: Option<G::Rule>,
    pub peer: fn() -> Sitter,
}

pub const LUA: Subject<lua::Language> = Subject {
    name: "Lua",
    tree: |text| lua::chunk::tree(text.as_bytes()).ok(),
    recover: |text| count(lua::chunk::recover(text.as_bytes())),
    block: Some(lua::Rule::block),
    peer: Sitter::lua,
};

pub const PYTHON: Subject<python::Language> = Subject {
    name: "Python",
    tree: |text| python::file::tree(text).ok(),
    recover: |text| count(python::file::recover(text)),
    block: None,
    peer: Sitter::python,
};

fn count<T, E>((tree, errors): (T, Vec<E>)) -> (T, usize) {
    (tree, errors.len())
}

impl<G: Language> Subject<G> {
    pub fn read<'a>(&self, text: &'a str) -> Option<File<'a>> {
        Some(File::new(text, &(self.tree)(text)?, self.block))
    }
}
