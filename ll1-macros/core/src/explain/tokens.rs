//! The messages about tokens.

use super::report::underline;
use super::reporter::Reporter;
use super::{Explainer, Report};
use crate::base::list;
use crate::data::analysis::Analysis;
use crate::data::site::Site;
use crate::data::written::{Grammar, Matcher, Token, TokenId, escaped, spelled};
use crate::lexer::modes::{self, Stranded};
use crate::lexer::{self, BadPattern, LexerProblem};

/// The fuel that building the lexer again takes, for each of its states.
const LEXER_WORK: usize = 60;

impl Explainer<'_> {
    pub(super) fn token_problem(&self, problem: &LexerProblem) -> Report {
        let tokens = &self.grammar.tokens;
        match problem {
            LexerProblem::BadPattern { name, text, site, error } => {
                bad_pattern(name, text, *site, error)
            }
            LexerProblem::NotOneCharacter(id, site) => {
                let headline =
                    format!("a condition of `{}` must be one character", tokens[*id].name());
                Report::new(*site, headline)
                    .help("write a class, like `[0-9.]`; to look further ahead, use #[when(…)]")
            }
            LexerProblem::NothingCanFollow(id) => {
                let name = tokens[*id].name();
                Report::new(
                    tokens[*id].site,
                    format!("`{name}` can never be read: no character may follow it"),
                )
                .help("leave something in #[before] that is not in #[not_before]")
            }
            LexerProblem::TakesLineEnds(id) => self.takes_line_ends(*id),
            LexerProblem::MatchesEmpty(id) => matches_empty(&tokens[*id], *id > self.grammar.end),
            LexerProblem::Tie(pair, text) => self.tie(*pair, text),
            LexerProblem::NeverWins(id, Some((winner, text))) => {
                self.never_wins(*id, *winner, text)
            }
            LexerProblem::NeverWins(id, None) => {
                let headline = format!("`{}` matches no text at all", tokens[*id].name());
                Report::new(pattern_site(&tokens[*id]), headline)
                    .help("look for a class of characters with nothing in it")
            }
        }
    }

    fn takes_line_ends(&self, id: TokenId) -> Report {
        let Grammar { tokens, layout, end, .. } = self.grammar;
        let newline = layout.as_ref().map(|it| tokens[it.newline].name()).unwrap_or_default();
        let name = escaped(tokens[id].name().as_bytes());
        let help = if id > *end {
            "leave line ends out, as in `[ \\t]+`: those that give no token are skipped anyway"
                .into()
        } else {
            format!("write `{newline}` in its place")
        };
        Report::new(
            pattern_site(&tokens[id]),
            format!("`{name}` takes the line ends that `{newline}` needs"),
        )
        .help(help)
    }

    fn tie(&self, [a, b]: [TokenId; 2], text: &[u8]) -> Report {
        let (first, second) = (&self.grammar.tokens[a], &self.grammar.tokens[b]);
        let mut headline =
            format!("`{}` and `{}` both match `{}`", first.name(), second.name(), escaped(text));
        headline += if first.contextual { ", and the parser can expect both at once" } else { "" };
        if first.conditions.any() && !first.contextual {
            headline += ", and the conditions of both can hold";
        }
        let priority = first.priority.saturating_add(1);
        let helped = |change: &dyn Fn(&mut Token)| {
            let helped = [a, b].into_iter().filter(|&id| self.settles([a, b], id, change));
            Vec::from_iter(helped.map(|id| self.grammar.tokens[id].name()))
        };
        let by_priority = match &helped(&|token| token.priority = priority)[..] {
            [] => None,
            [name] => Some(format!("put #[priority({priority})] on `{name}` to let it win")),
            _ => Some(format!("put #[priority({priority})] on the one that should win")),
        };
        let by_context = match &helped(&|token| token.contextual = true)[..] {
            [] => None,
            [name] => Some(format!("`{name}`")),
            _ => Some("one".into()),
        };
        let by_context = by_context.map(|one| {
            format!("put #[contextual] on {one} to let it win only where the parser expects it")
        });
        Report::new(second.site, headline).show([a, b].map(|id| self.declaration(id))).fixes(
            &Vec::from_iter(by_priority.into_iter().chain(by_context)),
            "change one, so that no text matches both; or use one token for the two",
        )
    }

    fn never_wins(&self, id: TokenId, winner: TokenId, text: &[u8]) -> Report {
        let (token, other) = (&self.grammar.tokens[id], &self.grammar.tokens[winner]);
        let (name, priority) = (token.name(), other.priority.saturating_add(1));
        let is_literal = |token: &Token| token.matcher == Matcher::Literal;
        let why = if other.matcher == Matcher::LineEnd {
            "a line end belongs to layout".into()
        } else if is_literal(other) && !is_literal(token) {
            "a literal beats a pattern".into()
        } else {
            format!("`{}` has the higher priority", other.name())
        };
        let mut fixes = vec![String::from("remove it")];
        if self.settles([id, winner], id, &|token| token.priority = priority) {
            fixes.push(format!("put #[priority({priority})] on it to let it win"));
        }
        let headline =
            format!("`{name}` can never be read: other tokens win on all that it matches");
        Report::new(token.site, headline)
            .show([id, winner].map(|id| self.declaration(id)))
            .say(format!("on `{}`, for example, {why}", escaped(text)))
            .help(fixes.join("\nor "))
    }

    /// Whether a change to the token `id` leaves fewer problems, and none with either of the `pair`.
    fn settles(&self, pair: [TokenId; 2], id: TokenId, change: &dyn Fn(&mut Token)) -> bool {
        if !self.fuel.spend(LEXER_WORK * (1 + self.lexer.dfa.next.len())) {
            return false;
        }
        let mut grammar = self.grammar.clone();
        change(&mut grammar.tokens[id]);
        let remains = |problem: &LexerProblem| match problem {
            LexerProblem::Tie(tied, _) => tied.iter().all(|id| pair.contains(id)),
            LexerProblem::NeverWins(loser, _) => pair.contains(loser),
            _ => false,
        };
        // The parser never expects trivia, and where it expects both, context chooses nothing.
        let is_useless = grammar.tokens[id].contextual
            && !self.grammar.tokens[id].contextual
            && (id > grammar.end || self.can_meet(pair));
        !is_useless
            && lexer::build(&grammar, self.analysis).is_ok_and(|after| {
                after.problems.len() < self.lexer.problems.len()
                    && !after.problems.iter().any(remains)
            })
    }

    /// Whether some choice is between these two tokens.
    fn can_meet(&self, pair: [TokenId; 2]) -> bool {
        self.analysis.table.iter().any(|row| {
            pair.iter().all(|&id| id < self.grammar.end && row.iter().any(|cell| cell.contains(id)))
        })
    }

    fn declaration(&self, id: TokenId) -> String {
        let token = &self.grammar.tokens[id];
        let definition = match &token.matcher {
            Matcher::Regex(pattern, _) => {
                let fence = if pattern.contains('"') { "#" } else { "" };
                format!("regex(r{fence}\"{}\"{fence})", escaped(pattern.as_bytes()))
            }
            Matcher::LineEnd => "newline()".into(),
            _ => spelled(token.literal.as_deref().unwrap_or_default()),
        };
        let name = token.name.as_ref().map_or(String::new(), |name| format!("{name} = "));
        format!("{}{name}{definition}", self.line(token.site))
    }
}

