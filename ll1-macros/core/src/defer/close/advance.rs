//! Running readings side by side up to what takes the next token, and dropping those that lose.

use super::chart::{Chart, Skeleton, Tokens};
use super::reading::{Mark, Origin, Thread};
use crate::automaton::positions::{Position, PositionId};
use crate::base::{Idx, Map};
use crate::data::automaton::Control;
use crate::data::bnf::{NonterminalId, Symbol};
use crate::data::deferral::Ranked;
use crate::data::markers::MarkerId;
use crate::data::written::TokenId;
use crate::defer::net::Loop;

/// More contests than any state holds.
const CONTESTS: u32 = 1 << 10;

pub struct Runner<'a> {
    pub chart: &'a Chart<'a>,
    /// The tokens on which all has gone the same since this was last set.
    pub alike: Tokens,
    /// Whether two readings have met since this was last cleared, with nothing to rank them.
    pub is_ambiguous: bool,
    /// The branches whose `#[prefer]` has dropped a reading.
    pub ranked: Vec<Ranked>,
    /// The symbols passed so far, and the most that may be.
    pub work: usize,
    pub budget: usize,
    contests: u32,
}

impl<'a> Runner<'a> {
    pub fn new(chart: &'a Chart<'a>, budget: usize) -> Self {
        let alike = chart.net.analysis.sets.no_tokens();
        let (is_ambiguous, ranked) = (false, Vec::new());
        Self { chart, alike, is_ambiguous, ranked, work: 0, budget, contests: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.work > self.budget
    }

    /// An attempt that has failed goes on for a while, to find its other faults too.
    pub fn wind_down(&mut self) {
        self.budget = self.budget.min(2 * self.work + self.budget / 20);
    }

    /// The first of some numbers that no contest of this step has.
    pub fn fresh_contests(&mut self) -> u32 {
        self.contests = (self.contests + CONTESTS) % (1 << 31);
        CONTESTS + self.contests
    }

    /// Runs each of `waiting` until it has a head or returns, and adds it to `done` if it gets there.
    pub fn advance(&mut self, mut waiting: Vec<Thread>, token: TokenId, done: &mut Vec<Thread>) {
        while let Some(mut thread) = waiting.pop().filter(|_| !self.is_spent()) {
            if self.run(&mut thread, token, &mut waiting) {
                done.push(thread);
            }
        }
        self.drop_ended(done);
        self.drop_doubles(done);
    }

    /// Returns whether the thread survives. Where it parts, the others go to `waiting`.
    fn run(&mut self, thread: &mut Thread, token: TokenId, waiting: &mut Vec<Thread>) -> bool {
        let chart = self.chart;
        let positions = &chart.positions;
        thread.head = None;
        while let Some(position) = thread.reading.stack.pop().filter(|_| !self.is_spent()) {
            self.work += 1;
            let stack = &mut thread.reading.stack;
            match positions.positions[position] {
                Position::Before(Symbol::Marker(marker), next) => {
                    let is_extended = match (chart.net.control(marker), positions.positions[next]) {
                        (Some(Control::Seal(_)), Position::Before(Symbol::Nonterminal(id), _)) => {
                            self.divide(chart.net.first(id), token)
                        }
                        _ => false,
                    };
                    self.pass(thread, marker, is_extended);
                    thread.reading.stack.push(next);
                }
                Position::End(frame) => match positions.continuation[frame] {
                    Some(next) => stack.push(next),
                    None if stack.is_empty() => return self.divide(&chart.follow[frame], token),
                    None => {}
                },
                Position::Before(Symbol::Terminal(terminal), _) if terminal != token => {
                    self.alike.remove(terminal);
                    return false;
                }
                Position::Before(head @ Symbol::Terminal(_), next) => {
                    self.alike = chart.net.analysis.sets.no_tokens();
                    self.alike.insert(token);
                    self.stop_before(thread, position, head, next);
                    return true;
                }
                Position::Before(head @ Symbol::Nonterminal(id), next) => {
                    if positions.pushes(id, next) {
                        stack.push(next);
                        if !self.divide(&chart.calls[id].vanishes, token) {
                            thread.head = Some(head);
                            return self.divide(&chart.calls[id].takes, token);
                        }
                    }
                    if !self.expand(thread, id, token, waiting) {
                        return false;
                    }
                }
            }
        }
        !self.is_spent()
    }

    /// Makes the terminal at `position` the thread's head. If that is the end of input and a frame
    /// lies below, the thread returns instead, and takes the position with it.
    fn stop_before(
        &self,
        thread: &mut Thread,
        position: PositionId,
        terminal: Symbol,
        next: PositionId,
    ) {
        let end = Symbol::Terminal(self.chart.net.analysis.bnf.end);
        if terminal == end && thread.reading.origin != Origin::ONLY {
            thread.reading.stack.push(position);
        } else {
            thread.reading.stack.push(next);
            thread.head = Some(terminal);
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

    /// Sends the thread into the first way of `id` that the token predicts, and copies of it into
    /// the others. Returns whether there is one.
    pub fn expand(
        &mut self,
        thread: &mut Thread,
        id: NonterminalId,
        token: TokenId,
        waiting: &mut Vec<Thread>,
    ) -> bool {
        let chart = self.chart;
        let (head, choice) = (&chart.net.heads[id], chart.calls[id].choice(token));
        self.alike.keep(&choice.tokens);
        let is_ranked = head.is_ranked && choice.ways.len() > 1;
        let contest = is_ranked.then(|| self.fresh_contests());
        let starts = chart.net.first(id);
        let mut take = |thread: &mut Thread, index: usize| {
            let way = &head.ways[index];
            let Some(bar) = Loop::bar_after(head.operators, way, thread.bar) else { return false };
            thread.bar = bar;
            if let (None, Some(label)) = (thread.label, head.label.or(way.label))
                && self.divide(starts, token)
            {
                thread.label = Some(label);
            }
            let reading = &mut thread.reading;
            if let Some(contest) = contest {
                let open = Some((head.original, reading.stack.len()));
                reading.marks.push(Mark {
                    contest,
                    preferred: way.preferred,
                    open,
                    is_extended: false,
                });
            }
            reading.stack.push(chart.positions.starts[id][index]);
            true
        };
        let Some((&first, others)) = choice.ways.split_first() else { return false };
        for &other in others {
            let mut copy = thread.clone();
            if take(&mut copy, other) {
                waiting.push(copy);
            }
        }
        take(thread, first)
    }

    /// `is_extended` says whether the loop of the rule, which alone can follow a seal, takes the token.
    fn pass(&self, thread: &mut Thread, marker: MarkerId, is_extended: bool) {
        let Some(Control::Seal(id)) = self.chart.net.control(marker) else {
            return thread.markers.push(marker);
        };
        let height = thread.reading.stack.len();
        for mark in &mut thread.reading.marks {
            if mark.open.take_if(|open| open.0 == id && open.1 >= height).is_some() {
                mark.is_extended = is_extended && mark.preferred.is_none();
            }
        }
    }

    /// Passes what must follow a match, so that a rule which ends with it is not pushed.
    pub fn pass_on(&mut self, thread: &mut Thread) {
        let positions = &self.chart.positions;
        while let Some(top) = thread.reading.stack.last_mut() {
            self.work += 1;
            match positions.positions[*top] {
                Position::Before(Symbol::Marker(marker), next) if !self.chart.waits(marker) => {
                    *top = next;
                    thread.markers.push(marker);
                }
                Position::End(frame) => match positions.continuation[frame] {
                    Some(next) => *top = next,
                    None if thread.reading.stack.len() > 1 => _ = thread.reading.stack.pop(),
                    None => return,
                },
                Position::Before(..) => return,
            }
        }
    }

    /// Follows the shortest way out, up to a terminal or the return.
    pub fn leave(&mut self, thread: &mut Thread) {
        let (net, positions) = (self.chart.net, &self.chart.positions);
        thread.head = None;
        while let Some(position) = thread.reading.stack.pop().filter(|_| !self.is_spent()) {
            self.work += 1;
            let next = match positions.positions[position] {
                Position::End(frame) => positions.continuation[frame],
                Position::Before(Symbol::Marker(marker), next) => {
                    self.pass(thread, marker, false);
                    Some(next)
                }
                Position::Before(Symbol::Nonterminal(id), next) => {
                    thread.reading.stack.extend(positions.pushes(id, next).then_some(next));
                    Some(positions.starts[id][net.heads[id].shortest])
                }
                Position::Before(terminal, next) => {
                    return self.stop_before(thread, position, terminal, next);
                }
            };
            thread.reading.stack.extend(next);
        }
    }

    /// A preferred alternative goes on where another has ended.
    fn drop_ended(&mut self, threads: &mut Vec<Thread>) {
        let mut index = 0;
        while let Some(loser) = threads.get(index).map(|it| &it.reading) {
            let goes_on = |own: &Mark, other: &Mark| {
                own.open.is_some() && other.open.is_none() && !other.is_extended
            };
            let mut takers = threads.iter().filter(|it| it.head.is_some());
            let is_marked = !loser.marks.is_empty();
            match is_marked
                .then(|| takers.find_map(|it| it.reading.beats(loser, goes_on)))
                .flatten()
            {
                Some(branch) => {
                    self.note(Ranked { branch, cuts: true });
                    threads.remove(index);
                }
                None => index += 1,
            }
        }
    }

    /// Readings with the same things left to read can never be told apart, so one of them stays.
    pub fn drop_doubles(&mut self, threads: &mut Vec<Thread>) {
        if threads.len() < 2 {
            return;
        }
        self.work += 4 * threads.len();
        let (mut groups, mut known) = (Vec::<Vec<Thread>>::new(), Map::default());
        for thread in threads.drain(..) {
            let mut left = Vec::with_capacity(thread.reading.stack.len());
            for &position in &thread.reading.stack {
                if self.chart.skeletons[position] != Skeleton::new(0) {
                    left.push(self.chart.skeletons[position]);
                }
            }
            let group =
                *known.entry((thread.reading.origin, thread.head, left)).or_insert(groups.len());
            match groups.get_mut(group) {
                Some(group) => group.push(thread),
                None => groups.push(vec![thread]),
            }
        }
        for mut group in groups {
            let winner = if group.len() == 1 { 0 } else { self.winner(&group) };
            threads.push(group.swap_remove(winner));
        }
    }

    fn winner(&mut self, group: &[Thread]) -> usize {
        for (index, own) in group.iter().enumerate() {
            let others = group.iter().enumerate().filter(|other| other.0 != index);
            let wins = others.map(|(_, other)| own.reading.beats(&other.reading, |_, _| true));
            if let Some(branches) = wins.collect::<Option<Vec<_>>>() {
                branches.into_iter().for_each(|branch| self.note(Ranked { branch, cuts: false }));
                return index;
            }
        }
        self.is_ambiguous = true;
        0
    }

    fn note(&mut self, ranked: Ranked) {
        if !self.ranked.contains(&ranked) {
            self.ranked.push(ranked);
        }
    }
}
