//! Earley's recogniser, for any context-free grammar in which every nonterminal has a sentence.

use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Terminal(usize),
    Nonterminal(usize),
}

/// The bodies of each nonterminal.
pub type Productions = Vec<Vec<Vec<Symbol>>>;

/// The terminal that ends the input.
pub const END: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    head: usize,
    body: usize,
    dot: usize,
    origin: usize,
}

pub struct Earley {
    productions: Productions,
    chart: Vec<BTreeSet<Item>>,
}

impl Earley {
    pub fn new(productions: &Productions, start: usize) -> Self {
        let mut earley = Self { productions: productions.clone(), chart: Vec::new() };
        earley.productions.push(vec![vec![Symbol::Nonterminal(start), Symbol::Terminal(END)]]);
        earley.close(vec![Item { head: productions.len(), body: 0, dot: 0, origin: 0 }]);
        earley
    }

    /// The terminals with which some sentence goes on.
    pub fn expected(&self) -> BTreeSet<usize> {
        let terminal = |item: &Item| match self.next(item)? {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        };
        self.chart[self.chart.len() - 1].iter().filter_map(terminal).collect()
    }

    /// Reads a terminal, if it is expected.
    pub fn take(&mut self, terminal: usize) -> bool {
        let moved = self.advance(self.chart.len() - 1, Symbol::Terminal(terminal));
        let is_expected = !moved.is_empty();
        if is_expected {
            self.close(moved);
        }
        is_expected
    }

    /// Whether a sentence starts with these terminals.
    pub fn takes_all(mut self, terminals: impl IntoIterator<Item = usize>) -> bool {
        terminals.into_iter().all(|terminal| self.take(terminal))
    }

    fn next(&self, item: &Item) -> Option<Symbol> {
        self.productions[item.head][item.body].get(item.dot).copied()
    }

    fn advance(&self, column: usize, symbol: Symbol) -> Vec<Item> {
        let waiting = self.chart[column].iter().filter(|item| self.next(item) == Some(symbol));
        waiting.map(|item| Item { dot: item.dot + 1, ..*item }).collect()
    }

    fn close(&mut self, mut waiting: Vec<Item>) {
        let (here, mut vanished) = (self.chart.len(), BTreeSet::new());
        self.chart.push(BTreeSet::new());
        while let Some(item) = waiting.pop() {
            if !self.chart[here].insert(item) {
                continue;
            }
            match self.next(&item) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(head)) => {
                    let bodies = 0..self.productions[head].len();
                    waiting.extend(bodies.map(|body| Item { head, body, dot: 0, origin: here }));
                    if vanished.contains(&head) {
                        waiting.push(Item { dot: item.dot + 1, ..item });
                    }
                }
                None => {
                    vanished.extend((item.origin == here).then_some(item.head));
                    waiting.extend(self.advance(item.origin, Symbol::Nonterminal(item.head)));
                }
            }
        }
    }
}
