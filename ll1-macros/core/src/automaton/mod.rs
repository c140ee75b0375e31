//! The closed table: for each state and token, the result of the whole chain of expansions that the
//! predictive table would make up to the match.

pub mod positions;

use self::positions::{Position, PositionId, Positions};
use crate::base::{Bits, Idx, IndexVec, Interner};
use crate::data::analysis::Analysis;
use crate::data::automaton::{Automaton, LinkId, StateId, Step, StepId};
use crate::data::bnf::{NonterminalId, Production, Symbol};
use crate::data::markers::MarkerId;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, RuleId, TokenId};
use crate::limits;

pub fn close(grammar: &Grammar, analysis: &Analysis) -> Result<Automaton, TooLarge> {
    let terminals = grammar.terminals();
    let symbols = |production: &Production| production.body.iter().map(|it| it.symbol).collect();
    let bodies =
        analysis.bnf.nonterminals.map(|head| head.productions.iter().map(symbols).collect());
    let positions =
        Positions::new(&bodies, &analysis.bnf.entries, &analysis.reachable, grammar.end);
    let mut closure = Closure {
        grammar,
        analysis,
        positions: &positions,
        states: Interner::starting_with(None),
        automaton: Automaton::new(grammar.end),
        rows: analysis.bnf.nonterminals.map(|_| None),
        work: 0,
    };
    for &entry in &positions.entries {
        closure.states.intern(Some(entry));
    }
    let all = Bits::full(terminals);
    while let Some(&Some(position)) = closure.states.get(closure.automaton.exits.len()) {
        closure.fill_row(position, all.clone())?;
        closure.automaton.check_size(closure.states.len())?;
    }
    Ok(closure.automaton)
}

struct Closure<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    positions: &'a Positions,
    states: Interner<StateId, Option<PositionId>>,
    automaton: Automaton,
    /// For a nonterminal with many productions, the one that each token predicts.
    rows: IndexVec<NonterminalId, Option<Vec<Option<usize>>>>,
    work: usize,
}

/// What a walk has passed.
#[derive(Default)]
struct Walk {
    markers: Vec<MarkerId>,
    returns: Vec<PositionId>,
    /// The productions that it took.
    path: Vec<(NonterminalId, usize)>,
}

/// Where a walk stops.
enum Stop {
    Terminal(TokenId, PositionId),
    /// The table has no production here.
    Unpredicted(NonterminalId),
    Return,
}

