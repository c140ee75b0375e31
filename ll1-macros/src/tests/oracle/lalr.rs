//! Bison's parser, by the textbook: the LR(1) states, merged by their cores, and settled by yacc's rules.
//! It tries every action of a conflict that is left.

use std::collections::{BTreeMap, BTreeSet};

use super::earley::{END, Productions, Symbol};
use super::levelled::Levelled;
use super::sentences::Script;

/// A rule, an alternative, and the place of the dot.
type Item = (usize, usize, usize);
type State = BTreeMap<Item, BTreeSet<usize>>;

#[derive(Default)]
struct Row {
    shifts: BTreeMap<usize, usize>,
    gotos: BTreeMap<usize, usize>,
    /// A token, and a rule and alternative that end before it.
    reductions: BTreeSet<(usize, usize, usize)>,
}

pub struct Lalr {
    productions: Productions,
    rows: Vec<Row>,
    /// The conflicts that levels have settled, and those that the default has.
    pub settled: usize,
    pub defaulted: usize,
}

/// The states of a parser, each with the script of the symbol that led there.
pub type Stack = Vec<(usize, Script)>;

impl Lalr {
    pub fn new(grammar: &Levelled) -> Self {
        let mut productions = grammar.model.productions();
        productions.push(vec![vec![Symbol::Nonterminal(0), Symbol::Terminal(END)]]);
        let mut lalr = Self { productions, rows: Vec::new(), settled: 0, defaulted: 0 };
        let start = (lalr.productions.len() - 1, 0, 0);
        let mut states = vec![lalr.closed([(start, [END].into())].into())];
        let mut waiting = vec![0];
        while let Some(index) = waiting.pop() {
            let mut row = Row::default();
            let mut successors = BTreeMap::<_, State>::new();
            for (&item @ (rule, alternative, dot), tokens) in &states[index] {
                let key = match lalr.next(item) {
                    Some(Symbol::Terminal(token)) => Ok(token),
                    Some(Symbol::Nonterminal(id)) => Err(id),
                    None => {
                        row.reductions.extend(tokens.iter().map(|&it| (it, rule, alternative)));
                        continue;
                    }
                };
                successors
                    .entry(key)
                    .or_default()
                    .insert((rule, alternative, dot + 1), tokens.clone());
            }
            for (key, kernel) in successors {
                let new = lalr.closed(kernel);
                let at =
                    states.iter().position(|it| it.keys().eq(new.keys())).unwrap_or(states.len());
                states.resize(states.len().max(at + 1), State::new());
                let before = states[at].clone();
                new.into_iter()
                    .for_each(|(item, tokens)| states[at].entry(item).or_default().extend(tokens));
                waiting.extend((states[at] != before).then_some(at));
                match key {
                    Ok(token) => row.shifts.insert(token, at),
                    Err(id) => row.gotos.insert(id, at),
                };
            }
            lalr.rows.resize_with(states.len(), Row::default);
            lalr.rows[index] = row;
        }
        (0..lalr.rows.len()).for_each(|state| lalr.settle(grammar, state));
        lalr
    }

    fn next(&self, (rule, alternative, dot): Item) -> Option<Symbol> {
        self.productions[rule][alternative].get(dot).copied()
    }

    fn closed(&self, mut state: State) -> State {
        let mut waiting = Vec::from_iter(state.keys().copied());
        while let Some(item @ (rule, alternative, dot)) = waiting.pop() {
            let Some(Symbol::Nonterminal(id)) = self.next(item) else { continue };
            let rest = &self.productions[rule][alternative][dot + 1..];
            let (mut tokens, vanishes) = self.first(rest, &mut Vec::new());
            tokens.extend(state[&item].iter().filter(|_| vanishes));
            for alternative in 0..self.productions[id].len() {
                let known = state.entry((id, alternative, 0)).or_default();
                if !tokens.is_subset(known) {
                    known.extend(&tokens);
                    waiting.push((id, alternative, 0));
                }
            }
        }
        state
    }

