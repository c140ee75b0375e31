//! Prints the states that `docs/method.md` shows, and holds the page to them.

use super::Rows;
use crate::analyse;
use crate::automaton::positions::{Position, PositionId};
use crate::base::Idx;
use crate::data::automaton::{OutcomeId, StateId, Step};
use crate::data::bnf::Symbol;
use crate::data::fuel::Fuel;
use crate::data::markers::Marker;
use crate::data::written::{
    Alternative, Builtin, Grammar, Item, ItemKind, Matcher, Rule, RuleId, Spelling, Token, TokenId,
};
use crate::defer::close::lookup::Lookup;
use crate::defer::close::reading::{Goal, Reading};
use crate::defer::close::states::Kind;
use crate::defer::variants;

#[test]
fn the_page_shows_the_states_of_its_grammars() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/method.md");
    let page = std::fs::read_to_string(page).unwrap();
    let parts = Vec::from_iter(page.split("    pub ").skip(1));
    assert!(!parts.is_empty());
    for part in parts {
        let (rules, rest) = part.split_once("\n}").unwrap();
        let blocks = rest.split("```text\n").skip(1).filter_map(|it| it.split("```").next());
        let shown = String::from_iter(blocks);
        let numbers = Vec::from_iter(shown.lines().filter_map(|it| it[..2].trim().parse().ok()));
        assert!(!numbers.is_empty());
        let states = states(rules);
        let printed = String::from_iter(numbers.iter().map(|&it: &usize| &*states[it]));
        assert!(shown == printed, "the states are:\n{}", states.concat());
    }
}

fn states(rules: &str) -> Vec<String> {
    let (grammar, fuel) = (read(rules), Fuel::unlimited());
    let analysis = analyse::without_table(&grammar, &fuel).unwrap();
    let general = variants::build(&grammar, &analysis);
    let variants = variants::specialise(&general, &analysis.sets.no_tokens(), &fuel).unwrap();
    let lookup = Lookup::new(&variants);
    let mut rows = Rows::new(&lookup, 1);
    while let Some(state) = rows.unfilled() {
        assert!(rows.fill(state, usize::MAX).is_ok());
    }
    assert!(!rows.has_met() && !rows.wants_remedy());
    let printer = Printer { grammar: &grammar, rows: &rows };
    rows.builder.states.states.ids().map(|id| printer.state(id)).collect()
}

/// Rules that are sequences of rules and literals, with spaces between all their parts.
fn read(text: &str) -> Grammar {
    let rules = Vec::from_iter(
        text.lines().map(|it| it.trim().trim_end_matches(';').split_once(" = ").unwrap()),
    );
    let mut grammar = Grammar { entries: vec![RuleId::new(0)], ..Grammar::default() };
    let mut tokens: Vec<&str> = Vec::new();
    for &(name, body) in &rules {
        let mut item = |word| {
            let kind = match rules.iter().position(|it| it.0 == word) {
                Some(rule) => ItemKind::Rule(RuleId::new(rule)),
                None => {
                    tokens.extend(Some(word).filter(|it| !tokens.contains(it)));
                    let token = tokens.iter().position(|&it| it == word).unwrap();
                    ItemKind::Token(TokenId::new(token), Spelling::Literal)
                }
            };
            Item {
                site: grammar.site,
                kind,
                above: None,
                field: None,
                ty: Builtin::Unit.id(),
                carries: false,
            }
        };
        let sequences = body.split(" | ").map(|it| it.split(' ').map(&mut item).collect());
        let alternatives = sequences.map(|items| Alternative::plain(grammar.site, items)).collect();
        grammar.rules.push(Rule {
            name: name.into(),
            kind: grammar.kinds.push(name.into()),
            site: grammar.site,
            ty: Builtin::Unit.id(),
            label: None,
            rewrite: true,
            defer: true,
            allows_lost_sentences: false,
            recover: None,
            hidden: false,
            collapses: false,
            alternatives,
        });
    }
    for name in tokens.iter().map(|it| it.trim_matches('"')).chain(["$"]) {
        grammar.end = grammar.tokens.push(Token {
            name: Some(name.into()),
            literal: None,
            ignore_case: false,
            matcher: Matcher::None,
            site: grammar.site,
            label: None,
            priority: 0,
            contextual: false,
            conditions: Default::default(),
            modes: Vec::new(),
            push: None,
            pop: false,
            payload: None,
        });
    }
    grammar
}

