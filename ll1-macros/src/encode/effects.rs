//! Numbering what the steps do, and spelling that out for each sink.

use super::shapes::open;
use super::{Lists, Shapes};
use crate::automaton::{Automaton, EffectId, LinkId, Step, StepId};
use crate::base::{Idx, IndexVec, Interner, sort};
use crate::bnf::{Bnf, Computation, Marker, MarkerId, Operation};
use crate::limits;
use crate::problem::TooLarge;
use crate::written::{Builtin, Grammar, RuleId};

/// The runtime's effects: those of the steps, then the parts of scripts, then the single markers that
/// only `parse_recovering` runs.
pub struct Effects {
    /// The effect of each step.
    pub numbers: IndexVec<StepId, u16>,
    /// For the effects of steps: what each does, and its script if it defers or decides.
    pub details: Vec<(Deed, Option<usize>)>,
    /// For every effect, the markers that concern values, and the match.
    pub programs: Vec<Vec<Marker>>,
    pub first_matching: u16,
    pub first_simple: u16,
    pub first_recovering: u16,
    pub scripts: Lists,
    pub shapes: Shapes,
    pub markers: Lists,
}

/// A step, apart from its next state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Deed {
    kind: Kind,
    effect: EffectId,
    pub pushes: LinkId,
    pub label: Option<RuleId>,
}

/// In the order that the runtime relies on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Fails,
    Returns,
    Pushes,
    Simple,
}

impl Deed {
    fn of(step: &Option<Step>) -> Self {
        let Some(Step { next, effect, pushes, label }) = *step else {
            return Self {
                kind: Kind::Fails,
                effect: EffectId::new(0),
                pushes: LinkId::new(0),
                label: None,
            };
        };
        let kind = match (next, pushes.index()) {
            (None, _) => Kind::Returns,
            (_, 0) => Kind::Simple,
            _ => Kind::Pushes,
        };
        Self { kind, effect, pushes, label }
    }
}

impl Effects {
    pub fn new(grammar: &Grammar, bnf: &Bnf, automaton: &Automaton) -> Result<Self, TooLarge> {
        let mut deeds: Vec<_> = automaton.steps.iter().map(Deed::of).collect();
        sort(&mut deeds);
        deeds.dedup();
        let (parts, scripts, choices) = Default::default();
        let mut splitter = Splitter { bnf, first_part: deeds.len(), parts, scripts, choices };
        let details: Vec<_> = deeds
            .iter()
            .map(|&deed| (deed, splitter.split(&automaton.effects[deed.effect])))
            .collect();

        let whole = details.iter().map(|(deed, script)| {
            if script.is_some() { &[][..] } else { &automaton.effects[deed.effect] }
        });
        let sequences = whole.chain(splitter.parts.iter().map(Vec::as_slice));
        let sequences: Vec<Vec<&Marker>> =
            sequences.map(|ids| ids.iter().map(|&id| &bnf.markers[id]).collect()).collect();
        let mut singles = Interner::<usize, Marker>::default();
        let mut single = |marker: Marker| (sequences.len() + singles.intern(marker)) as u16;
        let markers = Lists::of(sequences.iter().map(|markers| {
            Vec::from_iter(
                markers.iter().filter_map(|marker| one_by_one(grammar, marker, &mut single)),
            )
        }));
        let count = splitter.scripts.len().max(sequences.len() + singles.len());
        TooLarge::check(count, limits::TABLE_ROWS, "distinct sequences of actions")?;

        let concerns_values =
            |marker: &&&Marker| matches!(marker, Marker::Shift | Marker::Value(_));
        let programs = sequences
            .iter()
            .map(|markers| markers.iter().filter(concerns_values).map(|&m| m.clone()).collect());
        let first = |kind| deeds.partition_point(|deed| deed.kind < kind).word();
        Ok(Self {
            numbers: automaton
                .steps
                .map(|step| deeds.partition_point(|deed| *deed < Deed::of(step)).word()),
            programs: programs.chain(singles.iter().map(|marker| vec![marker.clone()])).collect(),
            first_matching: first(Kind::Pushes),
            first_simple: first(Kind::Simple),
            first_recovering: sequences.len().word(),
            scripts: Lists::of(
                splitter.scripts.iter().map(|script| {
                    script.iter().map(|&(code, operand)| [code as u16, operand.word()])
                }),
            ),
            shapes: Shapes::new(grammar, &sequences)?,
            details,
            markers,
        })
    }
}

