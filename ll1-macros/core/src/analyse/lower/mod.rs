//! From the written grammar to plain productions with markers.
//!
//! Even the start of a node or a span is marked after the first symbol, not before it. A marker in
//! front would hide a left recursion from its removal, and a common prefix from factoring.

mod shaping;

use self::shaping::Shaping;
use crate::base::{Idx, IndexVec, Interner};
use crate::data::bnf::{
    Bnf, Branch, BranchId, Nonterminal, NonterminalId, Production, Role, Symbol, Use, Way,
    nonterminal,
};
use crate::data::markers::{Anchor, Computation, Marker, NodeShape, Operation};
use crate::data::site::Site;
use crate::data::written::{
    Alternative, Builtin, FieldId, Grammar, Item, ItemKind, Quantifier, Repeat, RuleId, TypeId,
    Value,
};
use crate::limits;

pub fn lower(grammar: &Grammar) -> Bnf {
    let rule = |rule| Nonterminal { rule, role: Role::Rule, productions: Vec::new() };
    let bnf = Bnf {
        nonterminals: grammar.rules.ids().map(rule).collect(),
        entries: grammar.entries.iter().copied().map(nonterminal).collect(),
        end: grammar.end,
        markers: Interner::starting_with(Marker::Shift),
        branches: Interner::default(),
        operands: Vec::new(),
    };
    let waiting = grammar.rules.ids().rev().collect();
    let publishes = grammar.rules.map(|_| false);
    let mut lowering = Lowering {
        grammar,
        shaping: Shaping::new(grammar),
        bnf,
        publishes,
        waiting,
        rule: RuleId::new(0),
        body: Vec::new(),
    };
    while let Some(rule) = lowering.waiting.pop() {
        lowering.rule(rule);
    }
    // Until operators are rewritten, an operand is any expression.
    let mut bnf = lowering.bnf;
    for &(rule, _, id) in &bnf.operands {
        bnf.nonterminals[id].productions = bnf.nonterminals[nonterminal(rule)].productions.clone();
    }
    bnf
}

struct Lowering<'a> {
    grammar: &'a Grammar,
    shaping: Option<Shaping<'a>>,
    bnf: Bnf,
    /// The rules that stand first in something with a span, and so must say where they started.
    publishes: IndexVec<RuleId, bool>,
    waiting: Vec<RuleId>,
    rule: RuleId,
    /// The production under construction.
    body: Vec<Use>,
}

/// What an item owes to the items around it.
#[derive(Clone, Copy, Default)]
struct Duty {
    starts: Starts,
    /// Whether its value is used.
    wanted: bool,
    field: Option<FieldId>,
}

/// What starts with an item.
#[derive(Clone, Copy, Default, PartialEq)]
struct Starts {
    node: bool,
    /// What the tree makes of that node, if it need not wait for the end.
    shape: Option<NodeShape>,
    spans: usize,
}

impl Starts {
    fn with_span(self, condition: bool) -> Self {
        Self { spans: self.spans + usize::from(condition), ..self }
    }
}

