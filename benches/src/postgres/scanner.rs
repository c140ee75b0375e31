//! Turns PostgreSQL's regression tests into the tokens of its grammar, before any timing.

use std::collections::HashMap;

ll1_runtime::grammar! {
    #[ignore_case]
    mod sql;
    skip SPACE = regex(r"\s+");
    #[priority(1)]
    skip COMMENT = regex(r"--.*|/\*([^*]|\*+[^*/])*\*+/");
    // A command of psql, which may end a statement as `;` does.
    token COMMAND = regex(r"\\.*");
    token WORD = regex(r"[a-zA-Z_][a-zA-Z0-9_$]*");
    token QUOTED = regex(r#"("[^"]*")+"#);
    token STRING = regex(r"('[^']*')+|[eE]'([^'\\]|\\(?s:.)|'')*'");
    #[scan(to_closing_tag)]
    token DOLLARS = regex(r"\$[a-zA-Z_]*\$");
    token INTEGER = regex("[0-9]+");
    token DECIMAL = regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+");
    token PARAMETER = regex(r"\$[0-9]+");
    token OPERATOR = regex(r"[+*/<>=~!@#%^&|`?-]*[*/<>=~!@#%^&|`?]|[+-]");
    #[priority(-1)]
    token SIGN = regex("::|:=|.");

    pub file: Vec<Piece<'input>> = pieces:piece* => { pieces };
    piece: Piece<'input>
        = text:WORD => { Piece::Word(text) }
        | text:(OPERATOR | SIGN) => { Piece::Sign(text) }
        | COMMAND => { Piece::Sign(";") }
        | QUOTED => { Piece::Token("IDENT") }
        | (STRING | DOLLARS) => { Piece::Token("SCONST") }
        | INTEGER => { Piece::Token("ICONST") }
        | DECIMAL => { Piece::Token("FCONST") }
        | PARAMETER => { Piece::Token("PARAM") };
}

enum Piece<'a> {
    Word(&'a str),
    Sign(&'a str),
    Token(&'static str),
}

fn to_closing_tag(tag: &str, rest: &str) -> Option<usize> {
    Some(rest.find(tag)? + tag.len())
}

/// A token, what PostgreSQL calls it before some others, and those others.
const RENAMED: [(&str, &str, &[&str]); 3] = [
    ("NOT", "NOT_LA", &["BETWEEN", "IN_P", "LIKE", "ILIKE", "SIMILAR"]),
    ("NULLS_P", "NULLS_LA", &["FIRST_P", "LAST_P"]),
    ("WITH", "WITH_LA", &["TIME", "ORDINALITY"]),
];

pub struct Scanner<'a> {
    /// The token of each keyword, by its text in lower case.
    keywords: HashMap<&'a str, &'a str>,
}

impl<'a> Scanner<'a> {
    /// `list` has lines that start like `PG_KEYWORD("abort", ABORT_P, `.
    pub fn new(list: &'a str) -> Self {
        let keywords = list.lines().filter_map(|line| {
            let (text, rest) = line.strip_prefix("PG_KEYWORD(\"")?.split_once("\", ")?;
            Some((text, rest.split_once(',')?.0))
        });
        Self { keywords: keywords.collect() }
    }

    /// The tokens of each statement, by their names in the yacc file. Some are invalid, as tests are.
    pub fn statements(&self, text: &str) -> Vec<Vec<String>> {
        let pieces = sql::file::parse(text).unwrap_or_default();
        let mut tokens = Vec::from_iter(pieces.iter().map(|piece| self.token(piece)));
        for index in 1..tokens.len() {
            let [token, next] = [index - 1, index].map(|index| tokens[index].as_str());
            if let Some(rule) = RENAMED.iter().find(|it| it.0 == token && it.2.contains(&next)) {
                tokens[index - 1] = rule.1.to_owned();
            }
        }
        let statements = tokens.split(|token| token == "';'").filter(|it| !it.is_empty());
        statements.map(<[String]>::to_vec).collect()
    }

    fn token(&self, piece: &Piece) -> String {
        String::from(match *piece {
            Piece::Token(name) => name,
            Piece::Word(text) => self.keywords.get(&*text.to_lowercase()).unwrap_or(&"IDENT"),
            Piece::Sign("::") => "TYPECAST",
            Piece::Sign(":=") => "COLON_EQUALS",
            Piece::Sign("=>") => "EQUALS_GREATER",
            Piece::Sign("<=") => "LESS_EQUALS",
            Piece::Sign(">=") => "GREATER_EQUALS",
            Piece::Sign("<>" | "!=") => "NOT_EQUALS",
            Piece::Sign(text) if text.len() == 1 && !"~!@#&|`?".contains(text) => {
                return format!("'{text}'");
            }
            Piece::Sign(_) => "Op",
        })
    }
}
