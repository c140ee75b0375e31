//! Bit sets.

use std::iter;
use std::marker::PhantomData;

use super::Idx;

/// A set of indices. Sets that meet in an operation must have the same capacity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bits<I>(Vec<u128>, PhantomData<I>);

const WIDTH: usize = u128::BITS as usize;

impl<I: Idx> Bits<I> {
    pub fn new(capacity: usize) -> Self {
        Self(vec![0; capacity.div_ceil(WIDTH)], PhantomData)
    }

    pub fn full(capacity: usize) -> Self {
        let mut all = Self::new(capacity);
        for index in 0..capacity {
            all.insert(I::new(index));
        }
        all
    }

    pub fn insert(&mut self, id: I) {
        self.0.as_mut_slice()[id.index() / WIDTH] |= 1 << (id.index() % WIDTH);
    }

    pub fn remove(&mut self, id: I) {
        self.0.as_mut_slice()[id.index() / WIDTH] &= !(1 << (id.index() % WIDTH));
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// The least member.
    pub fn first(&self) -> Option<I> {
        let (words, mut index) = (self.0.as_slice(), 0);
        while index < words.len() && words[index] == 0 {
            index += 1;
        }
        Some(I::new(index * WIDTH + words.get(index)?.trailing_zeros() as usize))
    }

    pub fn contains(&self, id: I) -> bool {
        self.0.as_slice()[id.index() / WIDTH] >> (id.index() % WIDTH) & 1 == 1
    }

    pub fn add(&mut self, other: &Self) {
        self.combine(other, |a, b| a | b);
    }

    pub fn keep(&mut self, other: &Self) {
        self.combine(other, |a, b| a & b);
    }

    pub fn subtract(&mut self, other: &Self) {
        self.combine(other, |a, b| a & !b);
    }

    /// Indexes rather than iterates, which is several times as fast in an unoptimised build.
    #[inline(always)]
    fn combine(&mut self, other: &Self, operation: impl Fn(u128, u128) -> u128) {
        let (own, other, mut index) = (self.0.as_mut_slice(), other.0.as_slice(), 0);
        while index < own.len() {
            own[index] = operation(own[index], other[index]);
            index += 1;
        }
    }

    pub fn intersects(&self, other: &Self) -> bool {
        iter::zip(&self.0, &other.0).any(|(a, b)| a & b != 0)
    }

    /// The members that `other` has too.
    pub fn and(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.keep(other);
        both
    }

    /// The members that `other` lacks.
    pub fn without(&self, other: &Self) -> Self {
        let mut rest = self.clone();
        rest.subtract(other);
        rest
    }

    /// This empty set, with the members that several of `sets` have.
    pub fn with_repeats<'a>(mut self, sets: impl Iterator<Item = &'a Self>) -> Self
    where
        I: 'a,
    {
        let mut seen = self.clone();
        for set in sets {
            self.add(&seen.and(set));
            seen.add(set);
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.first().is_none()
    }

    pub fn iter(&self) -> impl Iterator<Item = I> {
        let (mut next, mut word) = (0, 0);
        iter::from_fn(move || {
            while word == 0 {
                word = *self.0.get(next)?;
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(I::new((next - 1) * WIDTH + bit))
        })
    }

    /// The set as 16-bit words, lowest first, without the zeros at the end.
    pub fn words(&self) -> Vec<u16> {
        let mut words = Vec::new();
        for word in &self.0 {
            words.extend((0..WIDTH / 16).map(|part| (word >> (16 * part)) as u16));
        }
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        words
    }
}
