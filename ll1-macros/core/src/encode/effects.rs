//! Numbering what the steps do.

use ll1_layout::draft::ListsDraft;
use ll1_layout::{Effect, Instruction};

use crate::base::{Idx, IndexVec, Interner, sort};
use crate::data::automaton::{Automaton, Control, EffectId, Form, LinkId, RouteId, Step, StepId};
use crate::data::bnf::Bnf;
use crate::data::markers::{Marker, MarkerId};
use crate::data::size::TooLarge;
use crate::data::written::RuleId;
use crate::limits;

/// The runtime's effects: those of the steps, then the parts of scripts.
pub struct Effects<'a> {
    /// The effect of each step.
    pub numbers: IndexVec<StepId, u16>,
    /// For the effects of steps: what each does, and its script if it defers or decides.
    pub details: Vec<(Deed, Option<usize>)>,
    /// The markers of every effect.
    pub sequences: Vec<Vec<&'a Marker>>,
    pub first_matching: u16,
    pub first_simple: u16,
    pub scripts: ListsDraft<2>,
    /// For every effect, the productions that it takes at deferred choices.
    pub choices: Vec<Vec<u16>>,
}

/// What steps with one effect have in common.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Deed {
    kind: Kind,
    effect: EffectId,
    /// 0 if the table is sparse.
    pub pushes: LinkId,
    pub label: Option<RuleId>,
    pub route: RouteId,
    /// 0 unless the table is compact.
    pub next: u16,
}

/// In the order that the runtime relies on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    #[default]
    Fails,
    Returns,
    Pushes,
    Simple,
}

impl Deed {
    fn of(step: &Option<Step>, form: Form) -> Self {
        let Some(step @ Step { next, effect, pushes, label, route, .. }) = *step else {
            return Self::default();
        };
        let kind = match (next, pushes.index()) {
            (None, _) => Kind::Returns,
            (_, 0) => Kind::Simple,
            _ => Kind::Pushes,
        };
        let next = if form == Form::Compact { step.next_word() } else { 0 };
        let pushes = if form == Form::Sparse { LinkId::new(0) } else { pushes };
        Self { kind, effect, pushes, label, route, next }
    }

    /// That of one reading's part in a step.
    pub fn of_edge(automaton: &Automaton, effect: EffectId) -> Self {
        let matches = automaton.effects[effect].contains(&MarkerId::new(0));
        Self { kind: if matches { Kind::Simple } else { Kind::Returns }, effect, ..Self::default() }
    }
}

impl<'a> Effects<'a> {
    pub fn new(bnf: &'a Bnf, automaton: &Automaton) -> Result<Self, TooLarge> {
        let mut distinct = Interner::<usize, Deed>::default();
        let form = automaton.form();
        let of_steps = automaton.steps.map(|step| distinct.intern(Deed::of(step, form)));
        let deferred = &automaton.deferred;
        for edge in deferred
            .routes
            .iter()
            .flat_map(|it| &it.moves)
            .flat_map(|&id| &deferred.moves[id].edges)
        {
            distinct.intern(Deed::of_edge(automaton, edge.effect));
        }
        let mut deeds = distinct.to_vec();
        sort(&mut deeds);
        let (parts, scripts, choices) = Default::default();
        let mut splitter =
            Splitter { bnf, automaton, first_part: deeds.len(), parts, scripts, choices };
        let details: Vec<_> = deeds
            .iter()
            .map(|&deed| (deed, splitter.split(&automaton.effects[deed.effect])))
            .collect();

        let whole = details.iter().map(|(deed, script)| {
            if script.is_some() { &[][..] } else { &automaton.effects[deed.effect] }
        });
        let (mut sequences, mut choices) = (Vec::new(), Vec::new());
        for ids in whole.chain(splitter.parts.iter().map(Vec::as_slice)) {
            let (mut markers, mut taken) = (Vec::new(), Vec::new());
            for &id in ids {
                match splitter.control(id) {
                    Some(Control::Choose(production)) => taken.push(production.word()),
                    _ => markers.push(&bnf.markers[id]),
                }
            }
            sequences.push(markers);
            choices.push(taken);
        }
        let count = splitter.scripts.len().max(sequences.len());
        TooLarge::check(count, limits::TABLE_ROWS, "distinct sequences of actions")?;

        let scripts = splitter.scripts.iter().map(|script| script.iter().map(|part| part.encode()));
        let first = |kind| deeds.partition_point(|deed| deed.kind < kind).word();
        let numbers = distinct.map(|deed| deeds.partition_point(|other| other < deed).word());
        Ok(Self {
            numbers: of_steps.map(|&deed| numbers[deed]),
            first_matching: first(Kind::Pushes),
            first_simple: first(Kind::Simple),
            scripts: ListsDraft::of(scripts),
            details,
            sequences,
            choices,
        })
    }

    pub fn number(&self, deed: Deed) -> u16 {
        self.details.partition_point(|other| other.0 < deed).word()
    }
}

/// Cuts sequences of markers at each one that the runtime itself must run.
struct Splitter<'a> {
    bnf: &'a Bnf,
    automaton: &'a Automaton,
    first_part: usize,
    parts: Interner<usize, Vec<MarkerId>>,
    scripts: Vec<Vec<Instruction>>,
    /// The first of the scripts that may fill the hole of each `Defer`.
    choices: Vec<(MarkerId, usize)>,
}

impl Splitter<'_> {
    /// The script for a sequence, if it needs one.
    fn split(&mut self, markers: &[MarkerId]) -> Option<usize> {
        if markers.iter().all(|&id| self.is_plain(id)) {
            return None;
        }
        let script = self.script(markers);
        self.scripts.push(script);
        Some(self.scripts.len() - 1)
    }

    fn script(&mut self, markers: &[MarkerId]) -> Vec<Instruction> {
        let parts: Vec<_> =
            markers.chunk_by(|&a, &b| self.is_plain(a) && self.is_plain(b)).collect();
        parts.into_iter().map(|part| self.instruction(part)).collect()
    }

    fn instruction(&mut self, part: &[MarkerId]) -> Instruction {
        let bnf = self.bnf;
        match (self.control(part[0]), bnf.markers.get(part[0].index())) {
            (Some(Control::Postpone(effect)), _) => {
                Instruction::Postpone(self.part(&self.automaton.effects[effect]))
            }
            (Some(Control::Fence), _) => Instruction::Fence,
            (Some(Control::Unwind), _) => Instruction::Unwind,
            (_, Some(Marker::Defer(choices))) => {
                Instruction::Defer(self.choices(part[0], choices) as u16)
            }
            (_, Some(&Marker::Decide(choice))) => Instruction::Decide(choice as u16),
            _ => Instruction::Run(Effect {
                number: self.part(part),
                matches: part.contains(&MarkerId::new(0)),
            }),
        }
    }

    fn part(&mut self, markers: &[MarkerId]) -> u16 {
        (self.first_part + self.parts.intern(markers.to_vec())) as u16
    }

    fn control(&self, id: MarkerId) -> Option<Control> {
        Some(self.automaton.deferred.controls[id.index().checked_sub(self.bnf.markers.len())?])
    }

    fn is_plain(&self, id: MarkerId) -> bool {
        match self.control(id) {
            Some(control) => matches!(control, Control::Choose(_)),
            None => !matches!(self.bnf.markers[id], Marker::Defer(_) | Marker::Decide(_)),
        }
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
