//! JSON to a value, by walking pest's pairs.

use pest::Parser;
use pest::error::Error;
use pest::iterators::Pair;

use super::value::Value;

#[derive(pest_derive::Parser)]
#[grammar = "json/grammar.pest"]
pub(super) struct Json;

/// Builds the value. The pairs are scratch memory here, so freeing them is part of the work.
pub fn parse(text: &str) -> Result<Value<'_>, Error<Rule>> {
    let mut pairs = Json::parse(Rule::document, text)?;
    Ok(value(pairs.next().expect("a document has a value")))
}

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::null => Value::Null,
        Rule::boolean => Value::Bool(pair.as_str() == "true"),
        Rule::number => Value::Number(pair.as_str().parse().expect("a JSON number is a float")),
        Rule::string => Value::String(unquoted(&pair)),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::object => Value::Object(pair.into_inner().map(member).collect()),
        rule => unreachable!("{rule:?} is not a value"),
    }
}

fn member(pair: Pair<'_, Rule>) -> (&str, Value<'_>) {
    let mut parts = pair.into_inner();
    let mut next = || parts.next().expect("a member has a key and a value");
    (unquoted(&next()), value(next()))
}

fn unquoted<'a>(string: &Pair<'a, Rule>) -> &'a str {
    let quoted = string.as_str();
    &quoted[1..quoted.len() - 1]
}
