//! Two parsers side by side from one cell, in search of an input that is lost or ambiguous.
//!
//! For a lost input, the loser takes the production that lost the cell, and the winner follows the
//! table. An input that only the loser can go on with is likely to be lost. For an ambiguous input,
//! the two take different productions of the cell, and come to the same stack. Either way an input is
//! only proposed, and the caller checks it.
//!
//! What surrounds the cell's nonterminal is left open, and chosen once a parser reaches its end. So
//! one search covers every context. States with the shortest sentences come first.
//!
//! In a deferred choice, the loser is only given up where the winner goes on after it has ended. So
//! each stack has a marker at the end of its alternative, and the winner's stays until that happens.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::{Bits, Idx, IndexVec, Interner, graph};
use crate::data::analysis::{Analysis, Loss, Place, Table};
use crate::data::bnf::{NonterminalId, Symbol, Use};
use crate::data::fuel::Fuel;
use crate::data::markers::MarkerId;
use crate::data::sentences::{self, Tokens};
use crate::data::written::TokenId;

/// Checking an input counts as this many states.
const CHECK_COST: usize = 10;

/// The work of adding a state, beside that for each of its symbols.
const STATE_WORK: usize = 20;

/// Other contexts are tried before longer ways out of one.
const DELAY_AFTER_CUT: u64 = 2;

/// Says what an input shows, given its entry point.
pub type Check<'a, T> = &'a dyn Fn(NonterminalId, Tokens) -> Option<T>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sought {
    Loss,
    Ambiguity,
}

#[derive(Clone)]
struct State {
    /// What the stacks are the rest of; `None` once that is the whole input.
    root: Option<NonterminalId>,
    entry: NonterminalId,
    /// All that has been read of the root.
    tokens: Tokens,
    /// What the next token may be.
    ahead: Bits<TokenId>,
    /// With the top last.
    loser: Vec<Use>,
    /// `None` if it refuses the next token.
    winner: Option<Vec<Use>>,
    /// It waits as if its sentence had this many more tokens.
    delay: u64,
}

/// A place where a nonterminal is used.
#[derive(Clone, Copy)]
struct Context<'a> {
    head: NonterminalId,
    before: &'a [Use],
    after: &'a [Use],
}

/// What tells states apart: the root, the stacks and the tokens ahead.
type Key = (Option<NonterminalId>, Vec<Option<Symbol>>, Vec<u16>);

pub struct Pairs<'a> {
    analysis: &'a Analysis,
    unsettled: &'a Table,
    contexts: IndexVec<NonterminalId, Vec<Context<'a>>>,
    /// The fewest tokens around each nonterminal in a sentence.
    around: IndexVec<NonterminalId, u64>,
    /// Greater for a nonterminal than for those that it can start with.
    height: IndexVec<NonterminalId, usize>,
    any_token: Bits<TokenId>,
    sought: Sought,
    work: usize,
    seen: Interner<usize, Key>,
    /// The shortest sentence with which each of those was reached.
    costs: Vec<u64>,
    states: Vec<Option<State>>,
    waiting: BinaryHeap<Reverse<(u64, usize)>>,
}

impl<'a> Pairs<'a> {
    pub fn new(analysis: &'a Analysis, unsettled: &'a Table) -> Self {
        let Analysis { bnf, sets, reachable, .. } = analysis;
        let mut contexts = bnf.nonterminals.map(|_| Vec::new());
        for &head in reachable {
            for production in &bnf.nonterminals[head].productions {
                for (position, symbol) in production.body.iter().enumerate() {
                    let (before, after) = production.body.split_at(position);
                    let Some(id) = symbol.nonterminal() else { continue };
                    contexts[id].push(Context { head, before, after: &after[1..] });
                }
            }
        }
        let mut height = bnf.nonterminals.map(|_| 0);
        for (rank, members) in graph::components(&sets.corners).iter().enumerate() {
            members.iter().for_each(|&id| height[id] = rank + 1);
        }
        let (around, any_token) = (around(analysis), Bits::full(bnf.end.index() + 1));
        let (seen, costs, states, waiting) = Default::default();
        Self {
            analysis,
            unsettled,
            contexts,
            around,
            height,
            any_token,
            sought: Sought::Loss,
            work: 0,
            seen,
            costs,
            states,
            waiting,
        }
    }

