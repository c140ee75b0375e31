//! All the leftmost derivations of a short input.

use crate::base::{Bits, Idx, Map, sort_by_key};
use crate::data::automaton::Control;
use crate::data::bnf::{BranchId, NonterminalId, Role, Symbol, Way};
use crate::data::deferral::{Deferral, Failure, Reach};
use crate::data::fuel::Fuel;
use crate::data::written::TokenId;
use crate::defer::variants::{EndedOperand, Variants};

/// The derivations that are kept after each token.
const MAX_PARSES: usize = 200;
/// A longer example would teach nothing, and a shortest one can be exponentially long.
const MAX_LENGTH: usize = 2_000;

#[derive(Clone)]
pub struct Parses<'a> {
    variants: &'a Variants<'a>,
    fuel: &'a Fuel,
    tokens: Vec<TokenId>,
    parses: Vec<Parse>,
    /// The forks so far.
    forks: usize,
    is_exhaustive: bool,
}

#[derive(Clone)]
pub struct Parse {
    entry: NonterminalId,
    /// The next last. A marker stands for the end of a rule that is open, so that such a rule counts
    /// towards the [`Parses::distance`].
    stack: Vec<Symbol>,
    /// Each variant that it expanded, with the expansion that it took.
    trail: Vec<(NonterminalId, usize)>,
    ended: Option<EndedOperand>,
    pub sides: Vec<Side>,
    open: Vec<Open>,
    /// The preferred alternative for which the parser has given this parse up.
    pub cut: Option<BranchId>,
}

/// The alternative that a parse has taken at a fork.
#[derive(Clone, Copy)]
pub struct Side {
    pub fork: usize,
    pub preferred: Option<BranchId>,
    pub progress: Progress,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Progress {
    /// The last token belongs to it.
    Open,
    Ended,
    /// The loop of its rule has gone on with it.
    Extended,
}

/// A side whose alternative has not ended.
#[derive(Clone, Copy)]
struct Open {
    side: usize,
    /// The height of the stack below it, and the loop of its rule if that is on top there.
    height: usize,
    next: Option<NonterminalId>,
}

impl<'a> Parses<'a> {
    pub fn after(variants: &'a Variants<'a>, prefix: &[TokenId], fuel: &'a Fuel) -> Self {
        let start = Self::of(variants, &variants.entries, fuel);
        prefix.iter().fold(start, |parses, &token| parses.take(token))
    }

    pub fn of(variants: &'a Variants<'a>, entries: &[NonterminalId], fuel: &'a Fuel) -> Self {
        let start = |&entry: &NonterminalId| {
            let stack =
                vec![Symbol::Terminal(variants.analysis.bnf.end), Symbol::Nonterminal(entry)];
            let (trail, sides, open) = Default::default();
            Parse { entry, stack, trail, ended: None, sides, open, cut: None }
        };
        let parses = entries.iter().map(start).collect();
        Self { variants, fuel, tokens: Vec::new(), parses, forks: 0, is_exhaustive: true }
    }

    pub fn all(&self) -> &[Parse] {
        &self.parses
    }

    pub fn all_mut(&mut self) -> &mut Vec<Parse> {
        &mut self.parses
    }

    /// Whether no parse has been left out for want of room or fuel.
    pub fn is_exhaustive(&self) -> bool {
        self.is_exhaustive
    }

    /// How much more one parse has on its stack than another.
    pub fn distance(&self) -> usize {
        let heights = || self.parses.iter().map(|it| it.stack.len());
        heights().max().zip(heights().min()).map_or(0, |(most, least)| most - least)
    }

    pub fn take(mut self, token: TokenId) -> Self {
        let mut waiting = std::mem::take(&mut self.parses);
        waiting.reverse();
        while self.fuel.spend(2)
            && let Some(mut parse) = waiting.pop_if(|_| self.parses.len() < MAX_PARSES)
        {
            while let Some(Open { side, next, .. }) =
                parse.open.pop_if(|it| it.height >= parse.stack.len())
            {
                let is_extended = next.is_some_and(|id| self.variants.first(id).contains(token));
                parse.sides[side].progress =
                    if is_extended { Progress::Extended } else { Progress::Ended };
            }
            match parse.stack.pop() {
                Some(Symbol::Nonterminal(id)) => self.expand(parse, id, token, &mut waiting),
                Some(Symbol::Marker(_)) => waiting.push(parse),
                top if top == Some(Symbol::Terminal(token)) => {
                    self.parses.push(Parse { ended: None, ..parse })
                }
                _ => {}
            }
        }
        self.is_exhaustive &= waiting.is_empty();
        self.tokens.push(token);
        self
    }

