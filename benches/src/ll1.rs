//! ll1's side of the races. Lua and GraphQL are the examples' own grammars.

pub mod arithmetic;
pub mod census;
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
    mod ast;
    pub mod grammar;
    mod lexical;
}

pub use graphql_example::grammar::graphql;
pub use lua_example::grammar::lua;
