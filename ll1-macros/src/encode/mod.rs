//! The tables as bytes. `ll1-runtime/src/tables.rs` reads what this module writes, and documents it.

mod analysis;
mod effects;
mod shapes;

pub use self::analysis::AnalysisTables;
use self::effects::Deed;
pub use self::effects::Effects;
pub use self::shapes::Shapes;
use crate::analyse::Analysis;
use crate::automaton::{Automaton, StepId};
use crate::base::{Idx, IndexVec, sort_by_key};
use crate::lexer::{Dfa, Lexer};
use crate::problem::TooLarge;
use crate::written::{Grammar, Input, ModeId, RuleId, printable};

pub struct Tables {
    pub automaton: AutomatonTables,
    pub effects: Effects,
    pub dfa: DfaTables,
    pub names: Names,
    pub analysis: AnalysisTables,
}

pub fn encode(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
    lexer: &Lexer,
) -> Result<Tables, TooLarge> {
    let effects = Effects::new(grammar, &analysis.bnf, automaton)?;
    let names = Names::new(grammar);
    Ok(Tables {
        automaton: AutomatonTables::new(automaton, &effects, &names),
        dfa: DfaTables::new(grammar, lexer),
        analysis: AnalysisTables::new(grammar, analysis),
        effects,
        names,
    })
}

/// Little-endian 16-bit words.
#[derive(Default)]
pub struct Words(pub Vec<u8>);

impl Words {
    fn push<const N: usize>(&mut self, row: [u16; N]) {
        for word in row {
            self.0.extend_from_slice(&word.to_le_bytes());
        }
    }

    fn of_rows<const N: usize>(rows: impl IntoIterator<Item = [u16; N]>) -> Self {
        let mut words = Self::default();
        for row in rows {
            words.push(row);
        }
        words
    }

    /// Spells out each cell. This is quick enough for millions in an unoptimised build.
    fn of_cells<const N: usize>(cells: &[impl Idx], spellings: &[[u8; N]]) -> Self {
        let mut bytes = vec![0; N * cells.len()];
        let (output, mut index) = (bytes.as_chunks_mut().0, 0);
        while index < cells.len() {
            output[index] = spellings[cells[index].index()];
            index += 1;
        }
        Self(bytes)
    }
}

fn halves(number: u32) -> [u16; 2] {
    [number as u16, (number >> 16) as u16]
}

#[derive(Default)]
pub struct Lists {
    pub bounds: Words,
    pub rows: Words,
}

impl Lists {
    fn of<const N: usize>(lists: impl IntoIterator<Item: IntoIterator<Item = [u16; N]>>) -> Self {
        let (mut result, mut count) = (Self::default(), 0);
        for list in lists {
            result.bounds.push(halves(count));
            for row in list {
                result.rows.push(row);
                count += 1;
            }
            result.bounds.push(halves(count));
        }
        result
    }

    fn of_words(lists: impl IntoIterator<Item: IntoIterator<Item = u16>>) -> Self {
        Self::of(lists.into_iter().map(|list| list.into_iter().map(|word| [word])))
    }
}

pub struct AutomatonTables {
    pub cells: Words,
    pub details: Words,
    pub pushes: Words,
    pub exits: Words,
}

impl AutomatonTables {
    fn new(automaton: &Automaton, effects: &Effects, names: &Names) -> Self {
        let step = |id: StepId| {
            let next = automaton.steps[id].and_then(|step| step.next);
            [next.map_or(0, Idx::word), effects.numbers[id]]
        };
        let spell = |[low, high]: [u16; 2]| (u32::from(low) | u32::from(high) << 16).to_le_bytes();
        let spellings: Vec<_> = automaton.steps.ids().map(step).map(spell).collect();
        let details = effects.details.iter().map(|&(Deed { pushes, label, .. }, script)| {
            [
                pushes.word(),
                label.map_or(0, |rule| names.labels[rule]),
                script.map_or(0, |script| script.word() + 1),
            ]
        });
        let exits =
            automaton.exits.iter().map(|&(token, id)| [token.word(), step(id)[0], step(id)[1]]);
        Self {
            cells: Words::of_cells(&automaton.cells, &spellings),
            details: Words::of_rows(details),
            pushes: Words::of_rows(
                automaton.links.iter().map(|(state, next)| [state.word(), next.word()]),
            ),
            exits: Words::of_rows(exits),
        }
    }
}

