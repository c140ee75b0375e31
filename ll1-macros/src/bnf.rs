//! The lowered grammar: plain productions, with markers for all that a parse does beside matching.
//!
//! Markers are postfix: each stands after the symbols that it is about. So a rewrite can move whole
//! stretches of a production about, and values and trees stay those of the written grammar.

use crate::base::graph::{self, Graph};
use crate::base::{IndexVec, Interner, index, sort_by_key};
use crate::diagnostics::Site;
use crate::written::{ActionId, FieldId, Grammar, Operator, RuleId, TokenId, TypeId};

index! {
    /// The first ones are the written rules, with the same numbers.
    NonterminalId;
    MarkerId;
    BranchId;
}

pub struct Bnf {
    pub nonterminals: IndexVec<NonterminalId, Nonterminal>,
    pub entries: Vec<NonterminalId>,
    pub end: TokenId,
    pub markers: Interner<MarkerId, Marker>,
    pub branches: Interner<BranchId, Branch>,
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
    Rule,
    /// A group, an option or a list.
    Helper,
    /// Made by removing left recursion.
    Prime,
    /// What comes after a common start. The choice among these branches was put off until here.
    Factored(Vec<BranchId>),
    /// The right operand of an operator of this level.
    Operand(i32),
    /// The operators that may follow a whole expression's first operand.
    Operators,
    /// Those that continue an `Operand`. It takes all it can, and then must not be followed by what
    /// starts one of the `barred` sequences: the non-associative operators of its own level.
    TighterOperators {
        level: i32,
        barred: Vec<Vec<Use>>,
    },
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(TokenId),
    Nonterminal(NonterminalId),
    Marker(MarkerId),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Marker {
    /// The match of a token, among the markers of a step. No production holds one.
    Shift,
    Open(Anchor),
    Close(RuleId),
    NameToken(FieldId),
    NameNode(FieldId),
    Value(Computation),
    /// One of these sequences belongs here; a later `Decide` says which.
    Defer(Vec<Vec<MarkerId>>),
    Decide(usize),
}

/// Where something starts, seen from just after its first symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Anchor {
    /// With the token just matched.
    Token,
    /// With the rule just finished.
    Node,
    /// With whatever comes next: it has no first symbol, or none that must match.
    Ahead,
}

/// Pops `inputs` from their stacks, and pushes `output`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Computation {
    pub operation: Operation,
    pub inputs: Vec<TypeId>,
    pub output: Option<TypeId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The text of the token just matched.
    TokenText,
    /// The value that the user's lexer gave it.
    Payload(TokenId),
    Offset(Anchor),
    /// Leaves an offset as the start of the rule just finished, for `Offset(Anchor::Node)`.
    Publish,
    /// From an offset to the token just matched.
    Span,
    Text,
    Tuple,
    Drop,
    Some,
    None,
    /// The height of the `item` stack below a list, of which `read` items are there already.
    ListStart {
        item: TypeId,
        read: usize,
    },
    /// A list of all that the `item` stack holds above a height. So a list is allocated once.
    List {
        item: TypeId,
    },
    /// The offset, if it needs one, is the last input.
    Action(ActionId),
    /// A `#[recover]` value.
    Fallback(ActionId),
}

impl Bnf {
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

    /// The production by which a rule stops growing.
    pub fn ending(&mut self, rule: RuleId, site: Site) -> Production {
        Production::new(
            Vec::new(),
            self.branches.intern(Branch { rule, site, way: Way::End, prefer: None }),
        )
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

impl Marker {
    /// Whether it can only be run once the next token is known.
    pub fn needs_lookahead(&self) -> bool {
        match self {
            Self::Open(anchor)
            | Self::Value(Computation { operation: Operation::Offset(anchor), .. }) => {
                *anchor == Anchor::Ahead
            }
            Self::Defer(_) | Self::Decide(_) => true,
            _ => false,
        }
    }
}
