//! Holds the manual's figures for recovery to within a point, on fewer copies than the benchmark makes.

#[path = "damage.rs"]
mod damage;

use fastrand::Rng;
use ll1_runtime::{Language, Tree};

use self::damage::{Damage, File};

const MANUAL: &str = include_str!("../../docs/performance.md");

/// The invalid copies for each figure.
const COPIES: usize = 500;

/// `recover` gives the tree and the number of errors. `block` holds the statements, if the root does not.
pub fn check<G: Language>(
    language: &str,
    texts: &[String],
    recover: fn(&str) -> (Tree<'_, G>, usize),
    block: Option<G::Rule>,
) {
    let valid =
        texts.iter().map(|text| (text, recover(text))).filter(|(_, (_, errors))| *errors == 0);
    let files = Vec::from_iter(valid.map(|(text, (tree, _))| File::new(text, &tree, block)));
    let mut rng = Rng::with_seed(1);
    let attempts = || files.iter().cycle().take(20 * COPIES).enumerate();

    for damage in Damage::ALL {
        let kept = attempts().filter_map(|(_, file)| {
            let copy = file.damaged(&mut rng, damage)?;
            let (tree, errors) = recover(&copy.text);
            (errors > 0)
                .then(|| copy.keeps_others(&file.statements, &damage::statements(&tree, block)))
        });
        hold(kept, figure(&format!("| {language}, "), damage.describe()), damage.describe());
    }
    let single = attempts().filter_map(|(number, file)| {
        let errors = recover(&file.with_wrong_token(&mut rng, number)?).1;
        (errors > 0).then_some(errors == 1)
    });
    hold(single, figure("exactly one error", &format!("| {language} |")), "One wrong token");
}

/// The first percentage in the first `row` after the `start` of its table.
fn figure(start: &str, row: &str) -> f64 {
    let after = |text: &'static str, mark: &str| text.split_once(mark).expect(mark).1;
    let cells = after(after(after(MANUAL, "\n## Recovery"), start), row);
    cells.split('%').next().and_then(|it| it.rsplit(' ').next()?.parse().ok()).expect(row)
}

fn hold(successes: impl Iterator<Item = bool>, figure: f64, row: &str) {
    let successes = Vec::from_iter(successes.take(COPIES));
    let percent = 100.0 * successes.iter().filter(|&&it| it).count() as f64 / COPIES as f64;
    println!("{row}: {percent}%");
    assert!(
        successes.len() == COPIES && percent >= figure - 1.0,
        "{row}: {percent}% for {figure}%"
    );
}
