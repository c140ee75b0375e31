//! The same fifteen operators in fifteen levels of precedence, and in two. Both count operands.

macro_rules! levels {
    ($name:ident: $($operator:literal $level:literal)*) => {
        ll1_runtime::grammar! {
            pub mod $name;
            pub sum: usize = "n" => { 1 } $(| #[left($level)] a:sum $operator b:sum => { a + b })*;
        }
    };
}

pub const OPERATORS: &[u8] = b"ABCDEFGHIJKLMNO";

levels!(fifteen: "A" 1 "B" 2 "C" 3 "D" 4 "E" 5 "F" 6 "G" 7 "H" 8 "I" 9 "J" 10 "K" 11 "L" 12 "M" 13 "N" 14 "O" 15);
levels!(two: "A" 1 "B" 1 "C" 1 "D" 1 "E" 1 "F" 1 "G" 1 "H" 2 "I" 2 "J" 2 "K" 2 "L" 2 "M" 2 "N" 2 "O" 2);
