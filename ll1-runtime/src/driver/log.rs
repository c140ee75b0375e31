//! The log, in which effects wait until the parser knows what they are.
//!
//! A sink must get the effects of the grammar as it is written, in their order. Yet the parser may
//! pass a place before it knows which effect belongs there. That happens in two ways:
//!
//! - `#[defer]` follows several readings whose effects differ. The log then takes the *steps*. Once one
//!   reading is left, [`retrace`] finds the way that it came, and so the effects.
//! - `#[rewrite]` has factored `b "x" "y" | c "x" "z"`, where `b` and `c` match the same text. At `"x"`
//!   the parser does not know which rule it has finished. It leaves a *hole*, which a later step fills.
//!
//! An effect that leaves or fills a hole is a *script*: a list of [`Instruction`]. So is one that
//! postpones the end of a right recursion which runs as a loop.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem;

use super::retrace::retrace;
use super::sink::{Sink, Wants};
use crate::base::Span;
use crate::lexer::{Lexeme, Origin};
use crate::tables::{Buffers, Compiled, Effect, Instruction, Route, TokenId};

/// What a sink has not heard yet.
///
/// Invariant: the sink has heard all that comes before the first hole or undecided step, and `entries`
/// has all from there on. So it is empty unless one of those is open. No parse can match the end of
/// input while the log holds anything: [`Logged`] checks that.
#[derive(Clone, Default)]
pub(crate) struct Log {
    entries: Vec<Entry>,
    /// The token before the first entry.
    last: Span,
    /// The open holes, all of which come before the undecided steps.
    holes: Vec<Hole>,
    undecided: Option<Undecided>,
    /// The effects for the ends of right recursions, with `None` where each recursion starts.
    postponed: Vec<Option<u16>>,
    /// The most entries that `postponed` has had.
    deepest: usize,
    /// Room for [`retrace`] to work in.
    spare: Vec<u16>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// `None` for text that the parser passes over.
    effect: Option<Effect>,
    lexeme: Lexeme,
}

#[derive(Clone, Copy)]
struct Hole {
    entry: usize,
    /// The first of the scripts that may fill it.
    fillings: u16,
}

/// The entries that are steps of several readings.
#[derive(Clone, Copy)]
struct Undecided {
    /// The first of them, and the token before it.
    start: usize,
    last: Span,
    /// The states of several readings that they have pushed and not yet popped.
    pushed: usize,
}

impl Log {
    /// The work of a copy.
    pub fn size(&self) -> usize {
        self.entries.len() + self.postponed.len()
    }

    /// How deep the right recursions that run as loops have been nested.
    pub(super) fn deepest(&self) -> usize {
        self.deepest
    }

    /// A fault in the tables must not pass for a parse that has lost some of its effects.
    #[cold]
    fn assert_empty(&self) {
        assert!(self.size() == 0, "the input has ended, but some effects are still waiting");
    }

    /// Fills the latest hole. Its filling may in turn fill the hole before it.
    fn fill<G: Compiled>(&mut self, choice: u16) {
        let mut next = Some(choice);
        while let Some(choice) = next.take() {
            let Hole { entry, fillings } = self.holes.pop().expect("every choice has a hole");
            for instruction in G::readings().scripts.get(fillings + choice).rows() {
                match Instruction::decode(instruction) {
                    Instruction::Decide(earlier) => next = Some(earlier),
                    Instruction::Run(filling) => self.entries[entry].effect = Some(filling),
                    _ => unreachable!("a filling only decides and runs"),
                }
            }
        }
    }
}

impl Buffers for Log {
    #[inline]
    fn are_used<G: Compiled>() -> bool {
        !G::readings().routes.is_empty() || !G::readings().scripts.is_empty()
    }
}

/// A sink with a log before it. In a grammar that needs none, the log compiles to nothing.
///
/// The functions that are not inlined take all by value and the lexeme in parts, or the driver's loop
/// would keep them in memory.
pub(crate) struct Logged<'a, G, S> {
    log: &'a mut Log,
    sink: &'a mut S,
    grammar: PhantomData<G>,
}

impl<'a, G: Compiled, S: Sink> Logged<'a, G, S> {
    #[inline]
    pub fn new(log: &'a mut Log, sink: &'a mut S) -> Self {
        Self { log, sink, grammar: PhantomData }
    }