    /// Starts at the cells that a production has lost.
    pub fn start_at_losses(&mut self, losses: &[Loss]) {
        self.restart(Sought::Loss);
        let Analysis { bnf, sets, .. } = self.analysis;
        for (index, &Loss { loser: place @ (id, production), .. }) in losses.iter().enumerate() {
            if losses[..index].iter().any(|earlier| earlier.loser == place) {
                continue;
            }
            let mut ahead = sets.no_tokens();
            losses.iter().filter(|it| it.loser == place).for_each(|it| ahead.insert(it.token));
            let loser = stacked(&bnf.nonterminals[id].productions[production].body);
            let winner = vec![symbol(Symbol::Nonterminal(id))];
            self.add(State::new(id, ahead, loser, winner));
        }
    }

    /// Starts at the deferred choices between these productions and those that are not preferred.
    pub fn start_against(&mut self, winners: &[Place]) {
        self.restart(Sought::Loss);
        let Analysis { bnf, table, .. } = self.analysis;
        for &(id, winner) in winners {
            let productions = &bnf.nonterminals[id].productions;
            let marked = |index: usize| {
                let mut stack = stacked(&productions[index].body);
                let last = stack.first().and_then(Use::nonterminal);
                let goes_on = last.is_some_and(|it| bnf.nonterminals[it].role.is_loop());
                stack.insert(usize::from(goes_on), symbol(Symbol::Marker(MarkerId::new(0))));
                stack
            };
            for (index, production) in productions.iter().enumerate() {
                if bnf.branches[production.branch()].prefer.is_none() {
                    let ahead = table[id][winner].and(&table[id][index]);
                    self.add(State::new(id, ahead, marked(index), marked(winner)));
                }
            }
        }
    }

    /// Starts at two productions that share a token, to find an input that can take both.
    pub fn start_at_choice(&mut self, id: NonterminalId, [a, b]: [usize; 2]) {
        self.restart(Sought::Ambiguity);
        let Analysis { bnf, table, .. } = self.analysis;
        let stack = |index: usize| stacked(&bnf.nonterminals[id].productions[index].body);
        self.add(State::new(id, table[id][a].and(&table[id][b]), stack(a), stack(b)));
    }

    fn restart(&mut self, sought: Sought) {
        (self.seen, self.costs, self.states, self.waiting) = Default::default();
        self.sought = sought;
    }

