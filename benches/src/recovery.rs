//! What recovery keeps of damaged Lua and Python, beside tree-sitter, and how long it takes.

#[path = "../../tests/support/damage.rs"]
mod damage;
mod growth;
mod keystroke;
mod open_choice;
mod subject;
mod timing;

use std::path::Path;
use std::time::Duration;

use fastrand::Rng;
use ll1_runtime::Language;
use peers::recovery::Parsed;

use self::damage::{Damage, File, Statement};
use self::subject::{LUA, PYTHON, Subject};
use self::timing::time;
use crate::corpus::{self, Document};
use crate::{Result, report};

/// The copies that are made for each row of a table, from the files in turn.
const COPIES: usize = 3000;

/// Measures on the Lua and Python files of the `folders`, or else on the usual ones.
pub fn run(folders: &[String]) -> Result<()> {
    if folders.is_empty() {
        let library = corpus::python()?;
        measure(&LUA, &corpus::read_all(&corpus::lua()?, "lua")?);
        measure(&PYTHON, &library);
        growth::run();
        open_choice::run();
        return keystroke::run(&library);
    }
    for folder in folders {
        let read = |extension| corpus::read_texts(Path::new(folder), extension);
        match (read("lua"), read("py")) {
            (Err(error), Err(_)) => return Err(error),
            (lua, python) => {
                lua.iter().for_each(|documents| measure(&LUA, documents));
                python.iter().for_each(|documents| measure(&PYTHON, documents));
            }
        }
    }
    Ok(())
}

/// Each file that both parsers take, with tree-sitter's statements.
type Files<'a> = [(File<'a>, Vec<Statement>)];

fn statements(tree: &Parsed) -> Vec<Statement> {
    tree.statements().into_iter().map(|(span, is_whole)| Statement { span, is_whole }).collect()
}

fn measure<G: Language>(subject: &Subject<G>, documents: &[Document]) {
    let mut peer = (subject.peer)();
    let mut files = Vec::from_iter(documents.iter().filter_map(|document| {
        let theirs = Some(peer.parse(document.text)).filter(|parsed| parsed.errors() == 0)?;
        Some((subject.read(document.text)?, statements(&theirs)))
    }));
    Rng::with_seed(1).shuffle(&mut files);

    let title = format!("{}, {} files", subject.name, files.len());
    let header = [
        &title,
        "invalid copies",
        "ll1, %",
        "tree-sitter, %",
        "recover/tree",
        "median",
        "90%",
        "worst",
    ];
    let mut rows = vec![header.map(String::from).to_vec()];
    rows.extend(Damage::ALL.map(|damage| kept(subject, &files, damage)));
    println!("{}", report::table(&rows));
    println!("{}", report::table(&errors(subject, &files)));
}

/// How often all other statements are kept, and the time of `recover` over that of `tree`.
fn kept<G: Language>(subject: &Subject<G>, files: &Files<'_>, damage: Damage) -> Vec<String> {
    let (mut rng, mut peer) = (Rng::with_seed(1), (subject.peer)());
    let (mut ours, mut theirs, mut times) = (0, 0, Vec::new());
    for (file, their_statements) in files.iter().cycle().take(COPIES) {
        let Some(copy) = file.damaged(&mut rng, damage) else { continue };
        let (tree, errors) = (subject.recover)(&copy.text);
        if errors > 0 {
            ours += usize::from(
                copy.keeps_others(&file.statements, &damage::statements(&tree, subject.block)),
            );
            let after = statements(&peer.parse(&copy.text));
            theirs += usize::from(copy.keeps_others(their_statements, &after));
            times
                .push([time(|| (subject.recover)(&copy.text)), time(|| (subject.tree)(file.text))]);
        }
    }
    let total = |side: usize| times.iter().map(|pair| pair[side]).sum::<Duration>();
    let mut ratios = Vec::from_iter(times.iter().map(|[ours, tree]| ours.div_duration_f64(*tree)));
    ratios.sort_by(f64::total_cmp);
    let quantile = |percent: usize| ratios.get(ratios.len().saturating_sub(1) * percent / 100);
    let mut row = vec![damage.describe().into(), times.len().to_string()];
    row.extend([ours, theirs].map(|count| percent(count, times.len())));
    row.push(format!("{:.1}", total(0).div_duration_f64(total(1))));
    row.extend([50, 90, 100].map(|it| format!("{:.1}", quantile(it).unwrap_or(&f64::NAN))));
    row
}

/// How many errors one wrong token gives.
fn errors<G: Language>(subject: &Subject<G>, files: &Files<'_>) -> Vec<Vec<String>> {
    let (mut rng, mut peer, mut counts) = (Rng::with_seed(1), (subject.peer)(), Vec::new());
    for (copy, (file, _)) in files.iter().cycle().take(COPIES).enumerate() {
        let Some(text) = file.with_wrong_token(&mut rng, copy) else { continue };
        let ours = (subject.recover)(&text).1;
        counts.extend((ours > 0).then(|| [ours, peer.parse(&text).errors()]));
    }
    let title = format!("One wrong token, {} invalid copies, %", counts.len());
    let mut rows = vec![[&title, "one error", "none", "several"].map(String::from).to_vec()];
    for (side, name) in ["ll1", "tree-sitter"].into_iter().enumerate() {
        let count = |errors| counts.iter().filter(|pair| pair[side].min(2) == errors).count();
        let shares = [1, 0, 2].map(|errors| percent(count(errors), counts.len()));
        rows.push([name.into()].into_iter().chain(shares).collect());
    }
    rows
}

fn percent(part: usize, whole: usize) -> String {
    format!("{:.1}", 100.0 * part as f64 / whole as f64)
}
