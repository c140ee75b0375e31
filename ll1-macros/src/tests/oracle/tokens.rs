//! Random token sets, with conditions, modes and hooks.
//!
//! The grammar of a set has two states and changes at each token, so that a contextual token can be
//! wanted at every other place.

pub mod hooks;
pub mod layout;
pub mod mixed;
mod reference;
mod setting;

use std::fmt::Write;

use fastrand::Rng;

use self::setting::Setting;
use super::pick;

const LETTERS: [&str; 12] = ["a", "a", "a", "b", "b", "c", "A", "k", "\u{212A}", "é", "É", "𝄞"];
const CLASSES: [&str; 8] = ["[ab]", "[a-k]", "[^a]", "[^bc]", ".", "(?i:k)", "[aAck0_]", "[0-9c]"];
const UNICODE: [&str; 5] = ["[é-𝄞]", r"\p{Lu}", "[^é]", "[aé]", r"\w"];
const BYTES: [&str; 4] = [r"\xC3", r"[\x80-\xFF]", r"[^\xA9]", "(?u:[é-𝄞])"];

#[derive(Clone)]
pub struct TokenSet {
    pub bytes: bool,
    has_modes: bool,
    pub has_hooks: bool,
    pub tokens: Vec<Token>,
}

#[derive(Clone)]
pub struct Token {
    text: String,
    is_literal: bool,
    ignore_case: bool,
    priority: i32,
    role: Role,
    setting: Setting,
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
        let text = pick(rng, &["a", "c", "[ab]+", "[a-k][a-kA]*", "ab*c"]);
        let (has_modes, has_hooks) = (rng.bool(), rng.u8(..3) == 0);
        let mut tokens = vec![Token::plain(text, false)];
        if has_modes {
            let switches = Setting::switches().into_iter();
            tokens.extend(
                switches.map(|(text, setting)| Token { setting, ..Token::plain(text, true) }),
            );
            tokens.push(Token {
                setting: Setting::inner(),
                priority: -2,
                ..Token::plain("[a-c]", false)
            });
        }
        Self { bytes, has_modes, has_hooks, tokens }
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
        let terminals = (0..self.tokens.len()).filter(|&id| self.tokens[id].role != Role::Trivia);
        let setting = Setting::new(
            rng,
            &Vec::from_iter(terminals),
            self.has_modes,
            self.has_hooks,
            role == Role::Trivia,
        );
        // A condition lets it have the text of another.
        let twin = pick(rng, &self.tokens);
        let (text, is_literal) = match setting.has_conditions() && rng.bool() {
            true => (twin.text, twin.is_literal),
            false => (text, is_literal),
        };
        let is_same = |token: &Token| token.text.to_lowercase() == text.to_lowercase();
        if setting.has_conditions() || !self.tokens.iter().any(is_same) {
            let (ignore_case, priority) = (rng.u8(..5) == 0, rng.i32(-1..3));
            set.tokens.push(Token { text, is_literal, ignore_case, priority, role, setting });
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
        for (id, Token { text, is_literal, ignore_case, priority, role, setting }) in
            self.tokens.iter().enumerate()
        {
            source += &setting.attributes();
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
}

impl Token {
    fn plain(text: &str, is_literal: bool) -> Self {
        let (text, role, setting) = (text.into(), Role::Plain, Setting::default());
        Self { text, is_literal, ignore_case: false, priority: 0, role, setting }
    }

    fn fits(&self, state: usize) -> bool {
        !matches!(self.role, Role::Contextual(wanted) if !wanted[state])
    }
}