impl Closure<'_> {
    fn fill_row(&mut self, position: PositionId, mut left: Bits<TokenId>) -> Result<(), TooLarge> {
        let row = self.automaton.cells.len();
        self.automaton.cells.resize(row + self.grammar.terminals(), StepId::new(0));
        loop {
            let Some(token) = left.iter().next() else { break };
            let (walk, stop) = self.walk(position, |this, id| this.predict(id, token))?;
            if let Stop::Terminal(terminal, next) = stop
                && terminal == token
            {
                self.automaton.cells[row + token.index()] = self.matching(walk, token, next);
                left.remove(token);
                continue;
            }
            // Most tokens return or fail, and all that predict the same productions do so alike.
            let table = &self.analysis.table;
            let mut alike = left.clone();
            for &(id, production) in &walk.path {
                alike.keep(&table[id][production]);
            }
            match stop {
                Stop::Terminal(terminal, _) => alike.remove(terminal),
                Stop::Unpredicted(id) => {
                    for predicted in &table[id] {
                        alike.subtract(predicted);
                    }
                }
                Stop::Return => {
                    let step = self.step(walk, None, None);
                    for token in alike.iter() {
                        self.automaton.cells[row + token.index()] = step;
                    }
                }
            }
            left.subtract(&alike);
        }

        let shortest = |this: &mut Self, id| {
            this.analysis.sets.shortest[id].map(|shortest| shortest.production)
        };
        let exit = match self.walk(position, shortest)? {
            (walk, Stop::Terminal(token, next)) => (token, self.matching(walk, token, next)),
            (walk, _) => (self.grammar.end, self.step(walk, None, None)),
        };
        self.automaton.exits.push(exit);
        Ok(())
    }

    fn predict(&mut self, id: NonterminalId, token: TokenId) -> Option<usize> {
        let predictions = &self.analysis.table[id];
        if predictions.len() <= 4 {
            return predictions.iter().position(|tokens| tokens.contains(token));
        }
        self.rows[id].get_or_insert_with(|| {
            let mut row = vec![None; self.grammar.terminals()];
            for (production, tokens) in predictions.iter().enumerate() {
                for token in tokens.iter() {
                    row[token.index()] = Some(production);
                }
            }
            row
        })[token.index()]
    }

    /// Expands from `position` as `choose` says, up to a terminal or a return.
    fn walk(
        &mut self,
        mut position: PositionId,
        choose: impl Fn(&mut Self, NonterminalId) -> Option<usize>,
    ) -> Result<(Walk, Stop), TooLarge> {
        TooLarge::check(self.work, limits::CLOSURE_WORK, "expansions in its table")?;
        let mut walk = Walk::default();
        // Rules that are empty twice over, within one another, make a walk exponentially long.
        for _ in 0..limits::STEP_LENGTH {
            self.work += 1;
            position = match self.positions.positions[position] {
                Position::Before(Symbol::Terminal(token), next) => {
                    return Ok((walk, Stop::Terminal(token, next)));
                }
                Position::Before(Symbol::Nonterminal(id), next) => {
                    let Some(production) = choose(self, id) else {
                        return Ok((walk, Stop::Unpredicted(id)));
                    };
                    if self.positions.pushes(id, next) {
                        walk.returns.push(next);
                    }
                    walk.path.push((id, production));
                    self.positions.starts[id][production]
                }
                other => match self.pass(other, &mut walk) {
                    Some(next) => next,
                    None => return Ok((walk, Stop::Return)),
                },
            };
        }
        Err(TooLarge {
            what: "expansions between two tokens",
            limit: limits::STEP_LENGTH,
            site: None,
        })
    }

    /// Passes a marker, or an end whose continuation is known.
    fn pass(&self, position: Position, walk: &mut Walk) -> Option<PositionId> {
        match position {
            Position::Before(Symbol::Marker(marker), next) => {
                walk.markers.push(marker);
                Some(next)
            }
            Position::End(chain) => {
                self.positions.continuation[chain].or_else(|| walk.returns.pop())
            }
            Position::Before(..) => None,
        }
    }

    /// The step that matches `token`. It also passes what must follow, so that a rule which ends with
    /// the token is neither pushed nor popped.
    fn matching(&mut self, mut walk: Walk, token: TokenId, mut position: PositionId) -> StepId {
        let Analysis { bnf, sets, .. } = self.analysis;
        walk.markers.push(MarkerId::new(0));
        loop {
            let here = self.positions.positions[position];
            let waits = matches!(here, Position::Before(Symbol::Marker(id), _) if bnf.markers[id].needs_lookahead());
            let Some(next) = (!waits).then(|| self.pass(here, &mut walk)).flatten() else { break };
            position = next;
        }
        let label = walk.path.iter().find_map(|&(id, production)| {
            let nonterminal = &bnf.nonterminals[id];
            let label =
                nonterminal.label(self.grammar).or(nonterminal.productions[production].label);
            label.filter(|_| sets.first[id].contains(token))
        });
        let next = self.states.intern(Some(position));
        self.step(walk, Some(next), label)
    }

    fn step(&mut self, walk: Walk, next: Option<StateId>, label: Option<RuleId>) -> StepId {
        let Automaton { steps, effects, links, .. } = &mut self.automaton;
        let link = |rest, &position| links.intern((self.states.intern(Some(position)), rest));
        let pushes = walk.returns.iter().rfold(LinkId::new(0), link);
        steps.intern(Some(Step {
            next,
            effect: effects.intern(walk.markers),
            pushes,
            label,
            ..Step::default()
        }))
    }
}
