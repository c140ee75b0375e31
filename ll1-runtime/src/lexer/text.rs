//! The generated lexer, over a whole input.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use super::context::Context;
use super::dead_ends::DeadEnds;
use super::lexeme::{Lexeme, Lexer, Misplaced, Window};
use super::longest::Search;
use crate::base::{BYTE_ORDER_MARK, Span};
use crate::tables::{Language, Sealed, Setting, Spare, TokenId};

/// A `#[scan]` function may read all the rest of the input before it fails. After this many
/// failures the next invalid token is all the rest, which keeps recovery linear.
const MAX_FAILED_SCANS: usize = 100;

/// Nothing can be remembered of a match that `#[when]` refused, since its answer depends on the start.
/// Beyond this much text read again, and this much for each byte, all the rest is an invalid token.
const BASE_REREAD: usize = 1 << 22;
const REREAD_PER_BYTE: usize = 32;

type Known<G> = Spare<Option<Box<DeadEnds>>, G>;

pub struct TextLexer<'input, G: Language> {
    text: &'input G::Text,
    /// Tokens that start before this offset may not be for the generated code.
    horizon: usize,
    context: Spare<Context, G>,
    /// Boxed and moved, so that no pointer into the lexer leaves the loop and `text` can stay in registers.
    dead_ends: Known<G>,
    failed_scans: Vec<Span>,
}

impl<'input, G: Language> TextLexer<'input, G> {
    #[inline]
    pub(crate) fn new(text: &'input G::Text) -> Self {
        Self {
            text,
            horizon: usize::from(text.as_ref().starts_with(BYTE_ORDER_MARK)),
            context: Spare::new(),
            dead_ends: Spare::new(),
            failed_scans: Vec::new(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search(&mut self, start: usize, wanted: impl FnMut(TokenId) -> bool) -> Lexeme {
        let setting = self.context.setting(G::dfa(), start);
        let known = mem::replace(&mut self.dead_ends, Spare::new());
        let (lexeme, reach, dead_ends) = search::<G>(self.text, start, setting, known, wanted);
        if G::dfa().backtracks {
            self.horizon = self.horizon.max(dead_ends.as_ref().map_or(0, |known| known.horizon));
        }
        // This is `None`, and to drop it would take a pointer into the lexer.
        mem::forget(mem::replace(&mut self.dead_ends, dead_ends));
        if G::dfa().conditional {
            let length = self.text.as_ref().len();
            self.context.reread += reach.saturating_sub(lexeme.span.end);
            if self.context.reread.saturating_sub(BASE_REREAD) / REREAD_PER_BYTE > length {
                return Lexeme::new(TokenId::INVALID, start, length);
            }
        }
        Lexeme::new(lexeme.token, start, lexeme.span.end)
    }

    /// Lets the token's `#[scan]` function extend it.
    #[inline]
    fn scan(&mut self, matched: Lexeme) -> Lexeme {
        let Lexeme { token, span, .. } = matched;
        let same_start = |failed: &&Span| failed.start == span.start;
        if let Some(failed) = self.failed_scans.iter().find(same_start) {
            return Lexeme::new(TokenId::INVALID, span.start, failed.end);
        }
        let length = self.text.as_ref().len();
        match G::scan(token.0, self.text, span).map(|more| span.end.saturating_add(more)) {
            Some(end) if self.text.is_boundary(end) => Lexeme::new(token, span.start, end),
            Some(end) if end > length => Lexeme::new(TokenId::UNFINISHED, span.start, length),
            _ => {
                let gives_up = self.failed_scans.len() >= MAX_FAILED_SCANS;
                let end = if gives_up { length } else { span.end };
                self.failed_scans.push(Span::new(span.start, end));
                Lexeme::new(TokenId::INVALID, span.start, end)
            }
        }
    }
}

/// The lexeme, the end of the longest match that was put to `#[when]`, and the dead ends.
#[cold]
#[inline(never)]
fn search<G: Language>(
    text: &G::Text,
    start: usize,
    setting: Setting,
    mut known: Known<G>,
    mut wanted: impl FnMut(TokenId) -> bool,
) -> (Lexeme, usize, Known<G>) {
    if start == 0 && text.as_ref().starts_with(BYTE_ORDER_MARK) {
        return (Lexeme::new(TokenId::GAP, 0, BYTE_ORDER_MARK.len()), 0, known);
    }
    let (dfa, window) = (G::dfa(), Window::whole(text.as_ref()));
    let mut fresh = Spare::<DeadEnds, G>::new();
    let dead_ends = known.as_deref_mut().unwrap_or(&mut fresh);
    let mut search = Search::new(start, setting);
    let decided = search.resume(dfa, window, dead_ends, &mut wanted);
    let reach = search.reach().unwrap_or(0);
    let when = |token: TokenId, end| G::when(token.0, text, Span::new(start, end));
    let lexeme = search.finish(dfa, window, dead_ends, decided, when);
    if dfa.backtracks && fresh.horizon > 0 {
        *known = Some(Box::new(mem::take(&mut fresh)));
    }
    (lexeme, reach, known)
}

impl<G: Language> Lexer for TextLexer<'_, G> {
    type Mark = Context;

    const CAN_JUMP: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, start: usize, mut wanted: impl FnMut(TokenId) -> bool) -> Lexeme {
        let (dfa, automaton, text) = (G::dfa(), G::automaton(), self.text);
        let window = Window::whole(text.as_ref());
        if start >= window.bytes.len() {
            return Lexeme::new(self.context.at_end(dfa, automaton.end(), wanted), start, start);
        }
        if let Some(lexeme) = self.context.lead(dfa, window, start) {
            return lexeme;
        }
        let is_covered = |known: &DeadEnds| known.covers(start);
        let quick = if dfa.backtracks
            && start < self.horizon
            && self.dead_ends.as_deref().is_none_or(is_covered)
        {
            None
        } else {
            let when = |token, end| G::when(token, text, Span::new(start, end));
            G::lex(
                window.bytes,
                start,
                self.context.setting(dfa, start),
                #[inline(always)]
                |token| wanted(TokenId(token)),
                when,
            )
        };
        let mut lexeme = match quick {
            Some((token, end)) => Lexeme::new(TokenId(token), start, end),
            None => self.search(start, wanted),
        };
        if G::scans(lexeme.token.0) {
            lexeme = self.scan(lexeme);
        }
        self.context.settle(dfa, automaton, window, lexeme)
    }

    fn mark(&mut self) -> Context {
        self.context.clone()
    }

    fn rewind(&mut self, mark: &Context) -> usize {
        let reread = self.context.reread.saturating_sub(mark.reread);
        self.context.clone_from(mark);
        mark.size() + reread
    }

    fn pretend(&mut self, token: TokenId) {
        self.context.pretend(G::dfa(), token);
    }

    fn discard(&mut self, token: TokenId) {
        self.context.layout.discard(&G::dfa().lines, token);
    }

    fn realign(&mut self, misplaced: Misplaced) {
        self.context.layout.realign(misplaced);
    }

    fn blocks_ahead(&self) -> Vec<TokenId> {
        self.context.layout.blocks_ahead(&G::dfa().lines)
    }

    fn open_modes(&self) -> usize {
        self.context.modes.depth()
    }
}
