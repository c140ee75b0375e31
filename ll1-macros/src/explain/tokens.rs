//! The messages about tokens.

use super::{Explainer, Report};
use crate::lexer::{BadPattern, LexerProblem};
use crate::written::{Matcher, Token, TokenId, escaped};

impl Explainer<'_> {
    pub(super) fn token_problem(&self, problem: &LexerProblem) -> Report {
        let tokens = &self.grammar.tokens;
        match problem {
            LexerProblem::BadPattern(id, error) => bad_pattern(&tokens[*id], error),
            LexerProblem::MatchesEmpty(id) => {
                Report::new(pattern_site(&tokens[*id]), format!("`{}` can match the empty string, so the lexer would never move on", tokens[*id].name()))
                    .help("make it match at least one character, with `+` for `*`;\nif it is optional, say that in the rule, with `?`")
            }
            LexerProblem::Tie([a, b], text) => {
                let (first, second) = (&tokens[*a], &tokens[*b]);
                let contextual = if first.contextual { ", and the parser can expect both at once" } else { "" };
                let priority = first.priority.saturating_add(1);
                let or_context = if first.contextual || *b > self.grammar.end { "" } else { ",\nor #[contextual] on one that should count only where the parser expects it" };
                Report::new(second.site, format!("`{}` and `{}` both match `{}`{contextual}", first.name(), second.name(), escaped(text)))
                    .show([self.declaration(*a), self.declaration(*b)])
                    .help(format!("put #[priority({priority})] on the one that should win{or_context}"))
            }
            LexerProblem::NeverWins(id, None) => {
                Report::new(pattern_site(&tokens[*id]), format!("`{}` matches no text at all", tokens[*id].name()))
            }
            LexerProblem::NeverWins(id, Some((winner, text))) => {
                let (token, other) = (&tokens[*id], &tokens[*winner]);
                let why = if other.matcher == Matcher::Literal && token.matcher != Matcher::Literal { "a literal beats a pattern" } else { "it has the higher priority" };
                Report::new(token.site, format!("`{}` can never be read: other tokens win on all that it matches", token.name()))
                    .show([self.declaration(*id), self.declaration(*winner)])
                    .say(format!("on `{}`, for example, `{}` wins because {why}", escaped(text), other.name()))
                    .help("remove it, or make it #[contextual] so that it wins where the parser expects it")
            }
        }
    }

    fn declaration(&self, id: TokenId) -> String {
        let token = &self.grammar.tokens[id];
        let definition = match &token.matcher {
            Matcher::Regex(pattern, _) => format!("regex(r\"{}\")", escaped(pattern.as_bytes())),
            _ => format!("\"{}\"", escaped(token.literal.as_deref().unwrap_or_default())),
        };
        let name = token.name.as_ref().map_or(String::new(), |name| format!("{name} = "));
        format!("{}{name}{definition}", self.line(token.site))
    }
}

fn pattern_site(token: &Token) -> crate::diagnostics::Site {
    if let Matcher::Regex(_, site) = token.matcher { site } else { token.site }
}

/// Stable Rust cannot point inside a literal, so the message repeats the line with the fault.
fn bad_pattern(token: &Token, BadPattern { place, message, help }: &BadPattern) -> Report {
    let mut report = Report::new(
        pattern_site(token),
        format!("invalid pattern for `{}`: {message}", token.name()),
    );
    if let Matcher::Regex(pattern, _) = &token.matcher {
        let start = pattern[..place.start].rfind('\n').map_or(0, |newline| newline + 1);
        let end = pattern[place.start..]
            .find('\n')
            .map_or(pattern.len(), |newline| place.start + newline);
        let width = |text: &str| escaped(text.as_bytes()).chars().count();
        let carets = "^".repeat(width(&pattern[place.start..place.end.min(end)]).max(1));
        report = report.show([
            escaped(&pattern.as_bytes()[start..end]),
            " ".repeat(width(&pattern[start..place.start])) + &carets,
        ]);
    }
    help.iter().fold(report, Report::help)
}
