//! What each sink makes of the markers of a step.

use super::Lists;
use crate::automaton::{Automaton, EffectId};
use crate::base::{Idx, IndexVec, Interner};
use crate::bnf::{Anchor, Bnf, Computation, Marker, MarkerId, Operation};
use crate::limits;
use crate::problem::TooLarge;
use crate::written::{Builtin, FieldId, Grammar, RuleId};

/// The runtime numbers its effects in three ranges: plain ones, those that only `parse_recovering`
/// runs, and scripts, which defer or decide.
pub struct Effects {
    /// The runtime's number for each effect of the closed table.
    pub numbers: IndexVec<EffectId, u16>,
    /// For the first two ranges, the markers that concern values, and the match.
    pub programs: Vec<Vec<Marker>>,
    pub first_recovering: u16,
    pub scripts: Lists,
    pub shapes: Lists,
    pub markers: Lists,
}

enum Instruction {
    Run(usize),
    Defer(usize),
    Decide(usize),
}

enum Number {
    Plain(usize),
    Script(usize),
}

impl Effects {
    pub fn new(grammar: &Grammar, bnf: &Bnf, automaton: &Automaton) -> Result<Self, TooLarge> {
        let mut splitter = Splitter {
            bnf,
            plain: Interner::starting_with(Vec::new()),
            scripts: Vec::new(),
            choices: Vec::new(),
        };
        let numbers = automaton.effects.map(|markers| splitter.number(markers));
        let Splitter { plain, scripts, .. } = splitter;
        let plain: Vec<Vec<&Marker>> =
            plain.iter().map(|ids| ids.iter().map(|&id| &bnf.markers[id]).collect()).collect();

        let mut singles = Interner::<usize, Marker>::default();
        let mut single = |marker: Marker| (plain.len() + singles.intern(marker)) as u16;
        let markers = Lists::of(plain.iter().map(|markers| {
            markers
                .iter()
                .filter_map(|marker| one_by_one(grammar, marker, &mut single))
                .collect::<Vec<_>>()
        }));
        let first_script = plain.len() + singles.len();
        TooLarge::check(
            first_script + scripts.len(),
            limits::TABLE_ROWS,
            "distinct sequences of actions",
        )?;

        let concerns_values =
            |marker: &&&Marker| matches!(marker, Marker::Shift | Marker::Value(_));
        let programs = plain
            .iter()
            .map(|markers| markers.iter().filter(concerns_values).map(|&m| m.clone()).collect());
        let instruction = |instruction: &Instruction| match *instruction {
            Instruction::Run(effect) => [0, effect.word()],
            Instruction::Defer(script) => [1, script.word()],
            Instruction::Decide(choice) => [2, choice.word()],
        };
        Ok(Self {
            numbers: numbers.map(|number| match *number {
                Number::Plain(effect) => effect.word(),
                Number::Script(script) => (first_script + script).word(),
            }),
            programs: programs.chain(singles.iter().map(|marker| vec![marker.clone()])).collect(),
            first_recovering: plain.len().word(),
            scripts: Lists::of(scripts.iter().map(|script| script.iter().map(instruction))),
            shapes: Lists::of(plain.iter().map(|markers| shapes(grammar, markers))),
            markers,
        })
    }

    pub fn first_script(&self) -> u16 {
        self.programs.len().word()
    }
}

/// Cuts sequences of markers at each `Defer` and `Decide`.
struct Splitter<'a> {
    bnf: &'a Bnf,
    plain: Interner<usize, Vec<MarkerId>>,
    scripts: Vec<Vec<Instruction>>,
    /// The first of the scripts that may fill the hole of each `Defer`.
    choices: Vec<(MarkerId, usize)>,
}

impl Splitter<'_> {
    fn number(&mut self, markers: &[MarkerId]) -> Number {
        let script = self.script(markers);
        match script[..] {
            [] => Number::Plain(0),
            [Instruction::Run(effect)] => Number::Plain(effect),
            _ => {
                self.scripts.push(script);
                Number::Script(self.scripts.len() - 1)
            }
        }
    }

    fn script(&mut self, markers: &[MarkerId]) -> Vec<Instruction> {
        let bnf = self.bnf;
        let is_plain =
            |id: &MarkerId| !matches!(bnf.markers[*id], Marker::Defer(_) | Marker::Decide(_));
        let instruction = |part: &[MarkerId]| match &bnf.markers[part[0]] {
            Marker::Defer(choices) => Instruction::Defer(self.choices(part[0], choices)),
            Marker::Decide(choice) => Instruction::Decide(*choice),
            _ => Instruction::Run(self.plain.intern(part.to_vec())),
        };
        markers.chunk_by(|a, b| is_plain(a) && is_plain(b)).map(instruction).collect()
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

/// The runtime's `Shape`s. Markers that are next to one another are fused where one shape does both.
fn shapes(grammar: &Grammar, markers: &[&Marker]) -> Vec<[u16; 3]> {
    const SHIFT: u16 = 0;
    const CLOSE: u16 = 4;
    const WRAP_TOKEN: u16 = 5;
    const WRAP_NODE: u16 = 6;
    const NAME_TOKEN: u16 = 7;
    const NAME_NODE: u16 = 8;
    let mut shapes: Vec<[u16; 3]> = Vec::new();
    for marker in markers {
        match **marker {
            Marker::Shift => shapes.push([SHIFT, 0, 0]),
            Marker::Open(anchor) => shapes.push([open(anchor), 0, 0]),
            Marker::Close(rule) => {
                let rule = grammar.rules[rule].kind.word();
                match shapes.last_mut() {
                    Some(last) if last[0] == open(Anchor::Token) => *last = [WRAP_TOKEN, rule, 0],
                    Some(last) if last[0] == open(Anchor::Node) => *last = [WRAP_NODE, rule, 0],
                    _ => shapes.push([CLOSE, rule, 0]),
                }
            }
            Marker::NameToken(field) => name(&mut shapes, &[SHIFT], NAME_TOKEN, field),
            Marker::NameNode(field) => {
                name(&mut shapes, &[CLOSE, WRAP_TOKEN, WRAP_NODE], NAME_NODE, field)
            }
            Marker::Value(_) | Marker::Defer(_) | Marker::Decide(_) => {}
        }
    }
    shapes
}

/// Puts a field on the latest of the `makers`, or else adds the shape `late`.
fn name(shapes: &mut Vec<[u16; 3]>, makers: &[u16], late: u16, field: FieldId) {
    match shapes.iter_mut().rfind(|shape| makers.contains(&shape[0])) {
        Some(shape) => shape[2] = field.word() + 1,
        // Before an opening, so that it can still fuse with its close.
        None => shapes.insert(0, [late, 0, field.word() + 1]),
    }
}

fn open(anchor: Anchor) -> u16 {
    match anchor {
        Anchor::Token => 1,
        Anchor::Node => 2,
        Anchor::Ahead => 3,
    }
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
