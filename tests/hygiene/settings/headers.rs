//! Generics and parameters on the `mod` line.

use alloc::vec::Vec;
use core::fmt::Write;
use core::ops::Add;
use core::str::FromStr;

ll1_runtime::grammar! {
    /// A type with bounds in both places, and a constant.
    #[error(())]
    pub mod generic<T: FromStr + Copy, const N: usize>(seen: &mut Vec<T>, offsets: &[T; N],)
    where
        T: Add<Output = T>;

    skip SPACE = " ";
    token DIGIT = regex("[0-9]");

    pub sum: [T; N] = all:number* => { core::array::from_fn(|i| all[i] + offsets[i]) };
    number: T = digit:DIGIT =>? {
        let number = digit.parse().map_err(drop)?;
        seen.push(number);
        Ok(number)
    };
}

ll1_runtime::grammar! {
    /// Lifetimes, a trait object, and `impl Trait` by value and by reference.
    pub mod borrowing<'table, 'word: 'table>(
        table: &'table [&'word str],
        log: &'table mut dyn Write,
        measure: impl Fn(&str) -> usize + Copy,
        serial: &mut impl Iterator<Item = u32>
    );

    skip SPACE = " ";
    token DIGIT = regex("[0-9]");

    pub words: Vec<(&str, &'word str)> = word*;
    word: (&'_ str, &'word str) = digit:DIGIT =>? {
        let word = table[digit.parse::<usize>()?];
        write!(log, "{}:{} ", serial.next().unwrap_or(0), measure(word))?;
        Ok((digit, word))
    };
}

ll1_runtime::grammar! {
    /// Parameters with the names of generated ones, and one that a binding hides.
    pub mod clashing(input: usize, source: usize, tokens: usize);

    pub all: usize = tokens:text<"a" "b"> => { input + source + tokens.len() };
}
