//! The sizes beyond which a grammar gets an error rather than a long wait. `docs/language.md` lists
//! them for users.

/// Groups, template arguments and suffixes within one another. Passes recurse this deep at most.
pub const NESTING: usize = 32;

/// The copies of an item that counts make, as in `(x{10}){100}`.
pub const COUNT: usize = 1_000;

/// Templates that instantiate templates.
pub const TEMPLATE_DEPTH: usize = 32;
/// The length of a template instance, written out with its arguments.
pub const TEMPLATE_LENGTH: usize = 2_000;

/// Rules, with every template instance.
pub const RULES: usize = 8_000;
pub const TOKENS: usize = 4_000;
pub const FIELDS: usize = 8_000;
/// Productions, after rewriting.
pub const PRODUCTIONS: usize = 40_000;
/// The tokens of a rule's shortest sentence, which recovery may have to make up.
pub const SHORTEST_SENTENCE: u64 = 65_536;
/// Symbols passed while following the productions through the states of an LR parser.
pub const PRECEDENCE_WORK: usize = 5_000_000;
/// Symbols passed while checking that `#[prefer]` leaves every alternative a sentence.
pub const PREFERENCE_WORK: usize = 3_000_000;

/// States, effects and lists of pushes of the closed table are each numbered in 16 bits.
pub const TABLE_ROWS: usize = 65_000;
/// Distinct steps of the closed table.
pub const TABLE_STEPS: usize = 500_000;
/// Cells of any one table.
pub const TABLE_CELLS: usize = 16_000_000;
/// Symbols passed in one step of the closed table.
pub const STEP_LENGTH: usize = 100_000;
/// Symbols passed while closing the table.
pub const CLOSURE_WORK: usize = 15_000_000;

/// The symbols that may be passed to decide the choices of some rules with this many productions.
/// A small language needs more for each production than a large one, most of whose rules are easy.
/// `effort` multiplies this, [`READINGS`] and [`REPEATS`].
pub fn deferring_work(productions: usize) -> usize {
    (1_500_000 + 20_000 * productions).min(8_000_000 + 5_000 * productions)
}

/// The most that `#[defer(effort = n)]` can say.
pub const EFFORT: usize = 1_000;
/// The readings in one state.
pub const READINGS: usize = 400;
/// How often one position may stand in a reading that is carried down.
pub const REPEATS: usize = 3;

/// The preferences whose runners-up are tried one by one, if no table holds those of all.
pub const RUNNERS_UP: usize = 8;

/// The [fuel](crate::data::fuel::Fuel) for all the messages about a grammar, and what each of its
/// alternatives and items adds.
pub const FUEL: usize = 1_200_000;
pub const FUEL_PER_ITEM: usize = 6_000;

/// The bytes of a pattern, with its fragments written out.
pub const PATTERN_LENGTH: usize = 200_000;
pub const NFA_STATES: usize = 100_000;
pub const DFA_STATES: usize = 20_000;
/// NFA states visited while building the DFA.
pub const DFA_WORK: usize = 5_000_000;

/// The default of `#[max_depth]`.
pub const DEFAULT_DEPTH: usize = 1 << 24;
