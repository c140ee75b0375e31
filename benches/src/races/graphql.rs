//! The GraphQL race: a tree for GitHub's public schema.

use peers::graphql::{self as apollo, Census};

use crate::Result;
use crate::contender::contender;
use crate::corpus::{self, Document};
use crate::ll1;
use crate::race::{Race, Workload};

pub fn tree() -> Result<Race<Census>> {
    let schema = Document::read(&corpus::corpora()?.join("graphql-github-schema/schema.graphql"))?;
    Ok(Race {
        contenders: vec![
            contender("ll1", ll1::graphql::document::tree, ll1::census::graphql),
            contender("apollo-parser", apollo::parse, apollo::census),
        ],
        workloads: vec![Workload::new("GitHub's schema", vec![schema])],
        valid: vec![Document::literal("query Q($id: ID!) { node(id: $id) { id } }")],
        invalid: ["type T {", "type T { field }"].map(Document::literal).into(),
    })
}