    /// Whether there is no state left to visit.
    pub fn is_exhausted(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Visits up to so many states.
    pub fn find<T>(&mut self, states: usize, fuel: &Fuel, check: Check<'_, T>) -> Option<T> {
        let mut visited = 0;
        while visited < states && fuel.spend(std::mem::take(&mut self.work)) {
            let Reverse((_, index)) = self.waiting.pop()?;
            let state = self.states[index].take().expect("a state waits once");
            visited += 1;
            let Some((entry, tokens)) = self.step(state) else { continue };
            visited += CHECK_COST;
            self.work += 4 * (STATE_WORK + tokens.len());
            if let found @ Some(_) = check(entry, tokens) {
                return found;
            }
        }
        None
    }

    /// Adds the states that follow one, or gives the input that it proposes, with its entry point.
    fn step(&mut self, mut state: State) -> Option<(NonterminalId, Tokens)> {
        let height = |top: &Use| top.nonterminal().map_or(0, |id| self.height[id]);
        let loser = state.loser.last().copied();
        let winner = state.winner.as_ref().and_then(|stack| stack.last().copied());
        match (loser, winner) {
            _ if state.has_met() && state.ahead == self.any_token => return self.complete(state),
            (Some(Use { symbol: Symbol::Marker(_), .. }), _) => {
                state.loser.pop();
                self.add(state);
            }
            (_, Some(Use { symbol: Symbol::Marker(_), .. })) => {}
            (Some(a), Some(b)) if a.symbol == b.symbol => return self.pass(state, a),
            (Some(a), b) if height(&a) > b.as_ref().map_or(0, height) => self.expand_loser(state),
            (_, Some(Use { symbol: Symbol::Nonterminal(id), .. })) => self.expand_winner(state, id),
            (None, _) => self.widen(&state),
            (Some(Use { symbol: Symbol::Terminal(token), .. }), _)
                if state.ahead.contains(token) =>
            {
                if state.winner.as_ref().is_some_and(Vec::is_empty) {
                    state.ahead = self.analysis.sets.first_of(loser.as_slice());
                    self.widen(&state);
                } else if !state.is_undecided() && self.sought == Sought::Loss {
                    return self.complete(state);
                }
            }
            _ => {}
        }
        None
    }

    /// Both parsers read the same symbol, so one way to read it is as good as any other.
    /// If that is where the loser is given up, its shortest way out is proposed.
    fn pass(&mut self, mut state: State, top: Use) -> Option<(NonterminalId, Tokens)> {
        let sets = &self.analysis.sets;
        state.loser.pop();
        state.winner.as_mut().map(Vec::pop);
        self.work += 2 * STATE_WORK;
        let mut starts = sets.first_of(&[top]);
        if sets.can_vanish(&[top]) {
            let mut empty = state.clone();
            empty.ahead.subtract(&starts);
            self.add(empty);
        }
        starts.keep(&state.ahead);
        let shortest = sentences::shortest_sentence(self.analysis, &[top]);
        let fits =
            |tokens: &Tokens| matches!(tokens[..], [Some(first), ..] if starts.contains(first));
        let other = || sentences::starting_with(self.analysis, &[top], starts.iter().next()?);
        state.tokens.extend(shortest.filter(fits).or_else(other)?);
        state.ahead = self.any_token.clone();
        let mut proposal = None;
        if state.is_undecided() && !has_marker(&state.loser) {
            state.winner.iter_mut().for_each(|it| it.retain(|it| it.marker().is_none()));
            state.delay = DELAY_AFTER_CUT;
            proposal = self.complete(state.clone());
        }
        self.add(state);
        proposal
    }

    fn expand_loser(&mut self, mut state: State) {
        let Some(id) = state.loser.pop().and_then(|top| top.nonterminal()) else { return };
        let productions = &self.analysis.bnf.nonterminals[id].productions;
        for (production, tokens) in productions.iter().zip(&self.unsettled[id]) {
            if tokens.intersects(&state.ahead) {
                let mut next = state.clone();
                next.ahead.keep(tokens);
                next.loser.extend(stacked(&production.body));
                self.add(next);
            }
        }
    }

    fn expand_winner(&mut self, state: State, id: NonterminalId) {
        let Analysis { bnf, table, .. } = self.analysis;
        let mut refusing = State { winner: None, ..state.clone() };
        for (production, tokens) in bnf.nonterminals[id].productions.iter().zip(&table[id]) {
            if tokens.intersects(&state.ahead) {
                let mut next = state.clone();
                next.ahead.keep(tokens);
                if let Some(stack) = &mut next.winner {
                    stack.pop();
                    stack.extend(stacked(&production.body));
                }
                self.add(next);
                refusing.ahead.subtract(tokens);
            }
        }
        if !state.is_undecided() && self.sought == Sought::Loss {
            self.add(refusing);
        }
    }

    /// A stack is empty, so each place where the root is used gives a state.
    fn widen(&mut self, state: &State) {
        let Some(root) = state.root else { return };
        let bnf = &self.analysis.bnf;
        if bnf.entries.contains(&root) {
            let whole = State { root: None, entry: root, ..state.clone() };
            self.add(whole.followed_by(&[symbol(Symbol::Terminal(bnf.end))]));
        }
        for index in 0..self.contexts[root].len() {
            if let Some(wider) = self.within(state.clone(), self.contexts[root][index]) {
                self.add(wider);
            }
        }
    }

    fn within(&self, state: State, Context { head, before, after }: Context) -> Option<State> {
        let mut tokens = sentences::shortest_sentence(self.analysis, before)?;
        tokens.extend(&state.tokens);
        Some(State { root: Some(head), entry: head, tokens, ..state }.followed_by(after))
    }

    /// The shortest sentence in which the loser goes on from here.
    fn complete(&self, mut state: State) -> Option<(NonterminalId, Tokens)> {
        let bnf = &self.analysis.bnf;
        // A context that adds no token can lead in a circle.
        let mut is_passed = bnf.nonterminals.map(|_| false);
        while let Some(root) = state.root.filter(|root| !bnf.entries.contains(root)) {
            is_passed[root] = true;
            let cost = |it: &&Context| {
                let own = length(self.analysis, it.before) + length(self.analysis, it.after);
                self.around[it.head].saturating_add(own)
            };
            let contexts = self.contexts[root].iter().filter(|it| !is_passed[it.head]);
            state = self.within(state, *contexts.min_by_key(cost)?)?;
        }
        state.loser.reverse();
        state.tokens.extend(sentences::shortest_sentence(self.analysis, &state.loser)?);
        state.tokens.pop_if(|last| *last == Some(bnf.end));
        Some((state.entry, state.tokens))
    }

    fn add(&mut self, state: State) {
        let size = state.loser.len() + state.winner.as_ref().map_or(0, Vec::len);
        self.work += STATE_WORK + 2 * size + state.tokens.len() / 4;
        // With equal stacks, the parsers agree on all that is to come.
        if state.ahead.is_empty() || self.sought == Sought::Loss && state.has_met() {
            return;
        }
        let symbols = |stack: &[Use]| Vec::from_iter(stack.iter().map(|it| Some(it.symbol)));
        let (mut stacks, winner) = (symbols(&state.loser), state.winner.as_deref().map(symbols));
        stacks.extend(winner.into_iter().flat_map(|winner| [vec![None], winner].concat()));
        // A third reading may save an input, and whether there is one depends on how that starts.
        if state.is_undecided() {
            stacks.push(state.tokens.first().copied().flatten().map(Symbol::Terminal));
        }
        let own = state.delay + state.tokens.len() as u64 + length(self.analysis, &state.loser);
        let cost = state.root.map_or(own, |root| self.around[root].saturating_add(own + 1));
        let seen = self.seen.intern((state.root, stacks, state.ahead.words()));
        self.costs.resize(self.seen.len(), u64::MAX);
        if cost < self.costs[seen] {
            self.costs[seen] = cost;
            self.waiting.push(Reverse((cost, self.states.len())));
            self.states.push(Some(state));
        }
    }
}

impl State {
    fn new(id: NonterminalId, ahead: Bits<TokenId>, loser: Vec<Use>, winner: Vec<Use>) -> Self {
        let (root, winner) = (Some(id), Some(winner));
        Self { root, entry: id, tokens: Vec::new(), ahead, loser, winner, delay: 0 }
    }

