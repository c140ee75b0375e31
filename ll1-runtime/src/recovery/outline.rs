//! The lines before an error, and those where the indentation and the parser disagree.
//!
//! Before each line, some tokens remain on the parser's [way out](super::way_out). Lines that are indented
//! alike under one parent have the same number, but for those that close or continue what is above them.
//! So where more remain, something was left open. This needs to know nothing of rules.

use alloc::vec::Vec;

/// A closer and what belongs to it, as `end)` or `});`, takes at most this many tokens.
const CLOSER_LENGTH: usize = 3;

#[derive(Default)]
pub(super) struct Outline {
    lines: Vec<Line>,
    /// The lines before which something seems to lack its closer, in order.
    suspects: Vec<Suspect>,
    /// The lines that close what their indentation says is still open.
    pub strays: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Line {
    /// The number of tokens before it.
    pub at: usize,
    /// Where its first token starts.
    pub offset: usize,
    pub indentation: usize,
    /// The tokens that remain before its first token.
    pub remaining: usize,
    /// The fewest that remain before the lines so far that are indented alike under its parent.
    base: usize,
    parent: Option<usize>,
    /// How many should remain, by the lines above.
    pub goals: Goals,
}

impl Line {
    /// Whether it is indented more than the line `above`, though that has left nothing open.
    pub fn lacks_head(&self, above: &Self) -> bool {
        self.indentation > above.indentation && self.remaining <= above.base
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Goals {
    /// If the line starts something new, as the one above with its indentation did.
    pub sibling: Option<usize>,
    /// If it closes that one: the number for the deeper lines in between.
    pub child: Option<usize>,
}

#[derive(Clone, Copy)]
struct Suspect {
    line: usize,
    /// The number of remaining tokens that it seems to exceed.
    goal: usize,
    /// The least indentation of the lines since.
    least: usize,
}

impl Outline {
    /// Forgets the lines from the token `at` on, where the parse takes another course.
    pub fn cut_off(&mut self, at: usize) {
        self.lines.truncate(self.lines.partition_point(|line| line.at < at));
        self.suspects.clear();
        self.strays.clear();
    }

    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The suspects from the line `first` on.
    pub fn suspects(&self, first: usize) -> impl DoubleEndedIterator<Item = Line> {
        let old = self.suspects.partition_point(|suspect| suspect.line < first);
        self.suspects[old..].iter().map(|suspect| self.lines[suspect.line])
    }

    /// The place of the first of the lines that are indented more than this one, and end just before it.
    pub fn body_above(&self, line: usize) -> Option<usize> {
        self.first_deeper(line.checked_sub(1)?, self.lines[line].indentation)
    }

    /// The place of the first line that has this one's parent.
    pub fn body_around(&self, line: usize) -> Option<usize> {
        Some(self.lines[self.lines[line].parent? + 1].at)
    }

    /// The place of the first line in the run up to `last` that is indented more than `indentation`.
    fn first_deeper(&self, last: usize, indentation: usize) -> Option<usize> {
        let run = self.lines[..=last].iter().rev().take_while(|it| it.indentation > indentation);
        run.last().map(|line| line.at)
    }

    /// For a line with this indentation that follows the first `count`: its goals, and its parent.
    pub fn goals(&self, count: usize, indentation: usize) -> (Goals, Option<usize>) {
        let (mut goals, mut above) = (Goals::default(), count.checked_sub(1));
        while let Some(line) =
            above.map(|it| &self.lines[it]).filter(|it| it.indentation >= indentation)
        {
            *if line.indentation == indentation { &mut goals.sibling } else { &mut goals.child } =
                Some(line.base);
            above = line.parent;
        }
        (goals, above)
    }

    /// Adds a line, which shows what the one before it did.
    pub fn push(&mut self, at: usize, offset: usize, indentation: usize, remaining: usize) {
        let (goals, parent) = self.goals(self.lines.len(), indentation);
        let base = goals.sibling.map_or(remaining, |base| base.min(remaining));
        let next = Line { at, offset, indentation, remaining, base, parent, goals };
        if let Some(index) = self.lines.len().checked_sub(1) {
            self.judge(index, &next);
        }
        // If no more remain than before its sibling, nothing in between was left open.
        if goals.sibling.is_some_and(|goal| remaining <= goal) {
            let is_between = |it: &mut Suspect| Some(it.line) > parent;
            while self.suspects.pop_if(is_between).is_some() {}
        }
        self.lines.push(next);
    }

    fn judge(&mut self, index: usize, next: &Line) {
        let line = self.lines[index];
        // What a line that is indented far enough closes was not left open after all.
        while let Some(suspect) = self.suspects.last_mut() {
            suspect.least = suspect.least.min(line.indentation);
            if next.remaining > suspect.goal || suspect.least < self.lines[suspect.line].indentation
            {
                break;
            }
            self.suspects.pop();
        }

        let continues = line.goals.child.is_some()
            && next.indentation > line.indentation
            && next.remaining <= line.remaining;
        let child = line.goals.child.filter(|&goal| line.remaining > goal);
        let sibling = line
            .goals
            .sibling
            .filter(|&goal| line.remaining.min(next.remaining) > goal && !continues);
        let is_known = |suspect: &Suspect| {
            let known = &self.lines[suspect.line];
            (known.indentation, known.remaining, known.parent)
                == (line.indentation, line.remaining, line.parent)
        };
        // A line that closes all that is open, as `end)` does, is a closer for the lines above it too.
        let closes_all = line.goals.sibling.is_some_and(|goal| next.remaining <= goal);
        if let Some(goal) = sibling.or(child).filter(|_| !closes_all)
            && !self.suspects.last().is_some_and(is_known)
        {
            self.suspects.push(Suspect { line: index, goal, least: line.indentation });
        }

        if let Some(parent) = line.parent.map(|parent| &self.lines[parent])
            && next.remaining <= parent.base
            && next.remaining < line.remaining
            && next.at - line.at <= CLOSER_LENGTH
        {
            self.strays.push(index);
        }
    }
}
