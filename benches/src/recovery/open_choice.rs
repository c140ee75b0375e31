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

const ERRORS: usize = 78;

pub fn run() {
    let header =
        ["A tuple or parameters, and 78 errors", "recover, ms", "parse_recovering", "complete"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for bytes in [100_000, 1_000_000] {
        let input = format!("({}{}a", "a, ".repeat(bytes / 3), "a a, a, a, ".repeat(ERRORS));
        let recover = time(|| arrows::value::recover(&input));
        let others = [
            time(|| arrows::value::parse_recovering(&input)),
            time(|| arrows::value::complete(&input)),
        ];
        let mut row = vec![format!("{bytes} bytes"), format!("{:.1}", recover.as_secs_f64() * 1e3)];
        row.extend(others.map(|other| format!("{:.1} times", other.div_duration_f64(recover))));
        rows.push(row);
    }
    println!("{}", report::table(&rows));
}
