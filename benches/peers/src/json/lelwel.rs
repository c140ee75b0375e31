//! JSON to a lossless tree, by lelwel.

// lelwel writes templates beside its grammar unless it finds files with these two names.
mod lexer;
mod parser;

use super::Census;
use parser::{Cst, Diagnostic, Node, NodeRef, Parser, Rule};

/// Builds the tree, and fails if the parser had to recover.
pub fn parse(text: &str) -> Result<Cst<'_>, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let tree = Parser::new(text, &mut errors).parse(&mut errors);
    if errors.is_empty() { Ok(tree) } else { Err(errors) }
}

/// Counts the tree's constructs.
pub fn census(tree: Cst<'_>) -> Census {
    let mut census = Census::default();
    let mut pending = vec![NodeRef::ROOT];
    while let Some(node) = pending.pop() {
        match tree.get(node) {
            Node::Rule(Rule::Array, _) => census.arrays += 1,
            Node::Rule(Rule::Object, _) => census.objects += 1,
            Node::Rule(Rule::Member, _) => census.members += 1,
            _ => {}
        }
        pending.extend(tree.children(node));
    }
    census
}
