//! Prints the definitions of GraphQL documents, both operations and schemas.
//!
//! ```sh
//! echo 'type type { query(on: [ID!]): type }' | cargo run --release --example graphql
//! ```

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod lexical;
mod print;

use std::io::{self, Write};
use std::process::ExitCode;

use common::{Errors, Example, Stop, Task};
use grammar::graphql;

struct GraphQl;

impl Example for GraphQl {
    type Language = graphql::Language;
    type Failure = String;

    const NAME: &str = "graphql";
    const ABOUT: &str = "Prints the definitions of each GraphQL document (September 2025 edition), one member a line.";
    const TASKS: &[Task] = &[Task::Json];

    fn run(input: &str, out: &mut dyn Write) -> Result<(), Stop<Self>> {
        let definitions = graphql::document::parse(input)?.definitions;
        Ok(definitions.iter().try_for_each(|definition| writeln!(out, "{definition}"))?)
    }

    fn json(input: &str, out: &mut dyn Write) -> Result<(), Stop<Self>> {
        serde_json::to_writer(&mut *out, &graphql::document::parse(input)?)
            .map_err(io::Error::from)?;
        Ok(writeln!(out)?)
    }

    fn recover(input: &str) -> (graphql::Tree<'_>, Errors<Self>) {
        graphql::document::recover(input)
    }
}

fn main() -> ExitCode {
    common::main::<GraphQl>()
}
