//! Tables as byte strings of little-endian 16-bit words. rustc takes in one long literal far faster than
//! an array of numbers.

/// Rows of `N` words.
#[derive(Clone, Copy)]
pub struct Table<const N: usize>(&'static [[[u8; 2]; N]]);

impl<const N: usize> Table<N> {
    /// Views `bytes` as rows.
    #[must_use]
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks::<2>().0.as_chunks::<N>().0)
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn row(self, index: usize) -> [u16; N] {
        words(&self.0[index])
    }

    /// One word of a row, which is quicker than to pick it from [`Table::row`].
    #[inline]
    pub fn field(self, index: usize, column: usize) -> u16 {
        u16::from_le_bytes(self.0[index][column])
    }

    #[inline]
    pub fn part(self, start: usize, length: usize) -> Self {
        Self(&self.0[start..start + length])
    }

    #[inline]
    pub fn rows(self) -> impl DoubleEndedIterator<Item = [u16; N]> {
        self.0.iter().map(words)
    }
}

#[inline]
fn words<const N: usize>(row: &[[u8; 2]; N]) -> [u16; N] {
    let mut words = [0; N];
    let mut index = 0;
    // Not `map`: users' debug builds run this for every token.
    while index < N {
        words[index] = u16::from_le_bytes(row[index]);
        index += 1;
    }
    words
}

impl Table<1> {
    #[inline]
    pub fn word(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index][0])
    }

    /// An entry of a table that has two bytes to a word.
    #[inline]
    pub fn byte(self, index: usize) -> u8 {
        self.0.as_flattened().as_flattened()[index]
    }

    pub fn words(self) -> impl DoubleEndedIterator<Item = u16> {
        self.rows().map(|[word]| word)
    }
}

/// Joins the two words of a 32-bit number.
#[inline]
pub fn wide(low: u16, high: u16) -> u32 {
    u32::from(low) | u32::from(high) << 16
}

/// Cuts a 32-bit number into two words.
pub fn halves(number: u32) -> [u16; 2] {
    [number as u16, (number >> 16) as u16]
}

/// The word for an optional number: 0, or one more than the number.
pub fn optional(number: Option<u16>) -> u16 {
    number.map_or(0, |number| number + 1)
}

/// Numbered lists of rows.
pub struct Lists<const N: usize> {
    /// Which of the stored lists each number stands for. Empty unless equal lists are stored once.
    places: Table<1>,
    /// Where each list starts and ends in `rows`, as two 32-bit numbers.
    bounds: Table<4>,
    rows: Table<N>,
}

impl<const N: usize> Lists<N> {
    /// Views three byte strings as lists.
    #[must_use]
    pub const fn new(places: &'static [u8], bounds: &'static [u8], rows: &'static [u8]) -> Self {
        Self { places: Table::new(places), bounds: Table::new(bounds), rows: Table::new(rows) }
    }

    #[inline]
    pub fn len(&self) -> usize {
        if self.places.is_empty() { self.bounds.len() } else { self.places.len() }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bounds.is_empty()
    }

    #[inline]
    pub fn get(&self, index: impl Into<usize>) -> Table<N> {
        let index = index.into();
        let place = if self.places.is_empty() { index } else { self.places.word(index).into() };
        let [a, b, c, d] = self.bounds.row(place);
        Table(&self.rows.0[wide(a, b) as usize..wide(c, d) as usize])
    }
}