    fn expand(
        &mut self,
        parse: Parse,
        id: NonterminalId,
        token: TokenId,
        waiting: &mut Vec<Parse>,
    ) {
        let variant = &self.variants.all[id];
        self.forks += 1;
        self.fuel.spend(variant.expansions.len() / 2);
        for (index, expansion) in variant.expansions.iter().enumerate().rev() {
            let mut ended = parse.ended;
            if !expansion.tokens.contains(token) || !variant.admits(expansion, &mut ended) {
                continue;
            }
            self.fuel
                .spend(8 + expansion.body.len() / 2 + (parse.trail.len() + parse.stack.len()) / 16);
            let mut next = Parse { ended, ..parse.clone() };
            for &symbol in expansion.body.iter().rev() {
                let own = &next.stack[parse.stack.len()..];
                let Symbol::Marker(marker) = symbol else {
                    next.stack.push(symbol);
                    continue;
                };
                match self.variants.control(marker) {
                    Some(Control::AlternativeEnd(_)) => {
                        let own =
                            if let [Symbol::Nonterminal(id)] = *own { Some(id) } else { None };
                        next.open.push(Open {
                            side: next.sides.len(),
                            height: next.stack.len(),
                            next: own,
                        });
                        let preferred = expansion.branch.filter(|_| expansion.is_preferred);
                        next.sides.push(Side {
                            fork: self.forks,
                            preferred,
                            progress: Progress::Open,
                        });
                    }
                    None if own.is_empty() => next.stack.push(symbol),
                    _ => {}
                }
            }
            next.trail.push((id, index));
            waiting.push(next);
        }
    }

    /// A shortest sentence that starts with the input so far and has two parses, which are
    /// `likely` to meet at this token.
    pub fn ambiguity(&self, likely: TokenId) -> Option<Deferral> {
        let end = self.variants.analysis.bnf.end;
        let all = Bits::full(end.index() + 1);
        let rest = |parse: &Parse| self.way_out(parse);
        let nearest = self.parses.iter().filter_map(rest).min_by_key(Vec::len);
        let tokens = [nearest.map_or(end, |rest| rest[0]), likely].into_iter().chain(all.iter());
        let mut sentences =
            tokens.take_while(|_| self.fuel.spend(8 * self.parses.len())).filter_map(|token| {
                let next = self.clone().take(token);
                let rest = next.doubles().filter_map(rest).min_by_key(Vec::len)?;
                rest.into_iter().fold(next, Self::take).two_parses()
            });
        sentences.next()
    }

