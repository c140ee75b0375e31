//! The predictive table, and its conflicts.

use crate::base::{Bits, Map, sort_by_key};
use crate::data::analysis::{Analysis, Loss};
use crate::data::bnf::{
    Bnf, BranchId, Nonterminal, NonterminalId, Production, Role, Trail, Way, shared_choices,
};
use crate::data::problem::{Choice, Conflict, ConflictKind, Problem};
use crate::data::sets::Follow;
use crate::data::site::Site;
use crate::data::written::TokenId;

/// Fills in the table, the conflicts, and the cells that `#[prefer]` settled.
pub fn predict(analysis: &mut Analysis) {
    let Analysis { bnf, sets, reachable, unsound, .. } = &*analysis;
    let mut referee = Referee {
        analysis,
        sound_follow: sound_follow(analysis),
        problems: Vec::new(),
        contested: Map::default(),
        losses: Vec::new(),
    };
    let mut table = bnf.nonterminals.map(|_| Vec::new());
    for &id in reachable {
        let productions = &bnf.nonterminals[id].productions;
        let firsts: Vec<_> =
            productions.iter().map(|production| sets.first_of(&production.body)).collect();
        table[id] = predictions(analysis, id, &firsts);
        referee.yield_to_looser(id, &firsts, &mut table[id]);
        let (mut seen, mut contested) = (sets.no_tokens(), sets.no_tokens());
        for tokens in &table[id] {
            let mut again = tokens.clone();
            again.keep(&seen);
            contested.add(&again);
            seen.add(tokens);
        }
        for token in contested.iter().filter(|_| !unsound[id]) {
            referee.settle(id, token, &firsts, &mut table[id]);
        }
    }
    let Referee { problems, losses, .. } = referee;
    (analysis.table, analysis.losses) = (table, losses);
    analysis.problems.extend(problems);
}

fn predictions(
    analysis: &Analysis,
    id: NonterminalId,
    firsts: &[Bits<TokenId>],
) -> Vec<Bits<TokenId>> {
    let Analysis { bnf, sets, follow, .. } = analysis;
    let nonterminal = &bnf.nonterminals[id];
    let mut after = follow[id].clone();
    // This settles no conflict of the user's: what can follow the whole expression meets the same
    // operators again in `Role::Operators`, and is checked there. `rewrite::above` sees to it that
    // this holds for an `#[above]` too.
    if let Role::TighterOperators { barred, .. } = &nonterminal.role {
        after.subtract(&sets.first[id]);
        for operator in barred {
            after.subtract(&sets.first_of(operator));
        }
    }
    sets.restrict(id, &mut after);
    let mut predictions = firsts.to_vec();
    for (tokens, production) in predictions.iter_mut().zip(&nonterminal.productions) {
        if sets.can_vanish(&production.body) {
            tokens.add(&sets.let_through(&production.body, after.clone()));
        }
    }
    predictions
}

/// FOLLOW without what the unsound rules add to it, if there are any.
fn sound_follow(analysis: &Analysis) -> Option<Follow> {
    let Analysis { bnf, sets, reachable, unsound, problems, .. } = analysis;
    let sound: Vec<_> = reachable.iter().copied().filter(|&id| !unsound[id]).collect();
    (!problems.is_empty()).then(|| Follow::new(bnf, sets, &sound))
}

struct Referee<'a> {
    analysis: &'a Analysis,
    sound_follow: Option<Follow>,
    problems: Vec<Problem>,
    /// Each place that is in a reported conflict, with the others in it.
    contested: Map<Site, Vec<Site>>,
    losses: Vec<Loss>,
}

