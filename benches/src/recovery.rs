//! How often one wrong token in real Lua is reported as one error, by ll1 and by tree-sitter.

use crate::ll1::lua::{self, Token};
use crate::{Result, corpus, report};

const COPIES_PER_FILE: usize = 6;

pub fn run() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut counts = Vec::new();
    for document in corpus::read_all(&corpus::lua()?, "lua")? {
        let text = document.text;
        let tree = lua::chunk::tree(text.as_bytes())?;
        let is_literal = |kind: Token, text: &[u8]| kind.name().as_bytes() == text;
        let literals: Vec<_> = tree
            .tokens()
            .filter(|t| t.kind().is_some_and(|kind| is_literal(kind, t.text())))
            .collect();
        for copy in 0..COPIES_PER_FILE {
            let Some((target, other)) = rng.choice(&literals).zip(rng.choice(&literals)) else {
                break;
            };
            let (span, other) = (target.span(), &text[other.span()]);
            let (new, end) = [("", span.end), (other, span.start), (other, span.end)][copy % 3];
            let edited = format!("{} {new} {}", &text[..span.start], &text[end..]);
            let ours = lua::chunk::recover(edited.as_bytes()).1.len();
            counts.extend((ours > 0).then(|| [ours, peers::lua::tree_sitter::errors(&edited)]));
        }
    }

    let header = [&format!("{} invalid copies, %", counts.len()), "one error", "none", "several"];
    let mut rows = vec![header.map(String::from).to_vec()];
    for (index, name) in ["ll1", "tree-sitter"].into_iter().enumerate() {
        let share = |errors| {
            counts.iter().filter(|pair| pair[index].min(2) == errors).count() as f64
                / counts.len() as f64
        };
        rows.push(
            [name.into()]
                .into_iter()
                .chain([1, 0, 2].map(|errors| format!("{:.1}", 100.0 * share(errors))))
                .collect(),
        );
    }
    print!("{}", report::table(&rows));
    Ok(())
}
