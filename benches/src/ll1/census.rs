//! Counting the constructs of ll1's trees, to compare them with the peers'.

use super::json::json;

pub fn json(tree: json::Tree<'_>) -> peers::json::Census {
    let tokens = |kind| tree.tokens().filter(|token| token.kind() == Some(kind)).count();
    peers::json::Census {
        arrays: tokens(json::Token::LBRACKET),
        objects: tokens(json::Token::LBRACE),
        members: tree.root().descendants().filter(|node| node.rule() == json::Rule::member).count(),
    }
}
