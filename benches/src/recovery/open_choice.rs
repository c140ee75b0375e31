//! The functions that recover, on errors within a long choice that the input has not yet decided.

use super::timing::time;
use crate::report;

ll1_runtime::grammar! {
    #[defer]
    mod arrows;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    pub value: usize
        = "(" items:value ** "," ")" => { items.len() }
        | "(" ID ** "," ")" "=>" body:value => { body }
        | ID => { 1 };
}

// Rewriting is not enough for this one, since its parameters nest.
ll1_runtime::grammar! {
    #[defer]
    mod patterns;
    skip SPACE = " ";
    token ID = regex("[a-z]+");
    pub value: usize
        = "(" items:value ** "," ")" => { items.len() }
        | pattern "=>" body:value => { body }
        | ID => { 1 };
    pattern = "(" (ID | pattern) ** "," ")";
}

macro_rules! row {
    ($name:literal, $grammar:ident, $input:expr) => {{
        use $grammar::value::{complete, parse_recovering, recover};
        let [recover, others @ ..] = [
            time(|| recover($input)),
            time(|| parse_recovering($input)),
            time(|| complete($input)),
        ];
        let ratios = others.map(|other| format!("{:.1}", other.div_duration_f64(recover)));
        [$name.into(), format!("{:.0}", recover.as_secs_f64() * 1e3)]
            .into_iter()
            .chain(ratios)
            .collect()
    }};
}

pub fn run() {
    let header = [
        "1 MB of `(a, a, …`, 78 errors",
        "recover, ms",
        "parse_recovering/recover",
        "complete/recover",
    ];
    let input = format!("({}{}a", "a, ".repeat(333_333), "a a, a, a, ".repeat(78));
    let rows = [
        header.map(String::from).to_vec(),
        row!("A tuple or parameters", arrows, &input),
        row!("A tuple or a pattern", patterns, &input),
    ];
    println!("{}", report::table(&rows));
}