    #[inline]
    fn reborrow(&mut self) -> Logged<'_, G, S> {
        Logged::new(self.log, self.sink)
    }

    #[inline]
    fn is_undecided(&self) -> bool {
        !G::readings().routes.is_empty() && self.log.undecided.is_some()
    }

    #[inline]
    fn has_hole(&self) -> bool {
        !G::readings().scripts.is_empty() && !self.log.holes.is_empty()
    }

    /// Takes a step of the table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, step: Effect, last: Span, ahead: Lexeme) -> Result<(), S::Failure> {
        let routes = G::readings().routes;
        if !routes.is_empty() {
            let route = Route::decode(routes.row(step.number.into()));
            let waits = route.holds || self.is_undecided() || self.sink.wants() == Wants::Choices;
            if route.last != 0 && waits {
                return self.reborrow().note(step, last, (ahead.token, ahead.origin), ahead.span);
            } else if self.is_undecided() {
                self.log.entries.push(Entry { effect: Some(step), lexeme: ahead });
                return Ok(());
            }
        }
        self.decided(step, last, ahead)
    }

    /// Logs a step of several readings, with an entry for each of its moves.
    #[inline(never)]
    fn note(
        mut self,
        step: Effect,
        last: Span,
        (token, origin): (TokenId, Origin),
        span: Span,
    ) -> Result<(), S::Failure> {
        let route = Route::decode(G::readings().routes.row(step.number.into()));
        let Log { entries, undecided, .. } = &mut *self.log;
        let open = undecided.get_or_insert(Undecided { start: entries.len(), last, pushed: 0 });
        for _ in G::readings().moves_from(route.last) {
            entries.push(Entry { effect: Some(step), lexeme: Lexeme { token, origin, span } });
        }
        // A state that was pushed before the first of these steps is none of their concern.
        open.pushed = open.pushed.saturating_sub(route.pops.into()) + usize::from(route.pushes);
        match undecided.take_if(|open| route.decides && open.pushed == 0) {
            Some(Undecided { start, last, .. }) => self.decide(start, last),
            None => Ok(()),
        }
    }

    /// Turns the steps from `start` on into the effects of the one reading that is left.
    fn decide(&mut self, start: usize, mut last: Span) -> Result<(), S::Failure> {
        let Log { entries, spare, .. } = &mut *self.log;
        let mut steps = if start == 0 { mem::take(entries) } else { entries.split_off(start) };
        let step = |entry: &Entry| entry.effect.map_or(0, |effect| effect.number);
        retrace::<G, _>(&mut steps, spare, step, |entry, number| {
            entry.effect = Some(G::automaton().effect(number));
        });
        for &Entry { effect, lexeme } in &steps {
            match effect {
                None => self.pass(lexeme),
                // Each call is compiled with its own half of the effects.
                Some(Effect { number, matches: false }) => {
                    self.decided(Effect::between(number), last, lexeme)?
                }
                Some(Effect { number, matches: true }) => {
                    self.decided(Effect::matching(number), last, lexeme)?;
                    last = lexeme.span;
                }
            }
        }
        if self.log.entries.is_empty() {
            steps.clear();
            self.log.entries = steps;
        }
        Ok(())
    }

    /// Takes an effect of the one reading.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decided(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), S::Failure> {
        let has_scripts = !G::readings().scripts.is_empty();
        if has_scripts && G::automaton().script(effect).is_some() || self.has_hole() {
            self.reborrow().interpret(effect, last, (ahead.token, ahead.origin), ahead.span)
        } else {
            self.sink.effect(effect, last, ahead)
        }
    }

    /// Takes an effect that is a script, or that comes after a hole.
    #[inline(never)]
    fn interpret(
        mut self,
        effect: Effect,
        last: Span,
        (token, origin): (TokenId, Origin),
        span: Span,
    ) -> Result<(), S::Failure> {
        let (log, lexeme) = (&mut *self.log, Lexeme { token, origin, span });
        let entry = |effect| Entry { effect: Some(effect), lexeme };
        let Some(script) = G::automaton().script(effect) else {
            log.entries.push(entry(effect));
            return Ok(());
        };
        if log.entries.is_empty() {
            log.last = last;
        }
        for instruction in G::readings().scripts.get(script).rows() {
            match Instruction::decode(instruction) {
                Instruction::Run(effect) => log.entries.push(entry(effect)),
                Instruction::Defer(fillings) => {
                    log.holes.push(Hole { entry: log.entries.len(), fillings });
                    log.entries.push(entry(Effect::between(0)));
                }
                Instruction::Decide(choice) => log.fill::<G>(choice),
                Instruction::Postpone(effect) => {
                    log.postponed.push(Some(effect));
                    log.deepest = log.deepest.max(log.postponed.len());
                }
                Instruction::Fence => log.postponed.push(None),
                Instruction::Unwind => {
                    while let Some(effect) = log.postponed.pop().flatten() {
                        log.entries.push(entry(Effect::between(effect)));
                    }
                }
            }
        }
        if log.holes.is_empty() { self.flush() } else { Ok(()) }
    }

    /// Gives the sink all the entries. They are effects, and none is a script.
    fn flush(&mut self) -> Result<(), S::Failure> {
        let mut last = self.log.last;
        for Entry { effect, lexeme } in self.log.entries.drain(..) {
            let Some(effect) = effect else {
                self.sink.pass(lexeme);
                continue;
            };
            self.sink.effect(effect, last, lexeme)?;
            last = if effect.matches { lexeme.span } else { last };
        }
        Ok(())
    }
}

impl<G: Compiled, S: Sink> Sink for Logged<'_, G, S> {
    type Failure = S::Failure;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn effect(&mut self, effect: Effect, last: Span, ahead: Lexeme) -> Result<(), S::Failure> {
        if !Log::are_used::<G>() || self.sink.wants() == Wants::Steps {
            return self.sink.effect(effect, last, ahead);
        }
        self.step(effect, last, ahead)?;
        if effect.matches && ahead.token == G::automaton().end() {
            self.log.assert_empty();
        }
        Ok(())
    }

    #[inline]
    fn pass(&mut self, lexeme: Lexeme) {
        if self.is_undecided() || self.has_hole() {
            self.log.entries.push(Entry { effect: None, lexeme });
        } else {
            self.sink.pass(lexeme);
        }
    }
}

/// Gives a sink that [`Wants::Steps`] the effects of its whole parse. It must know the tokens itself.
///
/// Before a step of several moves, `steps` has room for the effects of all but the last.
#[inline(always)]
pub(crate) fn play<G: Compiled, S: Sink>(
    steps: &mut [u16],
    sink: &mut S,
) -> Result<(), S::Failure> {
    let (mut log, blank) = (Log::default(), Lexeme::new(TokenId::GAP, 0, 0));
    if !G::readings().routes.is_empty() {
        retrace::<G, _>(steps, &mut log.spare, |&step| step, |step, effect| *step = effect);
    }
    let mut logged = Logged::<G, S>::new(&mut log, sink);
    for &number in &*steps {
        logged.decided(G::automaton().effect(number), blank.span, blank)?;
    }
    log.assert_empty();
    Ok(())
}