impl Lowering<'_> {
    fn rule(&mut self, id: RuleId) {
        self.rule = id;
        let publishes = self.publishes[id];
        let productions = self.grammar.rules[id].alternatives.iter().map(|alternative| {
            let shaping = self.shaping.as_ref();
            let mut shape = shaping.and_then(|it| it.shape(id, alternative));
            let foregone =
                shape.take_if(|&mut one| shaping.is_some_and(|it| it.is_foregone(id, one)));
            let starts = Starts { node: true, shape: foregone, spans: 0 }.with_span(publishes);
            let branch = self.branch(alternative.site, Way::Alternative, alternative.prefer);
            let production = self.production(branch, |this| {
                this.alternative(alternative, Duty { starts, wanted: true, field: None });
                if publishes {
                    this.compute(
                        Operation::Publish,
                        &[Builtin::Offset.id()],
                        None,
                        alternative.site,
                    );
                }
                this.make(shape, alternative.site);
                this.mark(Marker::Close(id), alternative.site);
            });
            Production { operator: alternative.operator, ..production }
        });
        self.bnf.nonterminals[nonterminal(id)].productions = productions.collect();
    }

    fn alternative(&mut self, alternative: &Alternative, duty: Duty) {
        let Alternative { site, items, .. } = alternative;
        let value = if duty.wanted { alternative.value } else { Value::None };
        let is_input = |item: &Item| match value {
            Value::None => false,
            Value::Action { .. } => item.field.is_some(),
            Value::Built { .. } | Value::Carried { .. } => item.carries,
        };
        let mut inputs: Vec<_> =
            items.iter().filter(|item| is_input(item)).map(|item| item.ty).collect();
        let is_text = matches!(value, Value::Carried { .. }) && inputs.is_empty();
        let is_token = is_text && matches!(&items[..], [Item { kind: ItemKind::Token(..), .. }]);
        let has_span = is_text && !is_token
            || matches!(
                value,
                Value::Action { spanned: true, .. } | Value::Built { spanned: true, .. }
            );

        let mut starts = duty.starts.with_span(has_span);
        if items.is_empty() {
            self.start(starts, Anchor::Ahead, *site);
        }
        for item in items {
            let field = alternative.field_of(item, duty.field);
            self.item(
                item,
                Duty {
                    starts: std::mem::take(&mut starts),
                    wanted: is_token || is_input(item),
                    field,
                },
            );
        }

        inputs.extend(has_span.then(|| Builtin::Offset.id()));
        match value {
            Value::None => {}
            Value::Action { action, .. } => {
                let ty = self.grammar.rules[self.rule].ty;
                self.compute(
                    Operation::Action(action),
                    &inputs,
                    Some(ty).filter(|&ty| ty != Builtin::Unit.id()),
                    *site,
                );
            }
            Value::Built { action, ty, .. } => {
                self.compute(Operation::Action(action), &inputs, Some(ty), *site);
            }
            Value::Carried { ty, convert } => {
                if has_span {
                    self.compute(Operation::Text, &inputs, Some(ty), *site);
                } else if inputs.len() > 1 {
                    self.compute(Operation::Tuple, &inputs, Some(ty), *site);
                }
                if let Some((action, to)) = convert {
                    self.compute(Operation::Action(action), &[ty], Some(to), *site);
                }
            }
        }
    }

    fn item(&mut self, item: &Item, duty: Duty) {
        let Item { site, ty, .. } = *item;
        let offset = Builtin::Offset.id();
        match &item.kind {
            ItemKind::Token(token, _) => {
                self.body.push(Use { symbol: Symbol::Terminal(*token), site });
                self.start(duty.starts, Anchor::Token, site);
                if let Some(field) = duty.field {
                    self.mark(Marker::NameToken(field), site);
                }
                if self.grammar.tokens[*token].payload.is_some() {
                    self.compute(Operation::Payload(*token), &[], Some(ty), site);
                    self.drop_unless(duty.wanted, item);
                } else if duty.wanted {
                    self.compute(Operation::TokenText, &[], Some(ty), site);
                }
            }
            ItemKind::Rule(rule) => {
                let operand = item.above.map(|level| self.bnf.operand(*rule, level));
                self.call(operand.unwrap_or(nonterminal(*rule)), site);
                if duty.starts.spans > 0 && !std::mem::replace(&mut self.publishes[*rule], true) {
                    self.waiting.push(*rule);
                }
                self.start(duty.starts, Anchor::Node, site);
                if let Some(field) = duty.field {
                    let name = self.shaping.as_ref().map(|it| it.name(*rule, field));
                    self.mark(name.unwrap_or(Marker::NameNode(field)), site);
                }
                if ty != Builtin::Unit.id() {
                    self.drop_unless(duty.wanted, item);
                } else if duty.wanted {
                    self.compute(Operation::Tuple, &[], Some(ty), site);
                }
            }
            ItemKind::Group(alternatives) => self.group(alternatives, site, duty),
            ItemKind::Repeat(repeat) if repeat.quantifier == Quantifier::Optional => {
                self.option(item, repeat, duty)
            }
            ItemKind::Repeat(repeat) => self.list(item, repeat, duty),
            ItemKind::Spanned(inner) | ItemKind::Commented(inner) => {
                let (operation, added) = match item.kind {
                    ItemKind::Spanned(_) => (Operation::Span, Builtin::Span.id()),
                    _ => (Operation::Comments, Builtin::Comments.id()),
                };
                self.item(inner, Duty { starts: duty.starts.with_span(duty.wanted), ..duty });
                if duty.wanted {
                    self.compute(operation, &[offset], Some(added), site);
                    self.compute(Operation::Tuple, &[inner.ty, added], Some(ty), site);
                }
            }
            ItemKind::Text(inner) => {
                self.item(
                    inner,
                    Duty { starts: duty.starts.with_span(duty.wanted), wanted: false, ..duty },
                );
                if duty.wanted {
                    self.compute(Operation::Text, &[offset], Some(ty), site);
                }
            }
            ItemKind::Unknown(_) => {
                let unknown = self.bnf.add(self.rule, Role::Unknown);
                self.call(unknown, site);
            }
        }
    }

    fn group(&mut self, alternatives: &[Alternative], site: Site, duty: Duty) {
        if let [only @ Alternative { prefer: None, .. }] = alternatives {
            return self.alternative(only, duty);
        }
        let helper = self.bnf.add(self.rule, Role::Helper);
        for alternative in alternatives {
            let branch = self.branch(alternative.site, Way::Alternative, alternative.prefer);
            let production = self.production(branch, |this| this.alternative(alternative, duty));
            self.bnf.nonterminals[helper].productions.push(production);
        }
        self.call(helper, site);
    }

    fn option(&mut self, item: &Item, repeat: &Repeat, duty: Duty) {
        let Item { site, ty, .. } = *item;
        let helper = self.bnf.add(self.rule, Role::Helper);
        let [enter, leave] = self.enter_and_leave(repeat, site);
        let present = self.production(enter, |this| {
            this.item(&repeat.item, duty);
            this.compute_if(duty.wanted, Operation::Some, &[repeat.item.ty], Some(ty), site);
        });
        let absent = self.production(leave, |this| {
            this.start(duty.starts, Anchor::Ahead, site);
            this.compute_if(duty.wanted, Operation::None, &[], Some(ty), site);
        });
        self.bnf.nonterminals[helper].productions = vec![present, absent];
        self.call(helper, site);
    }

    /// A list is the elements that it must have, and then a nonterminal for the rest.
    fn list(&mut self, item: &Item, repeat: &Repeat, duty: Duty) {
        let Item { site, ty, .. } = *item;
        let [enter, leave] = self.enter_and_leave(repeat, site);
        let count = match repeat.quantifier {
            Quantifier::Counted { least, most: Some(most) } => most - least,
            _ => 1 + usize::from(repeat.separator.is_some()),
        };
        let helpers = Vec::from_iter((0..count).map(|_| self.bnf.add(self.rule, Role::Helper)));
        let element = self.production(enter, |this| {
            this.item(&repeat.item, Duty { starts: Starts::default(), ..duty })
        });
        let stop = Production::new(Vec::new(), leave);
        let rest = match repeat.quantifier {
            Quantifier::Counted { most: Some(_), .. } => {
                self.chain(&helpers, &element, &stop, site)
            }
            _ => Some(self.cycle(&helpers, repeat, [&element, &stop], site)),
        };

        let (item, offset) = (repeat.item.ty, Builtin::Offset.id());
        let read = repeat.quantifier.least().min(1);
        if read == 0 {
            self.start(duty.starts, Anchor::Ahead, site);
        } else if duty.starts == Starts::default()
            || self.bnf.nonterminals.len() > limits::PRODUCTIONS
        {
            // Lowering the element twice at every level takes exponential time. Spans within one
            // another need that, but past the limit the grammar is refused anyway.
            self.body.extend(&element.body);
        } else {
            self.item(&repeat.item, duty);
        }
        self.compute_if(duty.wanted, Operation::ListStart { item, read }, &[], Some(offset), site);
        for _ in 1..repeat.quantifier.least() {
            self.body.extend(&element.body);
        }
        if let Some(rest) = rest {
            self.call(rest, site);
        }
        self.compute_if(duty.wanted, Operation::List { item }, &[offset], Some(ty), site);
    }

    /// The rest of `x*` and `x+` is `items = x items | ε`. That of `x ** s` is `items = x more | ε`, and
    /// that of `x ++ s` is `more = s x more | ε`; with a trailing separator, `more = s items | ε`.
    fn cycle(
        &mut self,
        helpers: &[NonterminalId],
        repeat: &Repeat,
        [element, stop]: [&Production; 2],
        site: Site,
    ) -> NonterminalId {
        let (items, more) = (helpers[0], helpers[helpers.len() - 1]);
        let mut appended = element.clone();
        appended.body.push(Use { symbol: Symbol::Nonterminal(more), site });
        if let Some(separator) = &repeat.separator {
            let [enter, _] = self.enter_and_leave(repeat, site);
            let separated = self.production(enter, |this| {
                this.item(separator, Duty::default());
                if repeat.trailing {
                    this.call(items, site)
                } else {
                    this.body.extend(&appended.body)
                }
            });
            self.bnf.nonterminals[more].productions = vec![separated, stop.clone()];
        }
        self.bnf.nonterminals[items].productions = vec![appended, stop.clone()];
        if repeat.quantifier.least() == 0 { items } else { more }
    }

    /// The rest of `x{1,3}` is `two = x one | ε`, where `one = x | ε`.
    fn chain(
        &mut self,
        helpers: &[NonterminalId],
        element: &Production,
        stop: &Production,
        site: Site,
    ) -> Option<NonterminalId> {
        for (index, &helper) in helpers.iter().enumerate() {
            let (mut turn, next) = (element.clone(), helpers.get(index + 1));
            turn.body.extend(next.map(|&next| Use { symbol: Symbol::Nonterminal(next), site }));
            self.bnf.nonterminals[helper].productions = vec![turn, stop.clone()];
        }
        helpers.first().copied()
    }

    fn enter_and_leave(&mut self, repeat: &Repeat, site: Site) -> [BranchId; 2] {
        [self.branch(site, Way::Enter, repeat.prefer), self.branch(site, Way::Leave, None)]
    }

    fn branch(&mut self, site: Site, way: Way, prefer: Option<Site>) -> BranchId {
        self.bnf.branches.intern(Branch { rule: self.rule, site, way, prefer })
    }

    fn production(&mut self, branch: BranchId, fill: impl FnOnce(&mut Self)) -> Production {
        let outer = std::mem::take(&mut self.body);
        fill(self);
        Production::new(std::mem::replace(&mut self.body, outer), branch)
    }

    fn start(&mut self, starts: Starts, anchor: Anchor, site: Site) {
        if starts.node {
            self.mark(Marker::Open(anchor), site);
            self.make(starts.shape, site);
        }
        for _ in 0..starts.spans {
            self.compute(Operation::Offset(anchor), &[], Some(Builtin::Offset.id()), site);
        }
    }

    fn make(&mut self, shape: Option<NodeShape>, site: Site) {
        if let Some(shape) = shape {
            self.mark(Marker::Make(shape), site);
        }
    }

    fn drop_unless(&mut self, wanted: bool, item: &Item) {
        self.compute_if(!wanted, Operation::Drop, &[item.ty], None, item.site);
    }

    fn compute_if(
        &mut self,
        condition: bool,
        operation: Operation,
        inputs: &[TypeId],
        output: Option<TypeId>,
        site: Site,
    ) {
        if condition {
            self.compute(operation, inputs, output, site);
        }
    }

    fn compute(
        &mut self,
        operation: Operation,
        inputs: &[TypeId],
        output: Option<TypeId>,
        site: Site,
    ) {
        self.mark(Marker::Value(Computation { operation, inputs: inputs.to_vec(), output }), site);
    }

    fn mark(&mut self, marker: Marker, site: Site) {
        self.body.push(Use { symbol: Symbol::Marker(self.bnf.markers.intern(marker)), site });
    }

    fn call(&mut self, nonterminal: NonterminalId, site: Site) {
        self.body.push(Use { symbol: Symbol::Nonterminal(nonterminal), site });
    }
}