/// The runtime's `Instruction`.
#[derive(Clone, Copy)]
enum Instruction {
    RunBetween,
    RunMatching,
    Defer,
    Decide,
}

/// Cuts sequences of markers at each `Defer` and `Decide`.
struct Splitter<'a> {
    bnf: &'a Bnf,
    first_part: usize,
    parts: Interner<usize, Vec<MarkerId>>,
    scripts: Vec<Vec<(Instruction, usize)>>,
    /// The first of the scripts that may fill the hole of each `Defer`.
    choices: Vec<(MarkerId, usize)>,
}

impl Splitter<'_> {
    /// The script for a sequence, if it needs one.
    fn split(&mut self, markers: &[MarkerId]) -> Option<usize> {
        if markers.iter().all(|&id| is_plain(self.bnf, id)) {
            return None;
        }
        let script = self.script(markers);
        self.scripts.push(script);
        Some(self.scripts.len() - 1)
    }

    fn script(&mut self, markers: &[MarkerId]) -> Vec<(Instruction, usize)> {
        let bnf = self.bnf;
        let instruction = |part: &[MarkerId]| match &bnf.markers[part[0]] {
            Marker::Defer(choices) => (Instruction::Defer, self.choices(part[0], choices)),
            Marker::Decide(choice) => (Instruction::Decide, *choice),
            _ => {
                let matches = part.iter().any(|&id| bnf.markers[id] == Marker::Shift);
                let code = if matches { Instruction::RunMatching } else { Instruction::RunBetween };
                (code, self.first_part + self.parts.intern(part.to_vec()))
            }
        };
        markers.chunk_by(|&a, &b| is_plain(bnf, a) && is_plain(bnf, b)).map(instruction).collect()
    }

    fn choices(&mut self, id: MarkerId, choices: &[Vec<MarkerId>]) -> usize {
        if let Some(&(_, first)) = self.choices.iter().find(|known| known.0 == id) {
            return first;
        }
        let scripts: Vec<_> = choices.iter().map(|markers| self.script(markers)).collect();
        self.choices.push((id, self.scripts.len()));
        self.scripts.extend(scripts);
        self.scripts.len() - choices.len()
    }
}

fn is_plain(bnf: &Bnf, id: MarkerId) -> bool {
    !matches!(bnf.markers[id], Marker::Defer(_) | Marker::Decide(_))
}

/// The runtime's `Marker`. `single` numbers an effect of one marker.
fn one_by_one(
    grammar: &Grammar,
    marker: &Marker,
    single: &mut impl FnMut(Marker) -> u16,
) -> Option<[u16; 2]> {
    Some(match marker {
        Marker::Shift => [0, 0],
        Marker::Open(anchor) => [open(*anchor), 0],
        Marker::Close(rule) => [4, fallback(grammar, *rule).map_or(0, single)],
        Marker::Value(Computation { operation, .. }) => {
            let code = match operation {
                Operation::TokenText | Operation::Payload(_) => 6,
                Operation::Text => 7,
                _ => 5,
            };
            [code, single(marker.clone())]
        }
        _ => return None,
    })
}

fn fallback(grammar: &Grammar, rule: RuleId) -> Option<Marker> {
    let rule = &grammar.rules[rule];
    let output = Some(rule.ty).filter(|&ty| ty != Builtin::Unit.id());
    Some(Marker::Value(Computation {
        operation: Operation::Fallback(rule.recover?),
        inputs: Vec::new(),
        output,
    }))
}
