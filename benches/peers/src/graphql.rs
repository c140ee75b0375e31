//! GraphQL to a lossless tree, by apollo-parser.

use apollo_parser::cst::CstNode;
use apollo_parser::{Error, Parser, SyntaxKind, SyntaxTree};

/// What every tree of the same document agrees on.
#[derive(Debug, Default, PartialEq)]
pub struct Census {
    /// The specification's `FieldDefinition`s: the fields of object and interface types.
    pub fields: usize,
    /// The specification's `InputValueDefinition`s: arguments, and the fields of input types.
    pub input_values: usize,
}

/// Builds the tree, and fails if the parser had to recover.
pub fn parse(text: &str) -> Result<SyntaxTree, Error> {
    let tree = Parser::new(text).parse();
    let error = tree.errors().next().cloned();
    error.map_or(Ok(tree), Err)
}

/// Counts the tree's constructs.
pub fn census(tree: SyntaxTree) -> Census {
    let mut census = Census::default();
    for node in tree.document().syntax().descendants() {
        match node.kind() {
            SyntaxKind::FIELD_DEFINITION => census.fields += 1,
            SyntaxKind::INPUT_VALUE_DEFINITION => census.input_values += 1,
            _ => {}
        }
    }
    census
}
