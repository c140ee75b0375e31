//! Random token sets, and longest match by regex-automata, one token at a time.
//!
//! The grammar of a set has two states and changes at each token, so that a contextual token can be
//! wanted at every other place.

use std::fmt::Write;

use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use super::pick;

const LETTERS: [&str; 12] = ["a", "a", "a", "b", "b", "c", "A", "k", "\u{212A}", "é", "É", "𝄞"];
const CLASSES: [&str; 8] = ["[ab]", "[a-k]", "[^a]", "[^bc]", ".", "(?i:k)", "[aAck0_]", "[0-9c]"];
const UNICODE: [&str; 5] = ["[é-𝄞]", r"\p{Lu}", "[^é]", "[aé]", r"\w"];
const BYTES: [&str; 4] = [r"\xC3", r"[\x80-\xFF]", r"[^\xA9]", "(?u:[é-𝄞])"];

#[derive(Clone)]
pub struct TokenSet {
    pub bytes: bool,
    pub tokens: Vec<Token>,
}

#[derive(Clone)]
pub struct Token {
    text: String,
    is_literal: bool,
    ignore_case: bool,
    priority: i32,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    Trivia,
    /// Whether each state wants it.
    Contextual([bool; 2]),
}

/// The name and the end of each token, up to the first place at which none matches.
pub type Lexed = Vec<(String, usize)>;

impl TokenSet {
    pub fn new(rng: &mut Rng, bytes: bool) -> Self {
        let text = pick(rng, &["a", "c", "[ab]+", "[a-k][a-kA]*", "ab*c"]).into();
        let first =
            Token { text, is_literal: false, ignore_case: false, priority: 0, role: Role::Plain };
        Self { bytes, tokens: vec![first] }
    }

    /// The set with one more token, unless that one is a literal that it has already.
    pub fn extended(&self, rng: &mut Rng) -> Self {
        let is_literal = rng.u8(..5) < 2;
        let text = match rng.u8(..4) {
            _ if is_literal => (0..rng.usize(1..4)).map(|_| pick(rng, &LETTERS)).collect(),
            // Something that can go a long way and then fail.
            0 => format!("{}(?:{})*c", pick(rng, &LETTERS), self.pattern(rng, 1)),
            _ => self.pattern(rng, 3),
        };
        let role = match rng.u8(..7) {
            0 => Role::Trivia,
            1 | 2 => Role::Contextual(pick(rng, &[[true, false], [false, true], [true, true]])),
            _ => Role::Plain,
        };
        let mut set = self.clone();
        if !self.tokens.iter().any(|token| token.text.eq_ignore_ascii_case(&text)) {
            let (ignore_case, priority) = (rng.u8(..5) == 0, rng.i32(-1..3));
            set.tokens.push(Token { text, is_literal, ignore_case, priority, role });
        }
        set
    }

