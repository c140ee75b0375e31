//! Lua to a lossless tree, by full_moon's hand-written parser.

use full_moon::ast::{Ast, FunctionBody, TableConstructor};
use full_moon::visitors::Visitor;
use full_moon::{Error, LuaVersion};

use super::Census;

/// Builds the tree, and fails if the parser had to recover.
pub fn parse(text: &str) -> Result<Ast, Vec<Error>> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result()
}

/// Counts the tree's constructs.
pub fn census(tree: Ast) -> Census {
    let mut census = Census::default();
    census.visit_ast(&tree);
    census
}

impl Visitor for Census {
    fn visit_function_body(&mut self, _: &FunctionBody) {
        self.functions += 1;
    }

    fn visit_table_constructor(&mut self, _: &TableConstructor) {
        self.tables += 1;
    }
}
