//! The tables as bytes, in the layout that `ll1-layout` defines.

mod analysis;
mod automaton;
mod dfa;
mod effects;
mod lists;
mod names;
mod programs;
mod readings;
mod shapes;
mod sparse;

use ll1_layout::{AnalysisDraft, AutomatonDraft, DfaDraft, NamesDraft, ReadingsDraft, ShapesDraft};

pub use self::analysis::Summary;
use self::effects::Effects;
use self::names::Names;
pub use self::programs::Programs;
use crate::base::IndexVec;
use crate::data::analysis::Analysis;
use crate::data::automaton::Automaton;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, KindId};
use crate::lexer::Lexer;

pub struct Tables {
    pub automaton: AutomatonDraft,
    pub readings: ReadingsDraft,
    pub shapes: ShapesDraft,
    pub programs: Programs,
    pub dfa: DfaDraft,
    pub names: NamesDraft,
    pub analysis: AnalysisDraft,
    /// The sets of each declared rule in the grammar as written, for its documentation.
    pub summaries: IndexVec<KindId, Summary>,
}

pub fn encode(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
    lexer: &Lexer,
) -> Result<Tables, TooLarge> {
    let mut effects = Effects::new(&analysis.bnf, automaton)?;
    let scripts = std::mem::take(&mut effects.scripts);
    let names = Names::new(grammar, analysis);
    let (predictive, summaries) = analysis::encode(grammar, analysis, &effects.choices);
    Ok(Tables {
        automaton: automaton::encode(grammar, automaton, &effects, &names),
        shapes: shapes::encode(grammar, automaton, &effects)?,
        programs: Programs::new(grammar, &effects.sequences)?,
        dfa: dfa::encode(grammar, lexer),
        names: names.draft,
        readings: readings::encode(grammar, automaton, &effects, scripts)?,
        analysis: predictive,
        summaries,
    })
}