    /// The input so far with the shortest expansion out of each parse, the shortest first.
    pub fn sentences(&self) -> Vec<Vec<TokenId>> {
        let mut sentences = Vec::new();
        for rest in self.parses.iter().filter_map(|it| self.way_out(it)) {
            let mut sentence = [&self.tokens[..], &rest].concat();
            sentence.pop();
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
        sort_by_key(&mut sentences, Vec::len);
        sentences
    }

    /// The parses that have the same things left to read as an earlier one.
    fn doubles(&self) -> impl Iterator<Item = &Parse> {
        let mut seen = Map::default();
        self.parses.iter().filter(move |it| {
            let left =
                Vec::from_iter(it.stack.iter().filter(|it| !matches!(it, Symbol::Marker(_))));
            self.fuel.spend(4 + left.len());
            seen.insert((it.entry, left), ()).is_some()
        })
    }

    /// The shortest input with which a parse ends.
    fn way_out(&self, parse: &Parse) -> Option<Vec<TokenId>> {
        let tokens =
            (!self.fuel.is_spent()).then(|| shortest(self.variants, parse.stack.clone()))?;
        self.fuel.spend(parse.stack.len() + 4 * tokens.as_ref().map_or(MAX_LENGTH, Vec::len));
        tokens
    }

    /// Two parses of a whole input that no `#[prefer]` ranks.
    pub fn two_parses(&self) -> Option<Deferral> {
        let pairs = (0..self.parses.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let pairs = pairs.map(|(a, b)| [&self.parses[a], &self.parses[b]]);
        let mut pairs =
            pairs.enumerate().take_while(|it| it.0 == 0 || !self.fuel.is_spent()).map(|it| it.1);
        let (pair, branches) = pairs.find_map(|pair| {
            let [a, b] = self.parting(pair)?;
            let is_preferred =
                |id: BranchId| self.variants.analysis.bnf.branches[id].prefer.is_some();
            (is_preferred(a) == is_preferred(b)).then_some((pair, vec![a, b]))
        })?;
        let tokens = self.tokens[..self.tokens.len() - 1].to_vec();
        Some(Deferral {
            branches,
            failure: Failure::Ambiguous { tokens, parses: pair.map(|it| self.reaches(it)) },
        })
    }

    /// The written choices at which the parses that are alive part from their neighbours.
    pub fn partings(&self) -> Vec<BranchId> {
        let mut branches = Vec::new();
        for branch in
            self.parses.windows(2).filter_map(|it| self.parting([&it[0], &it[1]])).flatten()
        {
            if !branches.contains(&branch) {
                branches.push(branch);
            }
        }
        branches
    }

    /// The first choice that two parses make differently.
    fn parting(&self, [a, b]: [&Parse; 2]) -> Option<[BranchId; 2]> {
        let at = a.trail.iter().zip(&b.trail).position(|(a, b)| a != b)?;
        self.fuel.spend(1 + at / 2);
        let branch =
            |(id, index): (NonterminalId, usize)| self.variants.all[id].expansions[index].branch;
        (a.entry == b.entry).then_some([branch(a.trail[at])?, branch(b.trail[at])?])
    }

    /// What each written choice of a whole parse takes, outermost first.
    pub fn reaches(&self, parse: &Parse) -> Vec<Reach> {
        enum Part {
            /// With the start of the production that it stands in.
            Symbol(Symbol, usize),
            EndOf(usize),
        }
        let bnf = &self.variants.analysis.bnf;
        let role = |id: NonterminalId| self.variants.role(id);
        let (mut reaches, mut trail, mut at) = (Vec::<Reach>::new(), parse.trail.iter(), 0);
        let mut stack = vec![Part::Symbol(Symbol::Nonterminal(parse.entry), 0)];
        while let Some(part) = stack.pop() {
            let (id, outer) = match part {
                Part::Symbol(Symbol::Nonterminal(id), outer) => (id, outer),
                Part::Symbol(symbol, _) => {
                    at += usize::from(matches!(symbol, Symbol::Terminal(_)));
                    continue;
                }
                Part::EndOf(reach) => {
                    reaches[reach].tokens.end = at;
                    continue;
                }
            };
            let variant = &self.variants.all[id];
            let expansion =
                &variant.expansions[trail.next().expect("every variant was expanded").1];
            let start = if role(id).is_loop() || matches!(role(id), Role::Factored(_)) {
                outer
            } else {
                at
            };
            let (mut body, mut parts) = (&expansion.body[..], Vec::new());
            // What a loop goes on with is no part of this alternative.
            if let [rest @ .., last @ Symbol::Nonterminal(id)] = body
                && role(*id).is_loop()
            {
                parts.push(Part::Symbol(*last, start));
                body = rest;
            }
            let productions = &bnf.nonterminals[variant.original].productions;
            let production = expansion.branch.map(|_| &productions[expansion.production]);
            if let Some([trail]) = production.map(|it| &it.trails[..])
                && matches!(bnf.branches[trail[0]].way, Way::Alternative | Way::Enter)
            {
                parts.push(Part::EndOf(reaches.len()));
                reaches.push(Reach { branch: trail[0], tokens: start..start });
            }
            stack.extend(
                parts.into_iter().chain(body.iter().rev().map(|&it| Part::Symbol(it, start))),
            );
        }
        reaches
    }
}

/// The shortest input for a stack.
pub fn shortest(variants: &Variants<'_>, mut stack: Vec<Symbol>) -> Option<Vec<TokenId>> {
    let mut sentence = Vec::new();
    while let Some(symbol) = stack.pop() {
        match symbol {
            _ if sentence.len() == MAX_LENGTH => return None,
            Symbol::Terminal(token) => sentence.push(token),
            Symbol::Nonterminal(id) if !variants.vanishes(symbol) => {
                let variant = &variants.all[id];
                stack.extend(variant.expansions[variant.shortest].body.iter().rev());
            }
            _ => {}
        }
    }
    Some(sentence)
}
