//! The list of races. Each language has a module that says who runs, and on what.

mod arithmetic;
mod ast;
mod graphql;
mod json;
mod lua;
mod precedence;
mod python;
#[cfg(has_sql)]
mod sql;

use crate::Result;
use crate::race::Results;

/// Runs a race for at least so many rounds. Only a race that runs needs its corpus.
type Run = fn(usize) -> Result<Results>;

pub const ALL: &[(&str, Run)] = &[
    ("json-check", |rounds| json::check()?.run(rounds)),
    ("json-parse", |rounds| json::parse()?.run(rounds)),
    ("json-tree", |rounds| json::tree()?.run(rounds)),
    ("lua-tree", |rounds| lua::tree()?.run(rounds)),
    ("python-tree", |rounds| python::tree()?.run(rounds)),
    ("python-check", |rounds| python::check()?.run(rounds)),
    #[cfg(has_sql)]
    ("sql-parse", |rounds| sql::parse().run(rounds)),
    ("graphql-tree", |rounds| graphql::tree()?.run(rounds)),
    ("arithmetic-parse", |rounds| arithmetic::parse().run(rounds)),
    ("ast-parse", |rounds| ast::parse().run(rounds)),
    ("precedence", |rounds| precedence::parse().run(rounds)),
];
