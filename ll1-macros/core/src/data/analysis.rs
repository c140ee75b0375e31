//! All that is known of a grammar once it is analysed.

use crate::base::{Bits, IndexVec};
use crate::data::automaton::Automaton;
use crate::data::bnf::{Bnf, BranchId, NonterminalId};
use crate::data::deferral::Ranked;
use crate::data::problem::Problem;
use crate::data::sets::{Follow, Sets};
use crate::data::site::Site;
use crate::data::written::{LevelId, TokenId};

pub struct Analysis {
    /// The grammar after rewriting.
    pub bnf: Bnf,
    /// Its nonterminals that the entry points reach, in the order in which they are printed.
    pub reachable: Vec<NonterminalId>,
    pub sets: Sets,
    pub follow: Follow,
    /// FOLLOW before rewriting, for the rules that rewriting dissolves.
    pub written_follow: Follow,
    pub table: Table,
    /// The cells that `#[prefer]` settled.
    pub losses: Vec<Loss>,
    /// The nonterminals whose conflicts `#[defer]` takes. Their cells may hold several productions.
    pub defers: IndexVec<NonterminalId, bool>,
    pub ranked: Vec<Ranked>,
    pub runners_up: RunnersUp,
    /// The closed table, if it took deferring to find that there is one.
    pub deferred: Option<Automaton>,
    pub problems: Vec<Problem>,
    pub warnings: Vec<Warning>,
    /// The nonterminals of rules that are reported as unsound. Their conflicts would be echoes.
    pub unsound: IndexVec<NonterminalId, bool>,
}

/// For each production of each reachable nonterminal, the tokens that predict it.
pub type Table = IndexVec<NonterminalId, Vec<Bits<TokenId>>>;

/// A nonterminal, and the index of a production in it.
pub type Place = (NonterminalId, usize);

/// A cell that a production lost to a `#[prefer]`.
#[derive(Clone, Copy)]
pub struct Loss {
    pub loser: Place,
    pub token: TokenId,
    pub winner: BranchId,
}

/// The readings that a `#[prefer]` puts behind its own, where it would otherwise drop them.
#[derive(Default)]
pub struct RunnersUp {
    /// Where each such `#[prefer]` stands.
    pub preferences: Vec<Site>,
    /// The cells that they would have taken.
    pub cells: Vec<Loss>,
}

/// What is odd about a grammar that compiles.
pub enum Warning {
    /// Wherever `loser` matches, so does `winner`, which is preferred.
    NeverMatches {
        loser: BranchId,
        winner: BranchId,
    },
    /// Precedence has removed this alternative wherever it could start.
    Outranked(BranchId),
    /// No conflict is settled by this level, or by the `#[shift]` at this site.
    IdleLevel(LevelId),
    IdleShift(Site),
}

impl Analysis {
    /// The tokens that predict several productions of a nonterminal.
    pub fn contested(&self, id: NonterminalId) -> Bits<TokenId> {
        self.sets.no_tokens().with_repeats(self.table[id].iter())
    }
}
