//! Generates the parsers of the two peers that run as build scripts.

fn main() {
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("src")
        .process()
        .expect("the lalrpop grammar is valid");
    lelwel::build("src/json/lelwel/grammar.llw");
}
