//! The build script of the lalrpop probe.

fn main() {
    lalrpop::process_src().expect("the grammar is valid");
}
