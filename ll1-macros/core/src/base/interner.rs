//! Numbering distinct values.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::ops::Deref;

use super::{Idx, IndexVec};

/// A map that is never iterated, so that its order cannot reach the output.
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<Multiply>>;

/// Users run the macro unoptimised, where the default hasher takes most of its time.
#[derive(Default)]
pub struct Multiply(u64);

impl Hasher for Multiply {
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        for &word in words {
            self.write_u64(u64::from_le_bytes(word));
        }
        for &byte in rest {
            self.write_u64(byte.into());
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u16(&mut self, word: u16) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_isize(&mut self, word: isize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ (self.0 >> 29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ (self.0 >> 32)
    }
}

/// Distinct values, numbered in the order in which they came.
#[derive(Clone)]
pub struct Interner<I, T> {
    values: IndexVec<I, T>,
    slots: Slots,
}

/// The numbers of the values by their hashes, with linear probing. It is compiled once for all
/// interners, and is several times as fast as the standard map in an unoptimised build.
#[derive(Clone, Default)]
struct Slots {
    /// A hash and one more than its number, or zeros. Their count is a power of two.
    slots: Vec<(u32, u32)>,
    taken: u32,
}

impl Slots {
    /// The number with this hash that `is_it`, or else a new one.
    fn number(&mut self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> usize {
        if 2 * self.taken as usize >= self.slots.len() {
            let room = vec![(0, 0); (4 * self.slots.len()).max(8)];
            for (hash, number) in std::mem::replace(&mut self.slots, room) {
                if number != 0 {
                    *self.slot(hash, &|_| false) = (hash, number);
                }
            }
        }
        let new = self.taken + 1;
        let slot = self.slot(hash, is_it);
        if slot.1 != 0 {
            return slot.1 as usize - 1;
        }
        *slot = (hash, new);
        self.taken = new;
        new as usize - 1
    }

    fn slot(&mut self, hash: u32, is_it: &dyn Fn(usize) -> bool) -> &mut (u32, u32) {
        let slots = self.slots.as_mut_slice();
        let (mask, mut at) = (slots.len() - 1, hash as usize);
        loop {
            let (own, number) = slots[at & mask];
            if number == 0 || own == hash && is_it(number as usize - 1) {
                return &mut slots[at & mask];
            }
            at += 1;
        }
    }
}

impl<I: Idx, T: Eq + Hash> Interner<I, T> {
    pub fn intern(&mut self, value: T) -> I {
        let (mut hasher, values) = (Multiply::default(), self.values.as_slice());
        value.hash(&mut hasher);
        let number = self.slots.number(hasher.finish() as u32, &|number| values[number] == value);
        if number == values.len() { self.values.push(value) } else { I::new(number) }
    }

    /// An interner in which `value` is number 0.
    pub fn starting_with(value: T) -> Self {
        let mut interner = Self::default();
        interner.intern(value);
        interner
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IndexVec::default(), slots: Slots::default() }
    }
}

impl<I, T> Deref for Interner<I, T> {
    type Target = IndexVec<I, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.values
    }
}
