//! PostgreSQL's grammar without its actions: what it costs to build, and a race against Bison.

mod scanner;
mod skeleton;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use scanner::Scanner;
use skeleton::{Lexer, Skeleton};

use crate::project::{self, Project, Times};
use crate::{Result, median, report};

pub fn run(rounds: usize) -> Result<()> {
    let source = source()?;
    let grammar = project::read(source.join("src/backend/parser/gram.y"))?;
    let skeleton = Skeleton::read(&grammar)?;
    let project = Project::create("postgres", project::LL1)?;
    build_cost(&project, &skeleton, rounds)?;
    race(&project, &skeleton, &source)
}

/// The folder of PostgreSQL's source, which is downloaded once.
fn source() -> Result<PathBuf> {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = env::var_os("LL1_POSTGRES").map_or(benches.join("target/postgres"), PathBuf::from);
    if !Command::new(benches.join("fetch-postgres")).arg(&folder).status()?.success() {
        return Err("cannot fetch PostgreSQL's source".into());
    }
    Ok(std::path::absolute(folder)?)
}

fn build_cost(project: &Project, skeleton: &Skeleton, rounds: usize) -> Result<()> {
    let check = format!("sql::{}::check", skeleton.start());
    let main = skeleton.for_ll1(Lexer::Generated) + &project::calling(&check);
    let empty = "fn main() {}";
    project.time(&["check"], empty)?;
    let samples = (0..rounds).map(|_| project.time(&["check"], &main));
    let samples: Vec<Times> = samples.collect::<Result<_>>()?;
    let [clock, processor] = [|it: &Times| it.clock, |it: &Times| it.processor]
        .map(|time| median(samples.iter().map(time).collect()).as_secs_f64());
    let size = project.stripped_size()?;
    project.write("src/main.rs", empty)?;
    let added = (size - project.stripped_size()?) as f64 / 1e6;

    let header = ["Productions", "`cargo check`, s", "of processor", "added to a program, MB"];
    let row = vec![
        skeleton.productions().to_string(),
        format!("{clock:.1}"),
        format!("{processor:.1}"),
        format!("{added:.2}"),
    ];
    println!("{}", report::table(&[header.map(String::from).to_vec(), row]));
    Ok(())
}

/// Builds both parsers into one program, `probe/postgres.rs`, which times them.
fn race(project: &Project, skeleton: &Skeleton, source: &Path) -> Result<()> {
    let keywords = project::read(source.join("src/include/parser/kwlist.h"))?;
    let scanner = Scanner::new(&keywords);
    let mut files = Vec::new();
    for entry in fs::read_dir(source.join("src/test/regress/sql"))? {
        files.push(entry?.path());
    }
    files.sort();
    let mut statements = String::new();
    for file in files {
        for statement in scanner.statements(&String::from_utf8_lossy(&fs::read(file)?)) {
            let numbers = statement.iter().map(|token| skeleton.number(token));
            // Some lines of the tests are data, with characters that no rule knows.
            if let Some(numbers) = numbers.collect::<Option<Vec<u16>>>() {
                statements.extend(numbers.iter().map(|number| format!("{number} ")));
                statements.push('\n');
            }
        }
    }
    project.write("statements.txt", &statements)?;
    project.write("src/sql.y", &skeleton.for_bison())?;
    project.write("src/sql.rs", &skeleton.for_ll1(Lexer::Numbers))?;
    project.copy("probe/postgres_build.rs", "build.rs")?;
    project.copy("probe/postgres.rs", "src/main.rs")?;
    project.run()
}
