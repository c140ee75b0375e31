//! The productions, the sets and the predictive table, for `GRAMMAR` and `trace`.

use ll1_layout::AnalysisDraft;
use ll1_layout::draft::{ListsDraft, TableDraft};

use crate::base::{Bits, Idx, IndexVec, Map};
use crate::data::analysis::Analysis;
use crate::data::bnf::{self, NonterminalId, Role, Symbol};
use crate::data::written::{Grammar, KindId, TokenId};

/// The sets of a nonterminal, or of all the instances of a rule.
#[derive(Clone)]
pub struct Summary {
    pub nullable: bool,
    pub first: Bits<TokenId>,
    pub follow: Bits<TokenId>,
    /// The tokens on which a choice in it is deferred.
    pub deferred: Bits<TokenId>,
}

/// Also gives the sets of each declared rule.
pub fn encode(
    grammar: &Grammar,
    analysis: &Analysis,
    choices: &[Vec<u16>],
) -> (AnalysisDraft, IndexVec<KindId, Summary>) {
    let Analysis { bnf, reachable, sets, table, .. } = analysis;
    let mut numbers = bnf.nonterminals.map(|_| None);
    for (number, &id) in reachable.iter().enumerate() {
        numbers[id] = Some(number.word());
    }
    let summary = |id: NonterminalId| {
        let follow =
            if numbers[id].is_some() { &analysis.follow } else { &analysis.written_follow };
        Summary {
            nullable: sets.is_nullable(id),
            first: sets.first[id].clone(),
            follow: follow[id].clone(),
            deferred: analysis.contested(id),
        }
    };

    let nothing = Summary {
        nullable: false,
        first: sets.no_tokens(),
        follow: sets.no_tokens(),
        deferred: sets.no_tokens(),
    };
    let (mut summaries, mut instances) =
        (grammar.kinds.map(|_| nothing.clone()), grammar.kinds.map(|_| Vec::new()));
    for (id, rule) in grammar.rules.entries() {
        let (one, all) = (summary(bnf::nonterminal(id)), &mut summaries[rule.kind]);
        all.nullable |= one.nullable;
        all.first.add(&one.first);
        all.follow.add(&one.follow);
        instances[rule.kind].extend(numbers[bnf::nonterminal(id)]);
    }
    for &id in reachable {
        summaries[grammar.rules[bnf.nonterminals[id].rule].kind]
            .deferred
            .add(&analysis.contested(id));
    }
    let rows: Vec<_> =
        reachable.iter().map(|&id| summary(id)).chain(summaries.iter().cloned()).collect();

    for (id, rule) in grammar.rules.entries() {
        summaries[rule.kind].follow.add(&analysis.written_follow[bnf::nonterminal(id)]);
    }

    let number =
        |id: NonterminalId| numbers[id].expect("what is reachable uses only what is reachable");
    let bodies =
        reachable.iter().flat_map(|&id| &bnf.nonterminals[id].productions).map(|production| {
            production.body.iter().filter_map(|symbol| match symbol.symbol {
                Symbol::Terminal(token) => Some(token.word()),
                Symbol::Nonterminal(id) => Some(grammar.terminals().word() + number(id)),
                Symbol::Marker(_) => None,
            })
        });
    let mut count = 0;
    let productions = reachable.iter().map(|&id| {
        let first = count;
        count += table[id].len().word();
        first..count
    });
    let choices = if rows.iter().all(|row| row.deferred.is_empty()) { &[] } else { choices };
    let draft = AnalysisDraft {
        nonterminals: names(grammar, analysis),
        bodies: ListsDraft::of_words(bodies),
        productions: ListsDraft::of_words(productions),
        predictions: ListsDraft::of_words(
            reachable.iter().flat_map(|&id| &table[id]).map(Bits::words),
        ),
        first: ListsDraft::of_words(rows.iter().map(|row| with_epsilon(row, grammar.terminals()))),
        follow: ListsDraft::of_words(rows.iter().map(|row| row.follow.words())),
        deferred: ListsDraft::of_words(rows.iter().map(|row| row.deferred.words())),
        choices: super::lists::shared(
            choices.iter().map(|list| list.iter().map(|&it| [it]).collect()),
        ),
        rules: ListsDraft::of_words(instances.iter().cloned()),
        entries: TableDraft::of(bnf.entries.iter().map(|&entry| [number(entry)])),
    };
    (draft, summaries)
}

fn with_epsilon(summary: &Summary, terminals: usize) -> Vec<u16> {
    let mut words = summary.first.words();
    if summary.nullable {
        words.resize(terminals / 16 + 1, 0);
        words[terminals / 16] |= 1 << (terminals % 16);
    }
    words
}

fn names(grammar: &Grammar, Analysis { bnf, reachable, .. }: &Analysis) -> Vec<String> {
    let (mut helpers, mut primes) = (grammar.rules.map(|_| 0), grammar.rules.map(|_| 0));
    let (mut copies, mut guards) = (grammar.rules.map(|_| 1), grammar.rules.map(|_| 0));
    let name = |&id: &NonterminalId| {
        let (rule, role) = (bnf.nonterminals[id].rule, &bnf.nonterminals[id].role);
        let name = &grammar.rules[rule].name;
        match role {
            Role::Rule if id != bnf::nonterminal(rule) => {
                copies[rule] += 1;
                format!("{name}#{}", copies[rule])
            }
            Role::Guard(_) => {
                guards[rule] += 1;
                format!("{name}!{}", guards[rule])
            }
            Role::Rule | Role::Unknown => name.clone(),
            Role::Operand(level) => format!("{name}@{level}"),
            Role::TighterOperators { level, .. } => format!("{name}'@{level}"),
            Role::Helper => {
                helpers[rule] += 1;
                format!("{name}.{}", helpers[rule])
            }
            Role::Prime | Role::Factored(_) | Role::Operators => {
                primes[rule] += 1;
                match primes[rule] {
                    few @ ..=3 => name.clone() + &"'".repeat(few),
                    many => format!("{name}'{many}"),
                }
            }
        }
    };
    // An `#[above]` can give a rule a second operand of one level.
    let mut taken = Map::default();
    let distinct =
        |name: String| match *taken.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1) {
            1 => name,
            count => format!("{name}.{count}"),
        };
    reachable.iter().map(name).map(distinct).collect()
}
