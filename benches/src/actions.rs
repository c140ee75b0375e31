//! What actions add to a release build, as the grammar grows.

use crate::project::{self, Project};
use crate::{Result, large, median, report};

const RELEASE: &[&str] = &["build", "--release"];

const TREE: &str = "
    pub struct Node(pub usize, pub Option<Box<Node>>, pub Option<Box<Node>>);
    pub struct Kind<const N: usize>(pub Node);
    fn leaf() -> Node { Node(0, None, None) }
    fn node(kind: usize, a: Node, b: Option<Node>) -> Node {
        Node(kind, Some(Box::new(a)), b.map(Box::new))
    }";

pub fn run(rounds: usize) -> Result<()> {
    let project = Project::create("actions", project::LL1)?;
    let sql = project.add_sql()?.map(|items| ("SQL", items, "sql::script"));
    // This builds the dependencies, which no sample may include.
    project.time(RELEASE, "fn main() {}")?;
    let call = |grammar| format!("ll1_runtime::grammar! {{ {grammar} }} {TREE}");
    let programs = [
        ("100 alternatives", call(large::alternatives(100, "atom")), "g::s"),
        ("1,000 alternatives", call(large::alternatives(1_000, "atom")), "g::s"),
        ("100, each with its own type", call(large::types(100, "atom")), "g::s"),
        ("1,000, each with its own type", call(large::types(1_000, "atom")), "g::s"),
    ];

    let header = ["Grammar", "`check`, s", "`parse`, s", "ratio", "added, s"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for (name, items, entry) in sql.into_iter().chain(programs) {
        eprintln!("{name}");
        let seconds = |function| -> Result<f64> {
            let main = items.clone() + &project::calling(&format!("{entry}::{function}"));
            let samples = (0..rounds).map(|_| Ok(project.time(RELEASE, &main)?.processor));
            Ok(median(samples.collect::<Result<_>>()?).as_secs_f64())
        };
        let (check, parse) = (seconds("check")?, seconds("parse")?);
        let figures = [check, parse, parse / check, parse - check].map(|it| format!("{it:.1}"));
        rows.push([name.into()].into_iter().chain(figures).collect());
    }
    print!("{}", report::table(&rows));
    Ok(())
}

/// The release build of a program that calls `parse`: with `#[ast]`, and with the same types by hand.
pub fn run_ast(rounds: usize) -> Result<()> {
    let project = Project::create("ast", project::LL1)?;
    project.time(RELEASE, "fn main() {}")?;
    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..rounds {
        for (file, samples) in ["generated", "by_hand"].into_iter().zip(&mut samples) {
            let main = project::read(format!("src/ll1/{file}.rs"))?
                + &project::calling("lang::program::parse");
            samples.push(project.time(RELEASE, &main)?.processor);
        }
    }
    let [generated, by_hand] = samples.map(|samples| median(samples).as_secs_f64());
    let header = ["`#[ast]`, s", "actions, s", "ratio"].map(String::from);
    let figures = [generated, by_hand, generated / by_hand].map(|it| format!("{it:.2}"));
    print!("{}", report::table(&[header.to_vec(), figures.to_vec()]));
    Ok(())
}
