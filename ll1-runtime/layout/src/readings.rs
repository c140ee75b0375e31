//! What it takes to put markers in their places once a choice is made.

use crate::automaton::Effect;
use crate::draft::table;
use crate::words::{Lists, Table, halves, optional, wide};

table! {
    /// The markers that wait for a later choice.
    Readings, ReadingsDraft {
        /// Lists of `Instruction`.
        scripts: Lists<2>,
        /// A `Route` for each effect of a step. Empty if no choice is deferred.
        routes: Table<2>,
        /// Linked lists of `Move`, from the last of a route to its first.
        moves: Table<3>,
        /// Runs of `Edge`.
        edges: Table<3>,
        /// Whether some script postpones an effect, in a grammar that has a `#[max_depth]`.
        limits_postponed: bool,
    }
}

impl Readings {
    /// The moves of a route, the last first.
    #[inline]
    pub fn moves_from(&self, last: u16) -> impl Iterator<Item = Move> {
        let mut link = last;
        core::iter::from_fn(move || {
            let found = (link != 0).then(|| Move::decode(self.moves.row(link.into())))?;
            link = found.earlier;
            Some(found)
        })
    }
}

/// How the readings after a step come from those before it.
#[derive(Clone, Copy)]
pub struct Route {
    /// Its last move. 0 for a step that has one reading throughout.
    pub last: u16,
    /// Whether the readings differ in their effects, so that none can be run yet.
    pub holds: bool,
    /// Whether the topmost frame has one reading afterwards.
    pub decides: bool,
    /// Whether it goes on from a popped state of several readings, and how many such states it pushes.
    pub pops: bool,
    pub pushes: u16,
}

impl Route {
    pub fn encode(self) -> [u16; 2] {
        let flags =
            u16::from(self.holds) | u16::from(self.decides) << 1 | u16::from(self.pops) << 2;
        [self.last, flags | self.pushes << 3]
    }

    #[inline]
    pub fn decode([last, flags]: [u16; 2]) -> Self {
        Self {
            last,
            holds: flags & 1 != 0,
            decides: flags & 2 != 0,
            pops: flags & 4 != 0,
            pushes: flags >> 3,
        }
    }
}

/// One part of a route, within one frame.
#[derive(Clone, Copy)]
pub struct Move {
    /// Where its edges start: one for each reading afterwards.
    pub edges: u32,
    /// Whether those readings are pushed.
    pub pushes: bool,
    /// The move before it, or 0.
    pub earlier: u16,
}

impl Move {
    pub fn encode(self) -> [u16; 3] {
        let [low, high] = halves(self.edges << 1 | u32::from(self.pushes));
        [low, high, self.earlier]
    }

    #[inline]
    pub fn decode([low, high, earlier]: [u16; 3]) -> Self {
        Self { edges: wide(low, high) >> 1, pushes: low & 1 == 1, earlier }
    }
}

/// Where a reading comes from, and what it does on the way.
#[derive(Clone, Copy)]
pub struct Edge {
    /// The reading of the frame that was topmost.
    pub reading: u16,
    /// If that frame has just returned to one of several readings: which.
    pub popped: Option<u16>,
    pub effect: u16,
}

impl Edge {
    pub fn encode(self) -> [u16; 3] {
        [self.reading, optional(self.popped), self.effect]
    }

    #[inline]
    pub fn decode([reading, popped, effect]: [u16; 3]) -> Self {
        Self { reading, popped: popped.checked_sub(1), effect }
    }
}

/// One part of a script.
#[derive(Clone, Copy)]
pub enum Instruction {
    Run(Effect),
    /// Leave a hole, to be filled by one of the scripts that start at this one.
    Defer(u16),
    /// Fill the latest hole with this choice.
    Decide(u16),
    /// Keep this effect for the next `Unwind`.
    Postpone(u16),
    Fence,
    /// Run the effects that were postponed since the latest `Fence`, the latest first.
    Unwind,
}

impl Instruction {
    pub fn encode(self) -> [u16; 2] {
        match self {
            Self::Run(Effect { number, matches }) => [matches.into(), number],
            Self::Defer(scripts) => [2, scripts],
            Self::Decide(choice) => [3, choice],
            Self::Postpone(effect) => [4, effect],
            Self::Fence => [5, 0],
            Self::Unwind => [6, 0],
        }
    }

    #[inline]
    pub fn decode([code, operand]: [u16; 2]) -> Self {
        match code {
            0 | 1 => Self::Run(Effect { number: operand, matches: code == 1 }),
            2 => Self::Defer(operand),
            3 => Self::Decide(operand),
            4 => Self::Postpone(operand),
            5 => Self::Fence,
            _ => Self::Unwind,
        }
    }
}