    /// The tokens that the symbols can start with, and whether they can be empty. A rule may stand
    /// `open` within itself once, which is enough to get past it where it is empty.
    fn first(&self, symbols: &[Symbol], open: &mut Vec<usize>) -> (BTreeSet<usize>, bool) {
        let mut tokens = BTreeSet::new();
        let vanishes = symbols.iter().all(|&symbol| match symbol {
            Symbol::Terminal(token) => {
                tokens.insert(token);
                false
            }
            Symbol::Nonterminal(id) if open.iter().filter(|&&it| it == id).count() == 2 => false,
            Symbol::Nonterminal(id) => {
                open.push(id);
                let each =
                    Vec::from_iter(self.productions[id].iter().map(|it| self.first(it, open)));
                open.pop();
                tokens.extend(each.iter().flat_map(|it| &it.0));
                each.iter().any(|it| it.1)
            }
        });
        (tokens, vanishes)
    }

    fn settle(&mut self, grammar: &Levelled, state: usize) {
        let level = |token: usize| grammar.lines.iter().position(|line| line.1.contains(&token));
        let row = &mut self.rows[state];
        let conflicts = Vec::from_iter(
            row.reductions.iter().copied().filter(|it| row.shifts.contains_key(&it.0)),
        );
        let mut left = Vec::new();
        for conflict @ (token, rule, alternative) in conflicts {
            let mut tokens = self.productions[rule][alternative].iter().filter_map(|it| match it {
                Symbol::Terminal(token) => Some(*token),
                Symbol::Nonterminal(_) => None,
            });
            let own = grammar.precs[rule][alternative].or(tokens.next_back()).and_then(level);
            let (shifts, reduces) = match own.zip(level(token)) {
                Some((own, next)) if own != next => (next > own, own > next),
                Some((own, _)) if grammar.lines[own].0 != "precedence" => {
                    (grammar.lines[own].0 == "right", grammar.lines[own].0 == "left")
                }
                _ => {
                    left.push(conflict);
                    continue;
                }
            };
            self.settled += 1;
            row.shifts.retain(|&it, _| shifts || it != token);
            row.reductions.retain(|&it| reduces || it != conflict);
        }
        for conflict in left.iter().filter(|it| grammar.shifts && row.shifts.contains_key(&it.0)) {
            row.reductions.remove(conflict);
            self.defaulted += 1;
        }
    }

    pub fn start(&self) -> Vec<Stack> {
        vec![vec![(0, Script::new())]]
    }

    /// The stacks after a token, however the conflicts that are left are decided.
    pub fn take(&self, stacks: &[Stack], token: usize) -> Vec<Stack> {
        let (mut waiting, mut shifted) = (stacks.to_vec(), Vec::new());
        // Beyond this, empty productions have led round to a state again, and would for ever.
        let deepest = stacks.iter().map(Vec::len).max().unwrap_or(0) + self.rows.len();
        while let Some(stack) = waiting.pop() {
            if stack.len() > deepest {
                continue;
            }
            let row = &self.rows[stack[stack.len() - 1].0];
            shifted.extend(
                row.shifts.get(&token).map(|&next| [&stack[..], &[(next, Script::new())]].concat()),
            );
            for &(_, rule, alternative) in row.reductions.iter().filter(|it| it.0 == token) {
                let (below, own) =
                    stack.split_at(stack.len() - self.productions[rule][alternative].len());
                let script =
                    [alternative].into_iter().chain(own.iter().flat_map(|it| it.1.clone()));
                let next = self.rows[below[below.len() - 1].0].gotos[&rule];
                waiting.push([below, &[(next, script.collect())]].concat());
            }
        }
        shifted
    }

    /// The script of each parse of what the stacks have read.
    pub fn parses(&self, stacks: &[Stack]) -> Vec<Script> {
        self.take(stacks, END).into_iter().map(|mut stack| stack.swap_remove(1).1).collect()
    }
}
