//! Lua to a concrete tree, by tree-sitter with tree-sitter-lua.

use std::cell::RefCell;

use tree_sitter::{Parser, Tree};

use super::Census;

thread_local! {
    /// One parser serves every file, as in an editor, so that its buffers are reused.
    static PARSER: RefCell<Parser> = {
        let mut parser = Parser::new();
        parser
            .set_language(&tree_sitter_lua::LANGUAGE.into())
            .expect("the grammar suits this version of tree-sitter");
        RefCell::new(parser)
    };
}

/// Builds the tree, and fails if the parser had to recover.
pub fn parse(text: &str) -> Result<Tree, &'static str> {
    PARSER
        .with_borrow_mut(|parser| parser.parse(text, None))
        .filter(|tree| !tree.root_node().has_error())
        .ok_or("the tree holds an error node")
}

/// Counts the tree's constructs.
pub fn census(tree: Tree) -> Census {
    let mut census = Census::default();
    let mut cursor = tree.walk();
    let mut pending = vec![tree.root_node()];
    while let Some(node) = pending.pop() {
        match node.kind() {
            "function_declaration" | "function_definition" => census.functions += 1,
            "table_constructor" => census.tables += 1,
            _ => {}
        }
        pending.extend(node.named_children(&mut cursor));
    }
    census
}