    /// Whether the two have the same left to read.
    fn has_met(&self) -> bool {
        self.winner.as_ref().is_some_and(|winner| {
            winner.len() == self.loser.len()
                && winner.iter().zip(&self.loser).all(|(a, b)| a.symbol == b.symbol)
        })
    }

    /// Whether the parser still follows both.
    fn is_undecided(&self) -> bool {
        self.winner.as_deref().is_some_and(has_marker)
    }

    fn followed_by(mut self, symbols: &[Use]) -> Self {
        for stack in [&mut self.loser].into_iter().chain(&mut self.winner) {
            stack.splice(..0, stacked(symbols));
        }
        self
    }
}

fn around(analysis: &Analysis) -> IndexVec<NonterminalId, u64> {
    let bnf = &analysis.bnf;
    let mut around = bnf.nonterminals.map(|_| u64::MAX);
    let mut waiting = BinaryHeap::from_iter(bnf.entries.iter().map(|id| Reverse((0, id.index()))));
    while let Some(Reverse((distance, index))) = waiting.pop() {
        let head = NonterminalId::new(index);
        if around[head] != u64::MAX {
            continue;
        }
        around[head] = distance;
        for production in &bnf.nonterminals[head].productions {
            let whole = distance + length(analysis, &production.body);
            for symbol in &production.body {
                let others = whole.saturating_sub(length(analysis, &[*symbol]));
                waiting.extend(symbol.nonterminal().map(|id| Reverse((others, id.index()))));
            }
        }
    }
    around
}

/// The length of the shortest sentence, or one too great to matter but safe to add.
fn length(analysis: &Analysis, symbols: &[Use]) -> u64 {
    const ENDLESS: u64 = 1 << 32;
    sentences::length(analysis, symbols).map_or(ENDLESS, |length| length.min(ENDLESS))
}

fn has_marker(stack: &[Use]) -> bool {
    stack.iter().any(|symbol| symbol.marker().is_some())
}

fn stacked(body: &[Use]) -> Vec<Use> {
    body.iter().rev().filter(|symbol| symbol.marker().is_none()).copied().collect()
}

fn symbol(symbol: Symbol) -> Use {
    Use { symbol, site: Default::default() }
}
