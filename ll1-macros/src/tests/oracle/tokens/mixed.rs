//! Lexers that mix modes, layout and contextual tokens, under the rules of a `Model` or of a `Table`.

use fastrand::Rng;

use crate::tests::oracle::model::{Model, TOKENS};
use crate::tests::oracle::yacc::Table;
use crate::tests::oracle::{damage, pick};

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];

/// A comment that nests, with a mode of its own.
const COMMENT: &str = r##"
    #[mode(main, comment)] #[push(comment)] skip START = "{#";
    #[mode(comment)] #[pop] skip END = "#}";
    #[mode(comment)] skip INSIDE = regex("[^#{]+|[#{]");"##;

pub struct Mixture {
    pub is_bytes: bool,
    lines: Lines,
    /// Whether the tokens `é` and `e` of a model enter and leave a mode.
    has_mode: bool,
    joins_lines: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Lines {
    /// This pattern is trivia, which may leave some line ends to be invalid.
    Skipped(&'static str),
    Ends,
    Blocks,
}

impl Mixture {
    pub fn new(rng: &mut Rng) -> Self {
        let skipped = Lines::Skipped(pick(rng, &[r"\s+", r"[ \t\n]+", r" |\r?\n"]));
        let lines = pick(rng, &[skipped, Lines::Ends, Lines::Blocks]);
        Self { lines, ..Self::with_layout(rng) }
    }

    pub fn with_layout(rng: &mut Rng) -> Self {
        let (is_bytes, has_mode, joins_lines) = (rng.bool(), rng.u8(..3) > 0, rng.u8(..3) == 0);
        Self { is_bytes, lines: Lines::Blocks, has_mode, joins_lines }
    }

    /// The model's rules over other tokens. No action reads one, since those of layout have no text.
    pub fn source(&self, model: &Model) -> String {
        let mut model = model.clone();
        for rule in &mut model.rules {
            rule.alternatives.iter_mut().for_each(|it| it.bound = 0);
        }
        let source = model.source();
        let (header, rest) = source.split_once('\n').unwrap();
        let rules = rest.lines().skip_while(|line| !line.contains("pub r0"));

        let both = if self.has_mode { "#[mode(main, inner)]" } else { "" };
        let [push, pop] =
            ["#[push(inner)]", "#[pop]"].map(|it| if self.has_mode { it } else { "" });
        let mut tokens = format!(
            r#"{both} #[contextual] token "a"; {both} {push} token "é"; {both} {pop} token "e";"#
        );
        tokens += &match self.has_mode {
            true => format!(r#"{both} token D = regex("[a-d]+|'[^']*'");"#),
            false => r#"token D = regex("[a-d]+|'[^'\r\n]*'");"#.into(),
        };
        let (space, [b, f, g]) = match self.lines {
            Lines::Skipped(space) => (space, [r#"";""#, r#""(""#, r#"")""#]),
            Lines::Ends => (r"[ \t]+", ["newline()", r#""{""#, r#""}""#]),
            Lines::Blocks => (r"[ \t]+", ["newline()", "indent()", "dedent()"]),
        };
        let of_blocks = if self.lines == Lines::Blocks { "" } else { both };
        tokens += &format!("{both} skip SPACE = regex({space:?}); {both} token B = {b};");
        tokens += &format!("{of_blocks} token F = {f}; {of_blocks} token G = {g};");
        let rules = Vec::from_iter(rules).join("\n");
        format!("{} {header}\n{tokens}{COMMENT}\n{rules}", self.attributes(r#""é" "e""#))
    }

    fn attributes(&self, brackets: &str) -> String {
        let joins = self.joins_lines && !matches!(self.lines, Lines::Skipped(_));
        let joins = if joins { format!("#[join_lines({brackets})]") } else { String::new() };
        format!("{} {joins}", if self.is_bytes { "#[bytes]" } else { "" })
    }

    /// A text for a model's tokens. Not every sequence of them has one under layout.
    pub fn spell(&self, rng: &mut Rng, tokens: &[usize]) -> String {
        let (mut text, mut depth) = (String::new(), 0usize);
        for &token in tokens {
            let word = match (TOKENS[token].0, self.lines) {
                ("B", Lines::Skipped(_)) => ";",
                ("B", _) => {
                    text += pick(rng, &LINE_ENDS);
                    continue;
                }
                (block @ ("F" | "G"), Lines::Blocks) => {
                    depth = if block == "F" { depth + 1 } else { depth.saturating_sub(1) };
                    continue;
                }
                ("F", lines) => {
                    if lines == Lines::Ends {
                        "{"
                    } else {
                        "("
                    }
                }
                ("G", lines) => {
                    if lines == Lines::Ends {
                        "}"
                    } else {
                        ")"
                    }
                }
                ("D", _) => pick(rng, &["b", "ab", "'c d'", "a"]),
                (literal, _) => literal,
            };
            text += &match self.lines {
                _ if text.is_empty() || text.ends_with(['\n', '\r']) => "  ".repeat(depth),
                Lines::Skipped(_) => pick(rng, &[" ", " ", "\n", "\n  ", "\r\n"]).into(),
                _ => " ".into(),
            };
            text += word;
        }
        text
    }

    /// Lines of a table's expressions, with blocks, strings, a soft keyword and a deferred assignment.
    pub fn source_around(&self, table: &Table) -> String {
        let rules = r#"
            skip SPACE = regex("[ \t]+"); token NL = newline(); token IN = indent(); token DE = dedent();
            #[contextual] token "nn";
            #[push(text)] token OPEN = "'"; #[mode(text)] #[pop] token CLOSE = "'";
            #[mode(text)] token TEXT = regex("[^'<]+"); #[mode(text)] #[push(main)] token "<"; #[pop] token ">";
            pub lines = line*;
            line = (target "=" r0 | r0 | "nn" | OPEN (TEXT | "<" r0 ">")* CLOSE) NL (IN line+ DE)?;
            target = "n" | "(" target ")";
            r0"#;
        let source = table.source().replace("pub r0", rules);
        format!("#[defer] {} {source}{COMMENT}", self.attributes(r#""(" ")""#))
    }

    pub fn spell_around(&self, rng: &mut Rng, table: &Table) -> String {
        let (mut text, mut depth) = (String::new(), 0);
        for _ in 0..rng.usize(1..5) {
            let size = rng.usize(..5);
            let line = pick(rng, &["_", "_", "(n) = _", "'a<_>b'", "nn", "_ {# \n #}"]);
            text += &("  ".repeat(depth) + &line.replace('_', &table.input(rng, size)));
            text += pick(rng, &LINE_ENDS);
            depth = rng.usize(..depth + 2);
        }
        text
    }
}

/// The text as it is, with a few or many bytes changed, or nothing but such bytes.
pub fn damaged(rng: &mut Rng, text: String) -> Vec<u8> {
    let own = text.into_bytes();
    let byte = |rng: &mut Rng| match rng.u8(..8) {
        0 => rng.u8(..),
        1..=4 if !own.is_empty() => pick(rng, &own),
        _ => pick(rng, b"\n\n\r\r  \t\x0C'(){#}?aen"),
    };
    if rng.u8(..6) == 0 {
        return (0..rng.usize(..30)).map(|_| byte(rng)).collect();
    }
    let mut bytes = own.clone();
    for _ in 0..pick(rng, &[0, 1, 1, 2, 6]) {
        damage(rng, &mut bytes, byte);
    }
    bytes
}