struct Printer<'a> {
    grammar: &'a Grammar,
    rows: &'a Rows<'a>,
}

impl Printer<'_> {
    /// Its readings on the left, and its steps on the right.
    fn state(&self, id: StateId) -> String {
        let (state, automaton) =
            (&self.rows.builder.states.states[id], &self.rows.builder.automaton);
        let reading = |(index, reading): (usize, &Reading)| match &state.kind {
            Kind::Pushed(awaited_goals) if awaited_goals[index] != Goal::ONLY => {
                format!("{} awaits {}", self.reading(reading), goal(awaited_goals[index]))
            }
            _ => self.reading(reading),
        };
        let readings = Vec::from_iter(state.readings.iter().enumerate().map(reading));
        let mut steps: Vec<(String, String)> = Vec::new();
        for (token, step) in
            self.rows.all.iter().filter_map(|it| Some((it, automaton.cell(id, it)?)))
        {
            let (token, step) = (self.grammar.tokens[token].name(), self.step(step));
            match steps.iter_mut().find(|known| known.1 == step) {
                Some(known) => known.0 += &format!(" {token}"),
                None => steps.push((format!("on {token}"), step)),
            }
        }
        for &(outcome, next) in &self.rows.builder.states.resumes[id] {
            steps.push((
                format!("after {}", self.outcome(outcome)),
                format!("go to {}", next.index()),
            ));
        }
        let line = |at: usize| {
            let number = if at == 0 { id.index().to_string() } else { String::new() };
            let step =
                steps.get(at).map(|(when, step)| format!("{when}: {step}")).unwrap_or_default();
            let line = format!("{number:>2}  {:34}{step}", readings.get(at).map_or("", |it| it));
            line.trim_end().to_owned() + "\n"
        };
        (0..readings.len().max(steps.len())).map(line).collect()
    }

    fn step(&self, Step { next, mut pushes, outcome, .. }: Step) -> String {
        let Some(next) = next else {
            return format!("return {}", self.outcome(outcome))
                .trim_end()
                .replace(" carrying", ", carrying");
        };
        let mut text = String::new();
        while pushes.index() != 0 {
            let (pushed, rest) = self.rows.builder.automaton.links[pushes];
            (text, pushes) = (format!("{text}push {}, ", pushed.index()), rest);
        }
        format!("{text}match, go to {}", next.index())
    }

    fn outcome(&self, id: OutcomeId) -> String {
        let outcome = &self.rows.builder.states.outcomes[id];
        let goals = Vec::from_iter(outcome.readings.iter().map(|it| goal(it.goal)));
        match outcome.carry {
            Some(_) => "carrying".into(),
            None => goals.join(" and "),
        }
    }

    fn reading(&self, reading: &Reading) -> String {
        let own =
            if reading.goal == Goal::ONLY { String::new() } else { goal(reading.goal) + ": " };
        let words = Vec::from_iter(reading.stack.iter().rev().flat_map(|&it| self.words(it)));
        own + &if words.is_empty() { "ε".into() } else { words.join(" ") }
    }

    /// What is left at a position, with the end of each rule in brackets.
    fn words(&self, mut position: PositionId) -> Vec<String> {
        let (lookup, mut words) = (self.rows.builder.stepper.lookup, Vec::new());
        loop {
            position = match lookup.positions.positions[position] {
                Position::End(chain) => match lookup.positions.continuation[chain] {
                    Some(next) => next,
                    None => return words,
                },
                Position::Before(symbol, next) => {
                    words.extend(match symbol {
                        Symbol::Terminal(token) => Some(self.grammar.tokens[token].name()),
                        Symbol::Nonterminal(id) => {
                            Some(self.grammar.rules[lookup.variants.rule(id)].name.clone())
                        }
                        Symbol::Marker(id) => {
                            match lookup.variants.analysis.bnf.markers.get(id.index()) {
                                Some(&Marker::Close(rule)) => {
                                    Some(format!("[{}]", self.grammar.rules[rule].name))
                                }
                                _ => None,
                            }
                        }
                    });
                    next
                }
            };
        }
    }
}

fn goal(Goal(number): Goal) -> String {
    (number.checked_sub(1)).map_or(String::new(), |index| char::from(b'A' + index as u8).into())
}
