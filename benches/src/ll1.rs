//! ll1's side of the races. Lua, Python and GraphQL are the examples' own grammars.

pub mod arithmetic;
pub mod by_hand;
pub mod census;
pub mod generated;
pub mod json;
pub mod levels;

/// The JSON parser looks for its value here, as it does in a crate of `build_cost`.
mod value {
    pub use peers::json::Value;
}

#[allow(dead_code)] // Building a tree runs no action.
#[path = "../../examples/lua"]
mod lua_example {
    mod ast;
    pub mod grammar;
    mod lexical;
}

#[allow(dead_code)]
#[path = "../../examples/graphql"]
mod graphql_example {
    pub mod grammar;
    mod lexical;
}

#[path = "../../examples/python/grammar.rs"]
mod python_example;

pub use graphql_example::grammar::graphql;
pub use lua_example::grammar::lua;
pub use python_example::python;