pub struct DfaTables {
    pub unicode: bool,
    pub backtracks: bool,
    pub contextual: bool,
    pub classes: u16,
    pub ascii: Words,
    pub runs: Words,
    pub transitions: Words,
    pub accepts: Lists,
    pub switches: Words,
}

impl DfaTables {
    fn new(grammar: &Grammar, Lexer { alphabet, dfa, .. }: &Lexer) -> Self {
        let mut runs = alphabet.runs.clone();
        runs.retain(|run| run.0 >= 128);
        runs.dedup_by_key(|run| run.1);
        let accepts = dfa.next.ids().map(|state| {
            let candidates = dfa.candidates(grammar, state).iter();
            candidates.map(|&token| [token.word(), grammar.tokens[token].contextual.into()])
        });

        let has_modes = grammar.tokens.iter().any(|token| token.push.is_some());
        let switches = grammar.tokens.entries().filter(|_| has_modes).map(|(id, token)| {
            let can_close =
                |mode| grammar.tokens.iter().any(|other| other.pop && other.modes.contains(&mode));
            let must_close = id > grammar.end
                && token.push.is_some_and(|mode| mode.index() > 0 && can_close(mode));
            [token.pop.into(), token.push.map_or(0, |mode| mode.word() + 1), must_close.into()]
        });
        let states: Vec<_> = dfa.next.ids().map(|state| state.word().to_le_bytes()).collect();
        let rows: Vec<_> = dfa.next.iter().map(|row| Words::of_cells(row, &states).0).collect();
        let (main, mark) =
            (ModeId::new(0), if grammar.input == Input::Text { 0xFEFF } else { 0xEF });
        Self {
            unicode: grammar.input == Input::Text,
            backtracks: dfa.backtracks(grammar)
                || dfa.next[Dfa::start(main)][alphabet.class_of(mark)] != Dfa::dead(),
            contextual: grammar.tokens.iter().any(|token| token.contextual),
            classes: alphabet.examples.len().word(),
            ascii: Words::of_rows((0..128).map(|unit| [alphabet.class_of(unit).word()])),
            runs: Words::of_rows(
                runs.iter()
                    .map(|&(first, class)| [halves(first)[0], halves(first)[1], class.word()]),
            ),
            transitions: Words(rows.concat()),
            accepts: Lists::of(accepts),
            switches: Words::of_rows(switches),
        }
    }
}

pub struct Names {
    pub descriptions: Vec<String>,
    pub described: Words,
    pub literals: Vec<String>,
    /// One more than the description of each labelled rule, or 0.
    labels: IndexVec<RuleId, u16>,
}

impl Names {
    fn new(grammar: &Grammar) -> Self {
        let terminals = &grammar.tokens.as_slice()[..grammar.terminals()];
        let mut tokens: Vec<_> = terminals
            .iter()
            .map(|token| token.label.clone().unwrap_or_else(|| token.quoted()))
            .collect();
        tokens[grammar.end.index()] = "end of input".into();
        let mut descriptions = tokens.clone();
        descriptions.extend(grammar.rules.iter().filter_map(|rule| rule.label.clone()));
        // Without its closing backtick, `+` sorts before `+=`.
        let key = |text: &String| (text.trim_end_matches('`').to_owned(), text.len());
        sort_by_key(&mut descriptions, key);
        descriptions.dedup();
        let number =
            |text: &String| descriptions.partition_point(|other| key(other) < key(text)).word();
        Self {
            described: Words::of_rows(tokens.iter().map(|text| [number(text)])),
            labels: grammar
                .rules
                .map(|rule| rule.label.as_ref().map_or(0, |label| number(label) + 1)),
            literals: terminals
                .iter()
                .map(|token| printable(token.literal.as_deref().unwrap_or_default()))
                .collect(),
            descriptions,
        }
    }
}
