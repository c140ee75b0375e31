//! All of the ll1 parser generator that knows nothing of Rust tokens. This is not public API.
//!
//! [`compile`] calls the passes in order. Each uses `base`, `data` and the passes before it, but for
//! one case: `analyse` runs `defer` as its last part.
//!
//! | Pass | Makes | The next may assume |
//! |---|---|---|
//! | `analyse::lower` | Plain productions with postfix markers | Values and trees need only the markers |
//! | `analyse::rewrite` | The same, without operators and left recursion, factored | Expansion ends |
//! | `analyse::predict` | The predictive table | One production a cell |
//! | `defer` | The closed table, if a cell still holds several | One reading is left at the end |
//! | `lexer` | The DFA, and a plan for its code | No two tokens tie |
//! | `explain` | A message for each problem | There is none |
//! | `automaton` | The closed table | |
//! | `encode` | The bytes that the runtime reads | |

pub mod analyse;
pub mod automaton;
pub mod base;
pub mod data;
mod defer;
pub mod encode;
pub mod explain;
pub mod lexer;
pub mod limits;

use crate::data::fuel::{Allowance, Fuel};
use crate::data::size::TooLarge;
use crate::data::written::Grammar;
use crate::encode::Tables;
use crate::explain::Reporter;
use crate::lexer::plan::Plan;

pub struct Compiled {
    pub tables: Tables,
    pub plan: Plan,
}

/// `None` if this or an earlier pass reported an error.
pub fn compile(grammar: &Grammar, reporter: &mut dyn Reporter) -> Option<Compiled> {
    run_passes(grammar, reporter).unwrap_or_else(|error| {
        explain::too_large(grammar, &error, reporter);
        None
    })
}

fn run_passes(
    grammar: &Grammar,
    reporter: &mut dyn Reporter,
) -> Result<Option<Compiled>, TooLarge> {
    let fuel = Fuel::new(grammar);
    let allowance = Allowance { building: &Fuel::unlimited(), explaining: &fuel };
    let mut analysis = analyse::within(grammar, allowance)?;
    let lexer = lexer::build(grammar, &analysis)?;
    explain::explain(grammar, &analysis, &lexer, &fuel, reporter);
    if reporter.has_errors() {
        return Ok(None);
    }
    explain::warn_of_stranded_tokens(grammar, &analysis, reporter);
    let automaton =
        analysis.deferred.take().map_or_else(|| automaton::close(grammar, &analysis), Ok)?;
    let tables = encode::encode(grammar, &analysis, &automaton, &lexer)?;
    Ok(Some(Compiled { tables, plan: lexer.plan(grammar)? }))
}