    fn pattern(&self, rng: &mut Rng, depth: usize) -> String {
        let part = |rng: &mut Rng| self.pattern(rng, depth - 1);
        match rng.u8(if depth == 0 { 0..8 } else { 4..18 }) {
            0..=4 => pick(rng, &LETTERS).into(),
            5 | 6 => pick(rng, &CLASSES).into(),
            7 => pick(rng, if self.bytes { &BYTES[..] } else { &UNICODE }).into(),
            8..=12 => part(rng) + &part(rng),
            13 | 14 => format!("(?:{}|{})", part(rng), part(rng)),
            _ => format!(
                "({}){}",
                part(rng),
                pick(rng, &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"])
            ),
        }
    }

    pub fn source(&self) -> String {
        let mut source = format!("{}pub mod g;\n", if self.bytes { "#[bytes] " } else { "" });
        for (id, Token { text, is_literal, ignore_case, priority, role }) in
            self.tokens.iter().enumerate()
        {
            source += if *ignore_case { "#[ignore_case] " } else { "" };
            let keyword = match role {
                Role::Plain => "token",
                Role::Trivia => "skip",
                Role::Contextual(_) => "#[contextual] token",
            };
            let matcher =
                if *is_literal { format!("{text:?}") } else { format!("regex({text:?})") };
            writeln!(source, "#[priority({priority})] {keyword} T{id} = {matcher};").unwrap();
        }
        for (state, head) in ["pub r0", "r1"].into_iter().enumerate() {
            let taken = self.tokens.iter().enumerate();
            let taken = taken.filter(|(_, token)| token.role != Role::Trivia && token.fits(state));
            let names: Vec<_> = taken.map(|(id, _)| format!("T{id}")).collect();
            writeln!(source, "{head} = ({}) r{} | ();", names.join(" | "), 1 - state).unwrap();
        }
        source
    }

    /// Short runs and long ones, so that a search may have far to fall back.
    pub fn input(&self, rng: &mut Rng) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..rng.usize(..9) {
            let token = pick(rng, &self.tokens);
            let piece = match rng.u8(..12) {
                0..=2 if token.is_literal => token.text.into_bytes(),
                3 if token.is_literal => token.text.to_ascii_uppercase().into_bytes(),
                4 if self.bytes => vec![pick(rng, &[0xC3, 0xA9, 0xFF, 0])],
                5 => pick(rng, &["0", "_", "\n", "→", "K"]).into(),
                6 => (pick(rng, &LETTERS).to_owned() + pick(rng, &LETTERS)).into_bytes(),
                _ => pick(rng, &LETTERS).into(),
            };
            input.extend(piece.repeat(if rng.u8(..10) == 0 { rng.usize(..90) } else { 1 }));
        }
        input
    }

    pub fn reference(&self) -> Reference<'_> {
        let engine = |token: &Token| {
            let spell = |c: char| match c {
                'a'..='z' | 'A'..='Z' if token.ignore_case => {
                    format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase())
                }
                _ => c.into(),
            };
            let pattern = if token.is_literal {
                token.text.chars().map(spell).collect()
            } else {
                token.text.clone()
            };
            let syntax = syntax::Config::new().unicode(!self.bytes).utf8(!self.bytes);
            PikeVM::builder()
                .configure(PikeVM::config().match_kind(MatchKind::All))
                .syntax(syntax.case_insensitive(token.ignore_case && !token.is_literal))
                .thompson(thompson::Config::new().utf8(false))
                .build(&pattern)
                .unwrap()
        };
        Reference { set: self, engines: self.tokens.iter().map(engine).collect() }
    }
}

impl Token {
    fn fits(&self, state: usize) -> bool {
        !matches!(self.role, Role::Contextual(wanted) if !wanted[state])
    }
}

pub struct Reference<'a> {
    set: &'a TokenSet,
    engines: Vec<PikeVM>,
}

impl Reference<'_> {
    /// Whether the token `Tid` matches all of `text`.
    pub fn matches(&self, id: usize, text: &[u8]) -> bool {
        let (engine, input) = (&self.engines[id], Input::new(text).anchored(Anchored::Yes));
        engine.find(&mut engine.create_cache(), input).is_some_and(|it| it.end() == text.len())
    }

    /// Panics at a tie, which the macro should have refused.
    pub fn lex(&self, text: &[u8]) -> Lexed {
        let mut caches: Vec<_> = self.engines.iter().map(PikeVM::create_cache).collect();
        let (mut lexed, mut state, mut start) = (Lexed::new(), 0, 0);
        loop {
            let mut found = Vec::new();
            for (id, token) in self.set.tokens.iter().enumerate().filter(|it| it.1.fits(state)) {
                let input = Input::new(text).range(start..).anchored(Anchored::Yes);
                let is_contextual = matches!(token.role, Role::Contextual(_));
                let rank = |end| ((end, is_contextual, token.is_literal, token.priority), id);
                found
                    .extend(self.engines[id].find(&mut caches[id], input).map(|it| rank(it.end())));
            }
            found.sort();
            let Some((rank, id)) = found.pop() else { return lexed };
            assert!(found.iter().all(|other| other.0 != rank), "T{id} ties at {start}");
            start = rank.0;
            state ^= usize::from(self.set.tokens[id].role != Role::Trivia);
            lexed.push((format!("T{id}"), start));
        }
    }
}
