//! Running readings side by side up to what takes the next token, and dropping those that lose.

use super::lookup::{Lookup, Tokens};
use super::preferences::Preferences;
use super::reading::{self, Goal, Side, Walker};
use crate::automaton::positions::{Position, PositionId};
use crate::base::{Idx, Interner, sort_by};
use crate::data::automaton::Control;
use crate::data::bnf::{NonterminalId, Role, Symbol};
use crate::data::markers::MarkerId;
use crate::data::written::TokenId;

/// Moves walkers through the grammar.
pub struct Stepper<'a> {
    pub lookup: &'a Lookup<'a>,
    pub preferences: Preferences,
    /// The tokens on which all has gone the same since this was last set.
    pub alike: Tokens,
    /// Whether two readings have met since this was last cleared, with nothing to rank them.
    pub has_met: bool,
    /// The symbols passed so far, and the most that may be.
    pub work: usize,
    pub limit: usize,
}

impl<'a> Stepper<'a> {
    pub fn new(lookup: &'a Lookup<'a>) -> Self {
        let analysis = lookup.variants.analysis;
        let (preferences, alike) = (Preferences::new(analysis), analysis.sets.no_tokens());
        Self { lookup, preferences, alike, has_met: false, work: 0, limit: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.work > self.limit
    }

    /// The walkers of a state that their guards let see the token.
    pub fn start(&mut self, walkers: &[Walker], token: TokenId) -> Vec<Walker> {
        self.work += walkers.len();
        let (bnf, mut started) = (&self.lookup.variants.analysis.bnf, walkers.to_vec());
        started.retain(|Walker { reading, .. }| {
            !reading.guards.iter().any(|&guard| {
                matches!(&bnf.nonterminals[guard].role, Role::Guard(tokens) if self.divide(tokens, token))
            })
        });
        started
    }

    /// Runs each of `waiting` until it has a taker or returns, and adds it to `done` if it gets there.
    pub fn advance(&mut self, mut waiting: Vec<Walker>, token: TokenId, done: &mut Vec<Walker>) {
        while let Some(mut walker) = waiting.pop() {
            if self.run(&mut walker, token, &mut waiting) {
                done.push(walker);
            }
        }
        if done.len() > 1 && !self.is_spent() {
            self.work += self.preferences.pass_over_ended(done);
            self.meet(done);
        }
    }

    /// Returns whether the walker survives. Where it parts, the others go to `waiting`.
    fn run(&mut self, walker: &mut Walker, token: TokenId, waiting: &mut Vec<Walker>) -> bool {
        let lookup = self.lookup;
        let positions = &lookup.positions;
        walker.taker = None;
        while !self.is_spent() {
            let stack = &mut walker.reading.stack;
            let Some(position) = stack.pop() else { return true };
            self.work += 1;
            match positions.positions[position] {
                Position::Before(Symbol::Marker(marker), next) => {
                    let is_extended =
                        match (lookup.variants.control(marker), positions.positions[next]) {
                            (
                                Some(Control::AlternativeEnd(_)),
                                Position::Before(Symbol::Nonterminal(id), _),
                            ) => self.divide(lookup.variants.first(id), token),
                            _ => false,
                        };
                    self.pass(walker, marker, is_extended);
                    walker.reading.stack.push(next);
                }
                Position::End(chain) => match positions.continuation[chain] {
                    Some(next) => stack.push(next),
                    None if stack.is_empty() => return self.divide(&lookup.follow[chain], token),
                    None => {}
                },
                Position::Before(Symbol::Terminal(terminal), _) if terminal != token => {
                    self.alike.remove(terminal);
                    return false;
                }
                Position::Before(terminal @ Symbol::Terminal(_), next) => {
                    if !std::mem::take(&mut walker.has_peers) {
                        self.alike.clear();
                        self.alike.insert(token);
                    }
                    self.stop_before(walker, position, terminal, next);
                    return true;
                }
                Position::Before(callee @ Symbol::Nonterminal(id), next) => {
                    if positions.pushes(id, next) {
                        stack.push(next);
                        if !self.divide(&lookup.predictions[id].vanishes, token) {
                            walker.taker = Some(callee);
                            return self.divide(&lookup.predictions[id].takes, token);
                        }
                    }
                    if !self.expand(walker, id, token, waiting) {
                        return false;
                    }
                }
            }
        }
        false
    }

    /// Makes the terminal at `position` the walker's taker. If that is the end of input and a frame
    /// lies below, the walker returns instead, and takes the position with it.
    fn stop_before(
        &self,
        walker: &mut Walker,
        position: PositionId,
        terminal: Symbol,
        next: PositionId,
    ) {
        let end = Symbol::Terminal(self.lookup.variants.analysis.bnf.end);
        if terminal == end && walker.reading.goal != Goal::ONLY {
            walker.reading.stack.push(position);
        } else {
            walker.reading.stack.push(next);
            walker.taker = Some(terminal);
        }
    }

    /// Whether `tokens` has the token. Only those on its side stay alike.
    fn divide(&mut self, tokens: &Tokens, token: TokenId) -> bool {
        let is_member = tokens.contains(token);
        if is_member {
            self.alike.keep(tokens)
        } else {
            self.alike.subtract(tokens)
        }
        is_member
    }

    /// Sends the walker into the first expansion of `id` that the token predicts, and copies of it into
    /// the others. Returns whether there is one.
    pub fn expand(
        &mut self,
        walker: &mut Walker,
        id: NonterminalId,
        token: TokenId,
        waiting: &mut Vec<Walker>,
    ) -> bool {
        let cell = self.lookup.predictions[id].cell(token);
        self.alike.keep(&cell.tokens);
        walker.has_peers = cell.has_peers;
        let Some((&first, others)) = cell.expansions.split_first() else { return false };
        let is_fork = self.lookup.variants.all[id].is_ranked && !others.is_empty();
        let fork = is_fork.then(|| self.preferences.fresh_forks());
        for &other in others {
            self.work += 4 + (walker.reading.stack.len() + walker.markers.len()) / 16;
            let mut copy = walker.clone();
            if self.take(&mut copy, (id, other), fork, token) {
                waiting.push(copy);
            }
        }
        self.take(walker, (id, first), fork, token)
    }

    /// Sends the walker into one expansion, unless the operand that it has ended forbids that.
    fn take(
        &mut self,
        walker: &mut Walker,
        (id, index): (NonterminalId, usize),
        fork: Option<u32>,
        token: TokenId,
    ) -> bool {
        let lookup = self.lookup;
        let variant = &lookup.variants.all[id];
        let expansion = &variant.expansions[index];
        if !variant.admits(expansion, &mut walker.ended) {
            return false;
        }
        if let Some(barred) = &variant.barred {
            walker.must_be_carried |= self.divide(barred, token);
        }
        if let (None, Some(label)) = (walker.label, variant.label.or(expansion.label))
            && self.divide(lookup.variants.first(id), token)
        {
            walker.label = Some(label);
        }
        let reading = &mut walker.reading;
        if matches!(lookup.variants.role(id), Role::Guard(_))
            && !reading.guards.contains(&variant.original)
        {
            reading.guards.push(variant.original);
        }
        if let Some(tokens) = &expansion.runner_up
            && self.divide(tokens, token)
        {
            reading.rank.fall_behind();
        }
        match (expansion.branch, fork) {
            (Some(branch), Some(fork)) => {
                let (is_preferred, open) =
                    (expansion.is_preferred, Some((variant.original, reading.stack.len())));
                reading.sides.push(Side { fork, branch, is_preferred, open, is_extended: false });
            }
            (Some(branch), None) if variant.is_ranked => self.preferences.unrivalled.insert(branch),
            _ => {}
        }
        reading.stack.push(lookup.positions.starts[id][index]);
        true
    }

    /// `is_extended` says whether the loop of the rule, which alone can follow the end of an
    /// alternative, takes the token.
    fn pass(&self, walker: &mut Walker, marker: MarkerId, is_extended: bool) {
        let Some(Control::AlternativeEnd(id)) = self.lookup.variants.control(marker) else {
            return walker.markers.push(marker);
        };
        let height = walker.reading.stack.len();
        for side in &mut walker.reading.sides {
            if side.open.take_if(|open| open.0 == id && open.1 >= height).is_some() {
                side.is_extended = is_extended && !side.is_preferred;
            }
        }
    }

    /// Passes what must follow a match, so that a rule which ends with it is not pushed.
    pub fn pass_on(&mut self, walker: &mut Walker) {
        let positions = &self.lookup.positions;
        while let Some(top) = walker.reading.stack.last_mut() {
            self.work += 1;
            match positions.positions[*top] {
                Position::Before(Symbol::Marker(marker), next) if !self.lookup.waits(marker) => {
                    *top = next;
                    walker.markers.push(marker);
                }
                Position::End(chain) => match positions.continuation[chain] {
                    Some(next) => *top = next,
                    None if walker.reading.stack.len() > 1 => _ = walker.reading.stack.pop(),
                    None => return,
                },
                Position::Before(..) => return,
            }
        }
    }

    /// Follows the shortest way out, up to a terminal or the return.
    pub fn leave(&mut self, walker: &mut Walker) {
        let (variants, positions) = (self.lookup.variants, &self.lookup.positions);
        walker.taker = None;
        while let Some(position) = walker.reading.stack.pop().filter(|_| !self.is_spent()) {
            self.work += 1;
            let next = match positions.positions[position] {
                Position::End(chain) => positions.continuation[chain],
                Position::Before(Symbol::Marker(marker), next) => {
                    self.pass(walker, marker, false);
                    Some(next)
                }
                Position::Before(Symbol::Nonterminal(id), next) => {
                    walker.reading.stack.extend(positions.pushes(id, next).then_some(next));
                    Some(positions.starts[id][variants.all[id].shortest])
                }
                Position::Before(terminal, next) => {
                    return self.stop_before(walker, position, terminal, next);
                }
            };
            walker.reading.stack.extend(next);
        }
    }

    /// Readings with the same things left to read *meet*: they can never be told apart, so one stays.
    pub fn meet(&mut self, walkers: &mut Vec<Walker>) {
        if walkers.len() < 2 {
            return;
        }
        self.work += 4 * walkers.len();
        let (mut known, mut numbers) = (Interner::<usize, _>::default(), Vec::new());
        for Walker { reading, taker, .. } in walkers.iter() {
            let mut left = Vec::with_capacity(reading.stack.len());
            for &position in &reading.stack {
                if self.lookup.remainders[position].index() != 0 {
                    left.push(self.lookup.remainders[position]);
                }
            }
            numbers.push(known.intern((reading.goal, *taker, left)));
        }
        if known.len() == walkers.len() {
            return;
        }
        let mut meetings = vec![Vec::new(); known.len()];
        walkers.drain(..).zip(numbers).for_each(|(walker, number)| meetings[number].push(walker));
        for mut met in meetings {
            let winner = if met.len() == 1 { Some(0) } else { self.preferences.winner(&met) };
            self.has_met |= winner.is_none();
            walkers.push(met.swap_remove(winner.unwrap_or(0)));
        }
    }

    /// Gives equal sets of readings one spelling.
    pub fn normalise(&mut self, walkers: &mut [Walker]) {
        fn key(walker: &Walker) -> (Goal, Option<Option<NonterminalId>>, &[PositionId]) {
            (walker.reading.goal, walker.taker.map(reading::callee), &walker.reading.stack)
        }
        if walkers.len() > 1 {
            sort_by(walkers, |a, b| key(a).cmp(&key(b)));
        }
        self.preferences.normalise(walkers);
    }
}
