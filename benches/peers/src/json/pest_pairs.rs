//! JSON to pest's own tree, its pairs. They hold neither punctuation nor spaces.

use pest::Parser;
use pest::error::Error;
use pest::iterators::Pairs;

use super::Census;
use super::pest::{Json, Rule};

/// Builds the pairs.
pub fn parse(text: &str) -> Result<Pairs<'_, Rule>, Error<Rule>> {
    Json::parse(Rule::document, text)
}

/// Counts the tree's constructs.
pub fn census(pairs: Pairs<'_, Rule>) -> Census {
    let mut census = Census::default();
    for pair in pairs.flatten() {
        match pair.as_rule() {
            Rule::array => census.arrays += 1,
            Rule::object => census.objects += 1,
            Rule::member => census.members += 1,
            _ => {}
        }
    }
    census
}
