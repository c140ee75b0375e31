//! The lowered grammar: plain productions, with markers for all that a parse does beside matching.

use crate::base::graph::{self, Graph};
use crate::base::{Bits, Idx, IndexVec, Interner, index, sort_by_key};
use crate::data::markers::{Marker, MarkerId};
use crate::data::site::Site;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, Operator, RuleId, TokenId};
use crate::limits;

index! {
    /// The first ones are the written rules, with the same numbers.
    NonterminalId;
    BranchId;
}

pub struct Bnf {
    pub nonterminals: IndexVec<NonterminalId, Nonterminal>,
    pub entries: Vec<NonterminalId>,
    pub end: TokenId,
    pub markers: Interner<MarkerId, Marker>,
    pub branches: Interner<BranchId, Branch>,
    /// The nonterminal of each rule and level in an `#[above]`.
    pub operands: Vec<(RuleId, i32, NonterminalId)>,
}

#[derive(Clone)]
pub struct Nonterminal {
    /// The rule that it is, or is a part of.
    pub rule: RuleId,
    pub role: Role,
    pub productions: Vec<Production>,
}

#[derive(Clone)]
pub enum Role {
    /// A rule, or a copy of one that precedence has made.
    Rule,
    /// A group, an option or a list.
    Helper,
    /// Made by removing left recursion.
    Prime,
    /// What comes after a common start. The choice among these branches was put off until here.
    Factored(Vec<BranchId>),
    /// The right operand of an operator of this level, or an item with this `#[above]`.
    Operand(i32),
    /// The operators that may follow the first operand of a whole expression, or of an `#[above]`
    /// whose follower can start like one of them. A rule's first such nonterminal has them all.
    Operators,
    /// Those that continue an `Operand`. It takes all it can, and then must not be followed by what
    /// starts one of the `barred` sequences: the non-associative operators of its own level.
    TighterOperators { level: i32, barred: Vec<Vec<Use>> },
    /// It matches nothing, and only where none of these tokens is next.
    Guard(Bits<TokenId>),
    /// It matches something, but nothing is known of it.
    Unknown,
}

#[derive(Clone)]
pub struct Production {
    pub body: Vec<Use>,
    /// The written choices that taking it makes. After factoring, one trail for each production that
    /// shares this start.
    pub trails: Vec<Trail>,
    pub operator: Option<Operator>,
    /// The outermost labelled rule that was inlined at its start.
    pub label: Option<RuleId>,
}

pub type Trail = Vec<BranchId>;

/// How many choices two trails make alike before they part.
pub fn shared_choices(a: &Trail, b: &Trail) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

/// One way to go at a choice that the user wrote.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Branch {
    pub rule: RuleId,
    pub site: Site,
    pub way: Way,
    /// Its `#[prefer]`.
    pub prefer: Option<Site>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Way {
    Alternative,
    /// Into an optional item, or into one more item of a list.
    Enter,
    /// Past an optional item, or out of a list.
    Leave,
    /// Out of a rule that could go on through left recursion or an operator.
    End,
}

/// A symbol, and where the user wrote it.
#[derive(Clone, Copy)]
pub struct Use {
    pub symbol: Symbol,
    pub site: Site,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TokenId),
    Nonterminal(NonterminalId),
    Marker(MarkerId),
}

/// The nonterminal of a written rule.
pub fn nonterminal(rule: RuleId) -> NonterminalId {
    NonterminalId::new(rule.index())
}

impl Bnf {
    pub fn check_size(&self) -> Result<(), TooLarge> {
        let productions = self.nonterminals.iter().map(|head| head.productions.len()).sum();
        TooLarge::check(productions, limits::PRODUCTIONS, "productions after rewriting")
    }

    /// The rule, with only the operators above `level` on top. `rewrite` gives it its productions.
    pub fn operand(&mut self, rule: RuleId, level: i32) -> NonterminalId {
        if let Some(&(.., id)) = self.operands.iter().find(|it| (it.0, it.1) == (rule, level)) {
            return id;
        }
        let id = self.add(rule, Role::Operand(level));
        self.operands.push((rule, level, id));
        id
    }

    pub fn add(&mut self, rule: RuleId, role: Role) -> NonterminalId {
        self.nonterminals.push(Nonterminal { rule, role, productions: Vec::new() })
    }

    /// The nonterminals that each one uses.
    pub fn uses(&self) -> Graph<NonterminalId> {
        self.nonterminals.map(|nonterminal| {
            let symbols = nonterminal.productions.iter().flat_map(|production| &production.body);
            symbols.filter_map(Use::nonterminal).collect()
        })
    }

    /// The nonterminals that the entry points reach: each rule, followed by its parts.
    pub fn reachable(&self) -> Vec<NonterminalId> {
        let mut reachable = graph::reachable(&self.uses(), self.entries.iter().copied());
        sort_by_key(&mut reachable, |&id| (self.nonterminals[id].rule, id));
        reachable
    }

    /// Whether one of the choices that a production makes has a `#[prefer]`.
    pub fn is_preferred(&self, production: &Production) -> bool {
        production.trails.iter().flatten().any(|&branch| self.branches[branch].prefer.is_some())
    }

    /// The production by which a rule stops growing.
    pub fn ending(&mut self, rule: RuleId, site: Site) -> Production {
        Production::new(
            Vec::new(),
            self.branches.intern(Branch { rule, site, way: Way::End, prefer: None }),
        )
    }
}

impl Role {
    /// Whether it is what a rule goes on with after one of its alternatives.
    pub fn is_loop(&self) -> bool {
        matches!(self, Self::Prime | Self::Operators | Self::TighterOperators { .. })
    }
}

impl Nonterminal {
    /// Its rule, if it stands for the whole of a rule with a `#[label]`.
    pub fn label(&self, grammar: &Grammar) -> Option<RuleId> {
        let is_whole = matches!(self.role, Role::Rule | Role::Operand(_));
        (is_whole && grammar.rules[self.rule].label.is_some()).then_some(self.rule)
    }
}

impl Production {
    pub fn new(body: Vec<Use>, branch: BranchId) -> Self {
        Self { body, trails: vec![vec![branch]], operator: None, label: None }
    }

    /// The first written choice that it makes.
    pub fn branch(&self) -> BranchId {
        self.trails[0][0]
    }

    /// The level of an operator that continues an expression.
    pub fn level(&self) -> Option<i32> {
        self.operator.map(|operator| operator.level)
    }

    pub fn followed_by(mut self, nonterminal: NonterminalId, site: Site) -> Self {
        self.body.push(Use { symbol: Symbol::Nonterminal(nonterminal), site });
        self
    }
}

impl Use {
    pub fn nonterminal(&self) -> Option<NonterminalId> {
        if let Symbol::Nonterminal(id) = self.symbol { Some(id) } else { None }
    }

    pub fn marker(&self) -> Option<MarkerId> {
        if let Symbol::Marker(id) = self.symbol { Some(id) } else { None }
    }
}