impl Referee<'_> {
    /// Which operator a token starts does not depend on the operand that it follows. So a loop ends
    /// at a token for which an operator that it does not admit is preferred to its own. An operator that
    /// would then never match keeps its tokens, unless the whole loop defers its choice.
    fn yield_to_looser(
        &mut self,
        id: NonterminalId,
        firsts: &[Bits<TokenId>],
        row: &mut [Bits<TokenId>],
    ) {
        let Analysis { bnf, sets, follow, .. } = self.analysis;
        let Nonterminal { rule, role, productions } = &bnf.nonterminals[id];
        let (Role::Operators | Role::TighterOperators { .. }) = role else { return };
        let is_full = |it: &&Nonterminal| it.rule == *rule && matches!(it.role, Role::Operators);
        let all = &bnf.nonterminals.iter().find(is_full).expect("a rule has its loop").productions;
        let lowest = productions.iter().filter_map(Production::level).min();
        let ending = productions.iter().position(|it| it.operator.is_none());
        let ending = ending.expect("a loop can end");
        let barred =
            if let Role::TighterOperators { barred, .. } = role { &barred[..] } else { &[] };
        let yields_all = |own: &Production| {
            let mut left = sets.first_of(&own.body);
            for other in all
                .iter()
                .filter(|it| it.level() < own.level() && preferred(bnf, it, own).is_some())
            {
                left.subtract(&sets.first_of(&other.body));
            }
            left.is_empty()
        };
        for looser in all.iter().filter(|it| it.operator.is_some() && it.level() < lowest) {
            for (index, own) in productions.iter().enumerate().filter(|it| it.0 != ending) {
                let Some(winner) = preferred(bnf, looser, own) else { continue };
                let mut tokens = sets.first_of(&looser.body);
                tokens.keep(&firsts[index]);
                tokens.keep(&row[index]);
                if !self.analysis.defers[id] && yields_all(own) {
                    continue;
                }
                for token in tokens.iter() {
                    row[index].remove(token);
                    self.losses.push(Loss { loser: (id, index), token, winner });
                }
                tokens.keep(&follow[id]);
                for operator in barred {
                    tokens.subtract(&sets.first_of(operator));
                }
                row[ending].add(&tokens);
            }
        }
    }

    /// Decides a cell that several productions claim.
    fn settle(
        &mut self,
        id: NonterminalId,
        token: TokenId,
        firsts: &[Bits<TokenId>],
        row: &mut [Bits<TokenId>],
    ) {
        let bnf = &self.analysis.bnf;
        let productions = &bnf.nonterminals[id].productions;
        let mut claims: Vec<_> =
            (0..row.len()).filter(|&index| row[index].contains(token)).collect();
        let beats = |a: usize, b: usize| preferred(bnf, &productions[a], &productions[b]);
        let starts = |index: &usize| firsts[*index].contains(token);
        if self.analysis.defers[id] {
            // Only greed is settled here. The other preferences wait for what the input decides.
            for &loser in &claims {
                let is_greedy =
                    |it: &BranchId| bnf.branches[*it].way == Way::Enter || !starts(&loser);
                let mut takers = claims.iter().filter(|&index| *index != loser && starts(index));
                if let Some(winner) =
                    takers.find_map(|&taker| beats(taker, loser).filter(is_greedy))
                {
                    row[loser].remove(token);
                    self.losses.push(Loss { loser: (id, loser), token, winner });
                }
            }
            return;
        }
        if let Some(winner) = claims
            .iter()
            .copied()
            .find(|&a| claims.iter().all(|&b| a == b || beats(a, b).is_some()))
        {
            for loser in claims.into_iter().filter(|&loser| loser != winner) {
                row[loser].remove(token);
                let winner = beats(winner, loser).expect("it beats them all");
                self.losses.push(Loss { loser: (id, loser), token, winner });
            }
            return;
        }

        sort_by_key(&mut claims, |index| !starts(index));
        let starting = claims.iter().filter(|index| starts(index)).count();
        let kind = match (starting, claims.len()) {
            (2.., _) => {
                claims.truncate(starting);
                ConflictKind::FirstFirst
            }
            (1, 2) => ConflictKind::FirstFollow,
            _ => {
                claims.drain(..starting);
                ConflictKind::BothEmpty
            }
        };
        let is_echo = self.sound_follow.as_ref().is_some_and(|follow| !follow[id].contains(token));
        if kind == ConflictKind::FirstFollow && is_echo {
            return;
        }
        let trail = |index: usize| self.shortest_trail(&productions[index], token);
        let choice = |&production: &usize| {
            let other = if production == claims[0] { claims[1] } else { claims[0] };
            Choice { production, branch: parting(trail(production), trail(other)).0 }
        };
        self.report(Conflict {
            kind,
            nonterminal: id,
            token,
            choices: claims.iter().map(choice).collect(),
        });
    }

    /// Of the trails that share a production, the one that its shortest input with `token` takes. A
    /// message quotes the one and shows the other.
    fn shortest_trail<'a>(&self, production: &'a Production, token: TokenId) -> &'a Trail {
        let Analysis { bnf, sets, .. } = self.analysis;
        let (mut taken, mut token) = (production, Some(token));
        // Each step is to another nonterminal, unless the grammar is unsound.
        for _ in 0..bnf.nonterminals.len() {
            let is_rest =
                |id: NonterminalId| matches!(bnf.nonterminals[id].role, Role::Factored(_));
            let rest = taken.body.iter().enumerate().find_map(|(position, symbol)| {
                Some((position, symbol.nonterminal().filter(|&id| is_rest(id))?))
            });
            let Some((position, id)) = rest.filter(|_| taken.trails.len() > 1) else { break };
            token.take_if(|token| sets.first_of(&taken.body[..position]).contains(*token));
            let mut rests = bnf.nonterminals[id].productions.iter();
            let shortest = sets.shortest[id].and_then(|it| rests.clone().nth(it.production));
            let starts = |it: &&Production| {
                token.is_some_and(|token| sets.first_of(&it.body).contains(token))
            };
            let Some(next) = rests.find(starts).or(shortest) else { break };
            taken = next;
        }
        let shared = |trail: &&Trail| shared_choices(trail, &taken.trails[0]);
        production.trails.iter().rev().max_by_key(shared).expect("a production has a trail")
    }

    /// Reports a conflict, unless its first two choices have met before.
    fn report(&mut self, conflict: Conflict) {
        let site = |choice: &Choice| self.analysis.bnf.branches[choice.branch].site;
        let sites: Vec<_> = conflict.choices.iter().map(site).collect();
        if self.contested.get(&sites[0]).is_some_and(|others| others.contains(&sites[1])) {
            return;
        }
        for &site in &sites {
            self.contested.entry(site).or_default().extend(&sites);
        }
        self.problems.push(Problem::Conflict(conflict));
    }
}

/// The first choice that two trails make differently.
fn parting(a: &Trail, b: &Trail) -> (BranchId, BranchId) {
    let last = (a[a.len() - 1], b[b.len() - 1]);
    a.iter().copied().zip(b.iter().copied()).find(|(a, b)| a != b).unwrap_or(last)
}

/// The branch whose `#[prefer]` lets `a` win against `b`.
fn preferred(bnf: &Bnf, a: &Production, b: &Production) -> Option<BranchId> {
    let wins = |(a, b): (BranchId, BranchId)| {
        (bnf.branches[a].prefer.is_some() && bnf.branches[b].prefer.is_none()).then_some(a)
    };
    a.trails.iter().find_map(|a| b.trails.iter().try_fold(a[0], |_, b| wins(parting(a, b))))
}
