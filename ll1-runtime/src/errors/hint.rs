//! Likely causes of an error. They are worked out when asked for, so only a program that asks links
//! this file.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::extent::is_word;
use super::facts::Facts;
use super::fault::Cause;
use super::invalid::walk;
use crate::tables::{Ending, State, Step, TokenId};

const MAX_KEYWORD: usize = 32;

impl Facts<'_> {
    pub fn hint(&self) -> Option<String> {
        let (found, state) = self.fault.found?;
        match self.fault.cause {
            Cause::UnexpectedToken | Cause::InvalidToken => self
                .chain(found)
                .or_else(|| self.extra_separator(found, state))
                .or_else(|| self.keyword_as_name(found))
                .or_else(|| self.misspelling(found))
                .or_else(|| self.earlier_misspelling(found, state)),
            Cause::UnexpectedEnd => self.open_bracket(),
            _ => None,
        }
    }

    fn is_keyword(&self, token: u16) -> bool {
        let text = self.literal(token);
        text.starts_with(char::is_alphabetic) && text.bytes().all(is_word)
    }

    /// After a whole operand, an operator of its rule is refused only if it would form a chain.
    fn chain(&self, TokenId(found): TokenId) -> Option<String> {
        let chains = &self.names.chains;
        let is_chain = |first: usize| {
            chains.get(first).words().any(|token| token == found)
                && chains.get(first + 1).words().all(|token| self.is_expected(token))
                && chains.get(first + 2).words().any(|token| self.is_expected(token))
        };
        let hint = "these operators cannot be chained; say which comes first";
        (0..chains.len()).step_by(3).any(is_chain).then(|| hint.into())
    }

    /// In `select a, from t`, the keyword would fit if the separator before it were not there.
    fn extra_separator(&self, found: TokenId, state: State) -> Option<String> {
        let automaton = self.automaton;
        let text =
            self.previous().filter(|it| matches!(*it, b"," | b";") && self.is_keyword(found.0))?;
        let separator = automaton.tokens().find(|it| self.literal(it.0).as_bytes() == text)?;
        let fits_before = |from: State| {
            let step = automaton.cell(from, separator);
            automaton.ending(step) == Ending::Match
                && step.next == state
                && automaton.ending(automaton.cell(from, found)) != Ending::Fail
        };
        let (separator, keyword) = (self.literal(separator.0), word(self.fault.shown())?);
        (0..automaton.states)
            .map(State)
            .any(fits_before)
            .then(|| format!("is the `{separator}` before `{keyword}` one too many?"))
    }

    /// The text of the token before the error, if it is short.
    fn previous(&self) -> Option<&[u8]> {
        self.fault.previous.split(|&byte| byte == 0).next()
    }

    /// A name is expected if a pattern is that takes the keyword with one more letter.
    fn keyword_as_name(&self, TokenId(found): TokenId) -> Option<String> {
        let word =
            word(self.fault.shown()).filter(|_| self.is_keyword(found) && self.dfa.classes > 0)?;
        let longer = format!("{word}{}", word.chars().next_back()?);
        let (state, read) = walk(self.dfa, 1, longer.as_bytes());
        let is_name =
            |[token, _]: [u16; 2]| self.literal(token).is_empty() && self.is_expected(token);
        (read == longer.len() && self.dfa.accepts.get(state).rows().any(is_name))
            .then(|| format!("`{word}` is a keyword, and cannot be a name"))
    }

    fn misspelling(&self, found: TokenId) -> Option<String> {
        let word = word(self.fault.shown()).filter(|_| !self.is_keyword(found.0))?;
        let keyword = self.resembled(word, &|token| self.is_expected(token))?;
        Some(format!("did you mean `{keyword}`?"))
    }

    /// A misspelt keyword can pass for a name, so that the error comes a token later. The keyword
    /// must fit where a name leads to this state, and the refused token must fit after it.
    fn earlier_misspelling(&self, found: TokenId, state: State) -> Option<String> {
        let automaton = self.automaton;
        let word = word(self.previous()?)?;
        let is_literal = self.names.literals.iter().any(|it| it.eq_ignore_ascii_case(word));
        (automaton.is_terminal(found) && !is_literal).then_some(())?;
        let states = || (0..automaton.states()).map(|index| State(index as u16));
        let ending = |state, token| automaton.ending(automaton.cell(state, token));
        let next = |state, token| {
            (ending(state, token) == Ending::Match).then(|| automaton.cell(state, token).next)
        };
        let fits = |keyword: u16| {
            let keyword = TokenId(keyword);
            let goes_on =
                |from| next(from, keyword).is_some_and(|to| ending(to, found) != Ending::Fail);
            let names = || automaton.tokens().filter(|token| self.literal(token.0).is_empty());
            let origins = states().filter(|&from| names().any(|it| next(from, it) == Some(state)));
            let origins = Vec::from_iter(origins);
            // If the keyword is expected still, the name may have been optional.
            let is_due = self.is_expected(keyword.0) && states().any(goes_on);
            origins
                .iter()
                .any(|&from| goes_on(from) || is_due && ending(from, keyword) == Ending::Return)
                || self.returning_to(&origins).into_iter().any(goes_on)
        };
        let keyword = self.resembled(word, &fits)?;
        Some(format!("did you mean `{keyword}` for `{word}`?"))
    }

    /// The states that some step leaves just above one of `callers`, and that can return at once. The
    /// operators after an operand are such a one.
    fn returning_to(&self, callers: &[State]) -> Vec<State> {
        let automaton = self.automaton;
        let row = |state| automaton.tokens().map(move |token| automaton.cell(state, token));
        let mut callees = Vec::new();
        let cells = (0..automaton.states()).flat_map(|state| row(State(state as u16)));
        for step in cells.filter(|&step| automaton.ending(step) == Ending::Match) {
            let above = automaton.pushed(step).skip(1).chain([step.next]);
            for (pushed, above) in automaton.pushed(step).zip(above) {
                if callers.contains(&pushed) && !callees.contains(&above) {
                    callees.push(above);
                }
            }
        }
        let returns = |step: Step| automaton.ending(step) == Ending::Return;
        callees.retain(|&state| row(state).any(returns));
        callees
    }

    /// The one keyword that fits and is nearest to the word, if that is near.
    fn resembled(&self, word: &str, fits: &dyn Fn(u16) -> bool) -> Option<&'static str> {
        let letters = |text: &str| Vec::from_iter(text.chars().flat_map(char::to_lowercase));
        let (wrong, mut best) = (letters(word), Vec::new());
        for token in self.automaton.tokens().map(|it| it.0).filter(|&it| self.is_keyword(it)) {
            let (keyword, right) = (self.literal(token), letters(self.literal(token)));
            let allowed = match (wrong.len().max(right.len()), wrong.len().min(right.len())) {
                (_, ..2) | (..3, _) => 0,
                (..8, _) => 1,
                _ => 2,
            };
            let distance = distance(&wrong, &right);
            // One letter in three makes another word, unless two were swapped.
            let is_other = wrong.len() <= 3
                && right.len() <= 3
                && distance > 0
                && !right.iter().all(|letter| wrong.contains(letter));
            if keyword != word && distance <= allowed && !is_other && fits(token) {
                best.push((distance, keyword));
            }
        }
        let &(least, keyword) = best.iter().min()?;
        best.iter()
            .all(|&(distance, other)| distance > least || other == keyword)
            .then_some(keyword)
    }

    fn open_bracket(&self) -> Option<String> {
        let closer = |(token, _): &(TokenId, Step)| {
            [")", "]", "}"].iter().position(|it| *it == self.literal(token.0))
        };
        let mut closers = self.fault.expected.iter().filter_map(closer);
        let opener = ["(", "[", "{"][closers.next().filter(|_| closers.next().is_none())?];
        self.names.literals.contains(&opener).then(|| format!("a `{opener}` is not closed"))
    }
}

/// The text, if it is a word that is short enough to be a keyword.
fn word(text: &[u8]) -> Option<&str> {
    let is_short_word =
        (1..=MAX_KEYWORD).contains(&text.len()) && text.iter().copied().all(is_word);
    str::from_utf8(text).ok().filter(|_| is_short_word)
}

/// The edit distance, in which swapping two neighbours is one edit.
fn distance(a: &[char], b: &[char]) -> usize {
    let width = b.len() + 1;
    let mut costs = Vec::from_iter(0..width);
    for i in 0..a.len() {
        costs.push(i + 1);
        for j in 0..b.len() {
            let here = costs.len();
            let replaced = costs[here - width - 1] + usize::from(a[i] != b[j]);
            let mut cost = replaced.min(costs[here - width] + 1).min(costs[here - 1] + 1);
            if i > 0 && j > 0 && (a[i], a[i - 1]) == (b[j - 1], b[j]) {
                cost = cost.min(costs[here - 2 * width - 2] + 1);
            }
            costs.push(cost);
        }
    }
    costs[costs.len() - 1]
}
