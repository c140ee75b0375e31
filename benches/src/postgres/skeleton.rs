//! The rules and levels of a yacc file, written out again for ll1 and for Bison.

use std::fmt::Write;

use crate::Result;

/// Bison keeps the numbers below this for characters and for itself.
const FIRST_NUMBER: u16 = 258;

pub struct Skeleton<'a> {
    /// Each line of precedence: `left` or its like, and the names.
    levels: Vec<(&'a str, Vec<&'a str>)>,
    rules: Vec<Rule<'a>>,
    /// Sorted.
    tokens: Vec<&'a str>,
}

struct Rule<'a> {
    name: &'a str,
    alternatives: Vec<Alternative<'a>>,
}

struct Alternative<'a> {
    symbols: Vec<&'a str>,
    prec: Option<&'a str>,
}

#[derive(Clone, Copy)]
pub enum Lexer {
    /// Each token is its own name, as a literal.
    Generated,
    /// Each token is its [number](Skeleton::number), as for Bison.
    Numbers,
}

impl<'a> Skeleton<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        let after_prologue = text.split_once("\n%}").map_or(text, |(_, rest)| rest);
        let mut parts = after_prologue.split("\n%%").map(words);
        let (Some(declarations), Some(rules)) = (parts.next(), parts.next()) else {
            return Err("the yacc file has no `%%`".into());
        };
        let levels = declarations
            .chunk_by(|_, next| !next.starts_with('%'))
            .filter(|line| ["%left", "%right", "%nonassoc"].contains(&line[0]))
            .map(|line| (&line[0][1..], line[1..].to_vec()))
            .collect();

        // A rule's `;` may be left out, so it is the name before a `:` that starts the next.
        let rules = Vec::from_iter(rules.into_iter().filter(|&word| word != ";"));
        let pieces = Vec::from_iter(rules.split(|&word| word == ":"));
        let rules = Vec::from_iter(pieces.windows(2).enumerate().map(|(index, pair)| {
            let is_last = index + 2 == pieces.len();
            let body = &pair[1][..pair[1].len() - usize::from(!is_last)];
            let alternatives = body.split(|&word| word == "|").map(Alternative::read).collect();
            Rule { name: pair[0][pair[0].len() - 1], alternatives }
        }));

        let used = rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.symbols);
        let mut tokens = Vec::from_iter(used.copied());
        tokens.sort_unstable();
        tokens.dedup();
        tokens.retain(|&name| rules.iter().all(|rule| rule.name != name));
        Ok(Self { levels, rules, tokens })
    }

    pub fn start(&self) -> &str {
        self.rules[0].name
    }

    pub fn productions(&self) -> usize {
        self.rules.iter().map(|rule| rule.alternatives.len()).sum()
    }

    /// What stands for a token in the input of both parsers, if some rule uses it.
    pub fn number(&self, token: &str) -> Option<u16> {
        Some(FIRST_NUMBER + u16::try_from(self.tokens.binary_search(&token).ok()?).ok()?)
    }

    pub fn for_ll1(&self, lexer: Lexer) -> String {
        let spell = |name: &str| match self.number(name) {
            Some(_) => format!("{:?}", name.trim_matches('\'')),
            None => name.to_owned(),
        };
        let all = |names: &[&str]| Vec::from_iter(names.iter().map(|it| spell(it))).join(" ");
        let mut text = String::from("ll1_runtime::grammar! {\n#[defer] #[allow(warnings)]\n");
        match lexer {
            Lexer::Generated => text += "mod sql;\nskip SPACE = \" \";\n",
            Lexer::Numbers => {
                text += "#[tokens(u16)] mod sql;\n";
                for (token, number) in self.tokens.iter().zip(FIRST_NUMBER..) {
                    _ = writeln!(text, "token {} = matches({number});", spell(token));
                }
            }
        }
        for (kind, names) in &self.levels {
            _ = writeln!(text, "{kind} {};", all(names));
        }
        text += "pub ";
        for rule in &self.rules {
            let alternatives = Vec::from_iter(rule.alternatives.iter().map(|it| {
                let prec = it.prec.map(|name| format!("#[prec({})] ", spell(name)));
                let items = if it.symbols.is_empty() { "()".into() } else { all(&it.symbols) };
                prec.unwrap_or_default() + &items
            }));
            _ = writeln!(text, "{} = {};", rule.name, alternatives.join("\n  | "));
        }
        text + "}\n"
    }

    /// A reentrant parser, as PostgreSQL's own is, but without values, locations or actions.
    pub fn for_bison(&self) -> String {
        let spell = |name: &str| self.number(name).map_or(name.to_owned(), |it| format!("T{it}"));
        let all = |names: &[&str]| Vec::from_iter(names.iter().map(|it| spell(it))).join(" ");
        let mut text = String::from(BISON_HEADER);
        for (_, number) in self.tokens.iter().zip(FIRST_NUMBER..) {
            _ = writeln!(text, "%token T{number} {number}");
        }
        for (kind, names) in &self.levels {
            _ = writeln!(text, "%{kind} {}", all(names));
        }
        text += "%%\n";
        for rule in &self.rules {
            let alternatives = Vec::from_iter(rule.alternatives.iter().map(|it| {
                let prec = it.prec.map(|name| format!(" %prec {}", spell(name)));
                all(&it.symbols) + &prec.unwrap_or_default()
            }));
            _ = writeln!(text, "{}: {};", rule.name, alternatives.join("\n  | "));
        }
        text
    }
}

/// The lexer is a macro that reads the next number of an array, which ends in 0.
const BISON_HEADER: &str = "\
%{
#define yylex(value, next) (*(*(next))++)
#define yyerror(next, message) ((void) 0)
%}
%define api.pure full
%param { const unsigned short **next }
%expect 0
";

impl<'a> Alternative<'a> {
    fn read(words: &[&'a str]) -> Self {
        match words {
            [symbols @ .., "%prec", name] => Self { symbols: symbols.to_vec(), prec: Some(name) },
            symbols => Self { symbols: symbols.to_vec(), prec: None },
        }
    }
}

/// The names, directives, quoted characters and signs of a part of a yacc file, outside of comments
/// and braces.
fn words(mut text: &str) -> Vec<&str> {
    let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '_';
    let (mut words, mut depth) = (Vec::new(), 0);
    while let Some(first) = text.chars().next() {
        let rest = &text[first.len_utf8()..];
        let more = match first {
            '/' if rest.starts_with('*') => rest.find("*/").map(|end| end + 2),
            '\'' | '"' => quoted_length(rest, first),
            _ if first == '%' || is_in_name(first) => rest.find(|it| !is_in_name(it)),
            _ => Some(0),
        };
        let word;
        (word, text) = text.split_at(first.len_utf8() + more.unwrap_or(rest.len()));
        match word {
            "{" => depth += 1,
            "}" => depth -= 1,
            _ if depth > 0 || first.is_whitespace() || word.starts_with("/*") => {}
            _ => words.push(word),
        }
    }
    words
}

/// The length up to and with the first `quote` that has no backslash of its own before it.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    let end = text.find(|it| {
        let ends = it == quote && !is_escaped;
        is_escaped = it == '\\' && !is_escaped;
        ends
    });
    end.map(|end| end + 1)
}