pub fn warn_of_stranded_tokens(
    grammar: &Grammar,
    analysis: &Analysis,
    reporter: &mut dyn Reporter,
) {
    for Stranded { token, site, modes } in modes::stranded(grammar, analysis) {
        let token = &grammar.tokens[token];
        let current = list(modes.iter().map(|mode| format!("`{}`", grammar.modes[mode])), "or");
        let twin = grammar.tokens.iter().take(grammar.terminals()).find(|other| {
            other.literal.is_some()
                && other.literal == token.literal
                && other.modes.iter().any(|&mode| modes.contains(mode))
        });
        let (name, help) = match twin {
            Some(twin) => {
                (format!("`{}`", token.name()), format!("did you mean `{}`?", twin.name()))
            }
            None => {
                let help =
                    "name that in its #[mode(…)], or put #[push] or #[pop] on a token before it";
                (token.quoted(), help.into())
            }
        };
        let message = format!("{name} can never be read here, where the mode is {current}; {help}");
        reporter.warn(site, "token_out_of_mode", message);
    }
}

fn pattern_site(token: &Token) -> Site {
    if let Matcher::Regex(_, site) = token.matcher { site } else { token.site }
}

fn matches_empty(token: &Token, is_trivia: bool) -> Report {
    let name = token.name();
    let headline = format!("`{name}` can match the empty string, so the lexer would never move on");
    let absence = if is_trivia {
        "what is skipped is optional anyway".into()
    } else {
        format!("where it is optional, write `{name}?` in the rule")
    };
    Report::new(pattern_site(token), headline)
        .help(format!("make it match at least one character, as with `+` for `*`;\n{absence}"))
}

/// Stable Rust cannot point inside a literal, so the message repeats the line with the fault.
fn bad_pattern(name: &str, pattern: &str, site: Site, error: &BadPattern) -> Report {
    let BadPattern { place, message, help } = error;
    let (before, from) = pattern.split_at(place.start);
    let before = before.rsplit('\n').next().unwrap_or_default();
    let from = from.split('\n').next().unwrap_or_default();
    let shown = |text: &str| escaped(text.as_bytes());
    let start = shown(before).chars().count();
    let width = shown(&from[..place.len().min(from.len())]).chars().count();
    let report = Report::new(site, format!("invalid pattern for `{name}`: {message}"))
        .show([shown(before) + &shown(from), underline(start..start + width, "^", "")]);
    help.iter().fold(report, Report::help)
}
