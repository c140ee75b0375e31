//! A grammar's sets and predictive table, as the macro computed them.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use ll1_layout::Table;

use super::language::{Kind, Language, Numbered};
use super::token_set::TokenSet;
use crate::base::Escaped;

/// The analysis of a grammar: the type of each generated `GRAMMAR`.
///
/// It describes the grammar after rewriting, where `E'` is made by `#[rewrite]` or by operators, and
/// `E.1` stands for a group, an option or a list in `E`. `Display` prints the productions, FIRST,
/// FOLLOW and the table. For a template, the answers cover all its instances.
#[derive(Clone, Copy, Debug)]
pub struct Grammar<G>(PhantomData<G>);

/// The value of `GRAMMAR`.
#[must_use]
pub const fn grammar<G>() -> Grammar<G> {
    Grammar(PhantomData)
}

impl<G: Language> Grammar<G> {
    /// The tokens that can start `rule`.
    #[must_use]
    pub fn first(&self, rule: G::Rule) -> TokenSet<G::Token> {
        TokenSet::new(members::<G>(G::analysis().first.get(row::<G>(rule))).collect())
    }

    /// The tokens that can come right after `rule`, with `EOF` for the end of input. Rewriting can
    /// leave fewer than the written grammar has, as where it inlines a rule or removes left recursion.
    #[must_use]
    pub fn follow(&self, rule: G::Rule) -> TokenSet<G::Token> {
        TokenSet::new(members::<G>(G::analysis().follow.get(row::<G>(rule))).collect())
    }

    /// Whether `rule` can match no token at all.
    #[must_use]
    pub fn nullable(&self, rule: G::Rule) -> bool {
        contains(G::analysis().first.get(row::<G>(rule)), G::automaton().terminals)
    }

    /// The tokens on which `#[defer]` puts off a choice in `rule`, or in a group or a list of it.
    #[must_use]
    pub fn deferred(&self, rule: G::Rule) -> TokenSet<G::Token> {
        TokenSet::new(members::<G>(G::analysis().deferred.get(row::<G>(rule))).collect())
    }

    /// The table's entry M[`rule`, `token`]. A rule that is unused, or that `#[rewrite]` has
    /// dissolved into others, has no entries. Where the choice is deferred, this is the first of its productions.
    #[must_use]
    pub fn predict(&self, rule: G::Rule, token: G::Token) -> Option<Production<G>> {
        let mut nonterminals = G::analysis().rules.get(rule.index()).words();
        nonterminals.find_map(|head| Production::predict(head, token.index()))
    }

    /// Every production, in the order in which they are printed.
    pub fn productions(&self) -> impl Iterator<Item = Production<G>> + use<G> {
        (0..).take(G::analysis().nonterminals.len()).flat_map(Production::of)
    }
}

fn row<G: Language>(rule: G::Rule) -> usize {
    G::analysis().nonterminals.len() + usize::from(rule.index())
}

fn contains(set: Table<1>, member: u16) -> bool {
    let index = usize::from(member / 16);
    index < set.len() && set.word(index) >> (member % 16) & 1 == 1
}

fn members<G: Language>(set: Table<1>) -> impl Iterator<Item = u16> {
    (0..G::automaton().terminals).filter(move |&token| contains(set, token))
}

/// The name of a terminal or a nonterminal, as tables and traces print it.
pub(crate) fn symbol_name<G: Language>(symbol: u16) -> String {
    match symbol.checked_sub(G::automaton().terminals) {
        Some(nonterminal) => G::analysis().nonterminals[usize::from(nonterminal)].into(),
        None if symbol == G::automaton().end().0 => "$".into(),
        None => {
            let text = G::Token::from_index(symbol).name().as_bytes();
            Escaped { text, limit: usize::MAX }.to_string()
        }
    }
}

impl<G: Language> fmt::Display for Grammar<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let analysis = G::analysis();
        let nonterminals = || (0..).zip(analysis.nonterminals);
        writeln!(f, "Productions")?;
        for production in self.productions() {
            writeln!(f, "  {production}")?;
        }
        for (title, sets) in [("FIRST", &analysis.first), ("FOLLOW", &analysis.follow)] {
            writeln!(f, "\n{title}")?;
            for (index, name) in nonterminals() {
                let set = sets.get(index);
                let mut names: Vec<_> = members::<G>(set).map(symbol_name::<G>).collect();
                names.extend(contains(set, G::automaton().terminals).then(|| "ε".into()));
                writeln!(f, "  {title}({name}) = {{{}}}", names.join(", "))?;
            }
        }
        writeln!(f, "\nTable")?;
        for (head, name) in nonterminals() {
            for token in 0..G::automaton().terminals {
                let note =
                    if contains(analysis.deferred.get(head), token) { "  (deferred)" } else { "" };
                for production in Production::<G>::of(head).filter(|it| it.is_predicted(token)) {
                    writeln!(f, "  M[{name}, {}] = {production}{note}", symbol_name::<G>(token))?;
                }
            }
        }
        Ok(())
    }
}

/// A production of the grammar after rewriting. It displays as `F -> ( E )` or `E1 -> ε`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Production<G> {
    head: u16,
    index: u16,
    language: PhantomData<G>,
}

impl<G: Language> Production<G> {
    fn of(head: u16) -> impl Iterator<Item = Self> {
        let indices = G::analysis().productions.get(head).words();
        indices.map(move |index| Self { head, index, language: PhantomData })
    }

    /// M[`head`, `token`].
    pub(crate) fn predict(head: u16, token: u16) -> Option<Self> {
        Self::of(head).find(|production| production.is_predicted(token))
    }

    /// The production that the textbook's parser takes. Those that share a token with another of their
    /// nonterminal are named by the next of `choices`.
    pub(crate) fn choose(
        head: u16,
        token: u16,
        choices: &mut impl Iterator<Item = u16>,
    ) -> Option<Self> {
        let first = Self::predict(head, token)?;
        let own = G::analysis().predictions.get(first.index).words();
        if own.zip(G::analysis().deferred.get(head).words()).all(|(a, b)| a & b == 0) {
            return Some(first);
        }
        Self::of(head)
            .nth(choices.next()?.into())
            .filter(|production| production.is_predicted(token))
    }

    fn is_predicted(self, token: u16) -> bool {
        contains(G::analysis().predictions.get(self.index), token)
    }

    pub(crate) fn symbols(self) -> impl DoubleEndedIterator<Item = u16> {
        G::analysis().bodies.get(self.index).words()
    }

    /// The name of the nonterminal on the left.
    #[must_use]
    pub fn head(self) -> &'static str {
        G::analysis().nonterminals[usize::from(self.head)]
    }
}

impl<G: Language> fmt::Display for Production<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.symbols().map(symbol_name::<G>).collect();
        let body = if names.is_empty() { "ε".into() } else { names.join(" ") };
        f.pad(&alloc::format!("{} -> {body}", self.head()))
    }
}

impl<G: Language> fmt::Debug for Production<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
