//! Nonterminals as the table is built from them.
//!
//! A *variant* is a copy of a nonterminal for some of the places where it is used. An *expansion* is
//! one of its productions, with the tokens that predict it there.

use crate::base::{Bits, Idx, IndexVec, Interner};
use crate::data::analysis::Analysis;
use crate::data::automaton::{Control, EffectId};
use crate::data::bnf::{BranchId, NonterminalId, Role, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::{RuleId, TokenId};

#[derive(Clone)]
pub struct Variants<'a> {
    pub analysis: &'a Analysis,
    /// The nonterminals in their bodies are numbers in this list.
    pub all: IndexVec<NonterminalId, Variant>,
    pub entries: Vec<NonterminalId>,
    pub controls: Interner<usize, Control>,
    /// The effects of [`Control::Postpone`], which are the first of the table.
    pub effects: Interner<EffectId, Vec<MarkerId>>,
    /// The tokens that start operators of different levels.
    pub mixed: Bits<TokenId>,
    /// The tokens of which each variant knows exactly whether they can follow it.
    pub exact: Bits<TokenId>,
}

#[derive(Clone)]
pub struct Variant {
    /// The nonterminal that it is a copy of.
    pub original: NonterminalId,
    pub expansions: Vec<Expansion>,
    /// The expansion that leads to its shortest sentence.
    pub shortest: usize,
    pub follow: Bits<TokenId>,
    pub label: Option<RuleId>,
    pub operators: Option<Loop>,
    /// For the loop of a non-associative operator's right operand: the tokens that start such an
    /// operator, if the loop can end before one.
    pub barred: Option<Bits<TokenId>>,
    /// Whether `#[prefer]` ranks some of its expansions, which then hold a [`Control::AlternativeEnd`].
    pub is_ranked: bool,
}

/// A loop of operators.
#[derive(Clone, Copy)]
pub struct Loop {
    pub rule: RuleId,
    /// For the loop of a right operand, its lowest level.
    pub floor: Option<i32>,
    /// The level of the operator that it is the right operand of, if that is non-associative.
    pub nonassoc: Option<i32>,
}

#[derive(Clone)]
pub struct Expansion {
    pub body: Vec<Symbol>,
    pub tokens: Bits<TokenId>,
    /// Those of its tokens on which it starts as a runner-up, if there are any.
    pub runner_up: Option<Bits<TokenId>>,
    /// The written choice that it makes. `None` if it only wraps another variant.
    pub branch: Option<BranchId>,
    /// Its index in the original.
    pub production: usize,
    pub label: Option<RuleId>,
    pub is_preferred: bool,
    pub level: Option<i32>,
}

/// A right operand that has just ended. The loops around it may not take what it could have taken: the
/// operators of `rule` from `level` on.
#[derive(Clone, Copy)]
pub struct EndedOperand {
    rule: RuleId,
    level: i32,
}

impl Variants<'_> {
    pub fn marker(&mut self, control: Control) -> Symbol {
        let first = self.analysis.bnf.markers.len();
        Symbol::Marker(MarkerId::new(first + self.controls.intern(control)))
    }

    pub fn control(&self, marker: MarkerId) -> Option<Control> {
        Some(self.controls[marker.index().checked_sub(self.analysis.bnf.markers.len())?])
    }

    pub fn rule(&self, id: NonterminalId) -> RuleId {
        self.analysis.bnf.nonterminals[self.all[id].original].rule
    }

    pub fn role(&self, id: NonterminalId) -> &Role {
        &self.analysis.bnf.nonterminals[self.all[id].original].role
    }

    pub fn first(&self, id: NonterminalId) -> &Bits<TokenId> {
        &self.analysis.sets.first[self.all[id].original]
    }

    /// The length of a symbol's shortest sentence.
    pub fn length(&self, symbol: Symbol) -> u64 {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(id) => {
                self.analysis.sets.shortest[self.all[id].original].map_or(1, |it| it.length)
            }
            Symbol::Marker(_) => 0,
        }
    }

    pub fn vanishes(&self, symbol: Symbol) -> bool {
        self.length(symbol) == 0
    }

    /// The tokens on which a loop goes on, and the expansion by which it ends.
    pub fn turns(&self, id: NonterminalId) -> (Bits<TokenId>, &Expansion) {
        let (mut tokens, all) = (self.analysis.sets.no_tokens(), &self.all[id].expansions);
        for expansion in all.iter().filter(|it| it.level.is_some()) {
            tokens.add(&expansion.tokens);
        }
        (tokens, all.iter().find(|it| it.level.is_none()).expect("a loop can end"))
    }

    /// If a body ends with a right operand, markers and a loop: the index of that operand, its own
    /// loop, and the loop after it.
    pub fn last_operand(&self, body: &[Symbol]) -> Option<(usize, NonterminalId, NonterminalId)> {
        let last_loop = |body: &[Symbol]| match body.last() {
            Some(&Symbol::Nonterminal(id)) => Some((id, self.all[id].operators?)),
            _ => None,
        };
        let (outer, Loop { rule, .. }) = last_loop(body)?;
        let at = body[..body.len() - 1].iter().rposition(|it| !matches!(it, Symbol::Marker(_)))?;
        let Symbol::Nonterminal(operand) = body[at] else { return None };
        let (own, operators) =
            self.all[operand].expansions.iter().find_map(|it| last_loop(&it.body))?;
        let is_operand = operators.rule == rule && operators.floor.is_some();
        (is_operand && matches!(self.role(operand), Role::Operand(_))).then_some((at, own, outer))
    }
}

impl Variant {
    /// The tokens that predict more than one of its expansions.
    pub fn contested(&self) -> Bits<TokenId> {
        self.follow.without(&self.follow).with_repeats(self.expansions.iter().map(|it| &it.tokens))
    }

    /// Whether a reading may take an expansion after the operand that it has `ended`, which this updates.
    pub fn admits(&self, expansion: &Expansion, ended: &mut Option<EndedOperand>) -> bool {
        let Some(Loop { rule, floor, nonassoc }) = self.operators else { return true };
        let lowest = ended.take().filter(|it| it.rule == rule).map_or(i32::MAX, |it| it.level);
        if let Some(level) = expansion.level {
            return level < lowest || lowest == i32::MAX;
        }
        *ended = nonassoc.or(floor).map(|own| EndedOperand { rule, level: own.min(lowest) });
        true
    }
}
