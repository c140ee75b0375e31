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

/// The errors that an editor would show: each missing token, and each outermost error node.
pub fn errors(text: &str) -> usize {
    let tree =
        PARSER.with_borrow_mut(|parser| parser.parse(text, None)).expect("it has no time limit");
    let (mut cursor, mut pending, mut errors) = (tree.walk(), vec![tree.root_node()], 0);
    while let Some(node) = pending.pop() {
        if node.is_error() || node.is_missing() {
            errors += 1;
        } else {
            let before = pending.len();
            pending.extend(node.children(&mut cursor).filter(|child| child.has_error()));
            // A missing token can be hidden, and then shows only in its parent.
            errors += usize::from(node.has_error() && pending.len() == before);
        }
    }
    errors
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
