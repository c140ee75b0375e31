//! The command line of the benchmarks: the races for speed, and the cost of a build.

mod actions;
mod build_cost;
mod contender;
mod corpus;
mod edit;
mod expansion;
#[path = "../../ll1-macros/src/tests/large.rs"]
mod large;
mod ll1;
mod postgres;
mod project;
mod race;
mod races;
mod recovery;
mod report;

use std::process::ExitCode;
use std::time::Duration;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: race [--rounds N] [FILTER...]             time the parsers (7 rounds or more)
       race build-cost [--rounds N] [FILTER...]  time clean builds and weigh binaries (3 rounds)
       race expansion [--rounds N]               time the macro on large grammars (7 rounds)
       race actions [--rounds N]                 time release builds with actions and without (3 rounds)
       race ast-build [--rounds N]               time release builds with #[ast] and with actions (3 rounds)
       race edit [--rounds N]                    time builds after an edit of a grammar (3 rounds)
       race postgres [--rounds N]                build PostgreSQL's grammar (3 rounds), and race Bison
       race recovery [FOLDER...]                 damage Lua and Python files, and see what is kept

A filter picks the races, or the crates to build, whose names contain it.
LL1_CORPORA names the folder of corpora, and LL1_LUA a folder of Lua files.";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let mut arguments = std::env::args().skip(1).peekable();
    if arguments.next_if_eq("recovery").is_some() {
        keep_freed_memory();
        return recovery::run(&Vec::from_iter(arguments));
    }
    let builds = ["build-cost", "expansion", "actions", "ast-build", "edit", "postgres"];
    let mode = arguments.next_if(|argument| builds.contains(&argument.as_str()));
    let mut rounds = if matches!(mode.as_deref(), None | Some("expansion")) { 7 } else { 3 };
    let mut filters = Vec::new();
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "-h" | "--help" => {
                println!("{USAGE}");
                return Ok(());
            }
            "--rounds" => {
                let count = arguments.next().and_then(|count| count.parse().ok());
                rounds =
                    count.filter(|&count| count > 0).ok_or("--rounds takes a positive number")?;
            }
            _ if argument.starts_with('-') => {
                return Err(format!("unknown option `{argument}`\n\n{USAGE}").into());
            }
            _ => filters.push(argument),
        }
    }

    match (mode.as_deref(), &filters[..]) {
        (None, _) => {}
        (Some("build-cost"), _) => {
            let probes = select(build_cost::PROBES, |probe| probe.name, &filters)?;
            return build_cost::run(&probes, rounds);
        }
        (Some("expansion"), []) => return expansion::run(rounds),
        (Some("actions"), []) => return actions::run(rounds),
        (Some("ast-build"), []) => return actions::run_ast(rounds),
        (Some("edit"), []) => return edit::run(rounds),
        (Some("postgres"), []) => return postgres::run(rounds),
        (Some(mode), _) => return Err(format!("`{mode}` takes no filter").into()),
    }
    if cfg!(debug_assertions) {
        return Err("the races need `cargo run --release`".into());
    }
    keep_freed_memory();
    for (name, run) in select(races::ALL, |race| race.0, &filters)? {
        let results = run(rounds).map_err(|error| format!("{name}: {error}"))?;
        println!("{}", report::race(name, &results));
    }
    Ok(())
}

/// glibc gives freed memory back to the system or not, by what was allocated before, and whoever runs
/// next then pays for page faults: up to half of its time. Once it has freed a block this large, it
/// keeps twice as much, so that all contenders run on a warm heap.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(31 << 20)));
}

/// Picks the items whose names contain a filter, or all of them if there is no filter.
fn select<'a, T>(items: &'a [T], name: fn(&T) -> &str, filters: &[String]) -> Result<Vec<&'a T>> {
    let names: Vec<_> = items.iter().map(name).collect();
    if let Some(stray) =
        filters.iter().find(|&filter| !names.iter().any(|name| name.contains(filter)))
    {
        return Err(format!("`{stray}` matches none of {}", names.join(", ")).into());
    }
    let wanted =
        |item: &&T| filters.is_empty() || filters.iter().any(|filter| name(item).contains(filter));
    Ok(items.iter().filter(wanted).collect())
}

/// The middle sample, or the upper of the middle two.
fn median(mut samples: Vec<Duration>) -> Duration {
    samples.sort_unstable();
    samples[samples.len() / 2]
}
