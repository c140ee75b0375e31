//! What no rewriting can mend: rules without a sentence, and ways to derive something from itself.

use crate::base::IndexVec;
use crate::base::graph::{self, Graph};
use crate::data::bnf::{Bnf, NonterminalId, Role, Use, Way};
use crate::data::problem::{Link, Problem};
use crate::data::sets::Sets;
use crate::data::size::TooLarge;
use crate::data::written::{Grammar, RuleId};
use crate::limits;

pub fn check(grammar: &Grammar, bnf: &Bnf, sets: &Sets) -> Vec<Problem> {
    let reachable = bnf.reachable();
    let mut problems = without_sentence(bnf, sets, &reachable);
    let length = |id: NonterminalId| sets.shortest[id].map_or(0, |shortest| shortest.length);
    let too_long = reachable.iter().filter(|&&id| length(id) > limits::SHORTEST_SENTENCE);
    problems.extend(too_long.min_by_key(|&&id| length(id)).map(|&id| {
        let site = Some(grammar.rules[bnf.nonterminals[id].rule].site);
        let limit = limits::SHORTEST_SENTENCE as usize;
        Problem::TooLarge(TooLarge { what: "tokens in this rule's shortest sentence", limit, site })
    }));
    problems.extend(cycles(bnf, sets, &reachable));
    problems
}

/// Reports only the causes, not the rules that fail because they use one.
fn without_sentence(bnf: &Bnf, sets: &Sets, reachable: &[NonterminalId]) -> Vec<Problem> {
    let mut needs = bnf.uses();
    let mut is_barren = bnf.nonterminals.map(|_| false);
    for &id in reachable {
        is_barren[id] = sets.shortest[id].is_none();
    }
    for used in needs.iter_mut() {
        used.retain(|&id| is_barren[id]);
    }
    let is_cause = |members: &Vec<_>| {
        members.iter().flat_map(|&id| &needs[id]).all(|id| members.binary_search(id).is_ok())
    };
    let causes = graph::cycles(&needs).into_iter().filter(is_cause);
    let is_rule = |id: &NonterminalId| matches!(bnf.nonterminals[*id].role, Role::Rule);
    let rules = |members: Vec<_>| {
        members.into_iter().filter(is_rule).map(|id| bnf.nonterminals[id].rule).collect()
    };
    causes.map(rules).map(Problem::NoSentence).collect()
}

fn cycles(bnf: &Bnf, sets: &Sets, reachable: &[NonterminalId]) -> Vec<Problem> {
    // The symbols that can be all that a body derives.
    let alone = |body: &[Use]| -> Vec<NonterminalId> {
        let mut solid = body.iter().filter(|symbol| sets.length(symbol) != Some(0));
        match (solid.next(), solid.next()) {
            (None, _) => body.iter().filter_map(Use::nonterminal).collect(),
            (Some(only), None) => only.nonterminal().into_iter().collect(),
            _ => Vec::new(),
        }
    };
    let mut derives: Graph<NonterminalId> = bnf.nonterminals.map(|_| Vec::new());
    for &id in reachable.iter().filter(|&&id| sets.shortest[id].is_some()) {
        derives[id] =
            bnf.nonterminals[id].productions.iter().flat_map(|p| alone(&p.body)).collect();
    }
    let link = |nonterminal: NonterminalId, next| {
        let mut productions = bnf.nonterminals[nonterminal].productions.iter();
        let branch =
            productions.find(|production| alone(&production.body).contains(&next))?.branch();
        Some(Link { nonterminal, branch, hidden_by: None })
    };

    let mut problems = Vec::new();
    for members in graph::cycles(&derives) {
        let cycle = graph::path(&derives, members[0], members[0]).expect("it is on a cycle");
        let links: Vec<_> = cycle.windows(2).filter_map(|pair| link(pair[0], pair[1])).collect();
        let branch = links[0].branch;
        if bnf.branches[branch].way != Way::Enter {
            problems.push(Problem::Cycle(links));
        } else if !problems
            .iter()
            .any(|known| matches!(known, Problem::EmptyLoop(other) if *other == branch))
        {
            problems.push(Problem::EmptyLoop(branch));
        }
    }
    problems
}

/// The rules that one of `problems` is about.
pub fn unsound_rules(grammar: &Grammar, bnf: &Bnf, problems: &[Problem]) -> IndexVec<RuleId, bool> {
    let mut unsound = grammar.rules.map(|_| false);
    for problem in problems {
        match problem {
            Problem::NoSentence(rules) => rules.iter().for_each(|&rule| unsound[rule] = true),
            Problem::Outranked(_) => unsound.fill(true),
            Problem::EmptyLoop(branch) => unsound[bnf.branches[*branch].rule] = true,
            Problem::Cycle(links) | Problem::LeftRecursion(links) => {
                for link in links {
                    unsound[bnf.nonterminals[link.nonterminal].rule] = true;
                }
            }
            _ => {}
        }
    }
    unsound
}
