//! Sets of small numbers, as the bits of words.

use crate::Rng;

/// A word whose lowest `count` bits, 1 to 64, are each set with probability `chance`.
#[inline(always)]
pub fn random(count: usize, chance: f64, rng: &mut Rng) -> u64 {
    let mut undecided = u64::MAX >> (64 - count);
    if chance >= 1.0 {
        return undecided;
    }
    // A bit is decided in round j with probability 2^-j, and takes the chance's binary digit j.
    let mut digits = ((chance * (1u64 << 63) as f64) as i64) << 1;
    let mut word = 0;
    while undecided != 0 && digits != 0 {
        let decided = undecided & rng.bits();
        word |= decided & (digits >> 63) as u64;
        undecided ^= decided;
        digits <<= 1;
    }
    word
}

/// The word whose bit i is `flags[i]`. There must be 8, 16, ... or 64 flags.
#[inline(always)]
pub fn pack<const COUNT: usize>(flags: [bool; COUNT]) -> u64 {
    let mut word = 0;
    for (byte, &flags) in flags.as_chunks::<8>().0.iter().enumerate() {
        // The product gathers the lowest bit of each byte in the highest byte.
        let spread = u64::from_le_bytes(flags.map(u8::from));
        word |= spread.wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * byte);
    }
    word
}

/// The positions of the set bits of `word`, lowest first.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

/// A set of numbers below [`Block::BITS`], which fills one of the widest vector registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Block(pub [u64; 8]);

impl Block {
    /// How many numbers a block can hold.
    pub const BITS: usize = 512;
    /// The set of none.
    pub const EMPTY: Self = Self([0; 8]);

    /// The numbers below `end`.
    #[inline(always)]
    pub fn below(end: usize) -> Self {
        /// For each length of the partial word: that word, between 8 full ones and 7 empty.
        static WINDOWS: [[u64; 16]; 64] = {
            let (mut windows, mut at) = ([[0; 16]; 64], 0);
            while at < 64 * 9 {
                let (length, word) = (at / 9, at % 9);
                windows[length][word] = if word < 8 { u64::MAX } else { (1 << length) - 1 };
                at += 1;
            }
            windows
        };
        let mut words = [0; 8];
        words.copy_from_slice(&WINDOWS[end % 64][8 - (end / 64).min(8)..][..8]);
        Self(words)
    }

    /// The set of `number` alone. It is empty if the number does not fit.
    #[inline(always)]
    pub fn only(number: usize) -> Self {
        let mut words = [0; 8];
        for (word, bits) in words.iter_mut().enumerate() {
            *bits = if number / 64 == word { 1 << (number % 64) } else { 0 };
        }
        Self(words)
    }

    /// Adds `number`.
    #[inline(always)]
    pub fn insert(&mut self, number: usize) {
        self.0[number / 64] |= 1 << (number % 64);
    }

    /// Takes `number` out.
    #[inline(always)]
    pub fn remove(&mut self, number: usize) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    /// Whether `number` is in the set.
    #[inline(always)]
    pub fn contains(&self, number: usize) -> bool {
        self.0[number / 64] >> (number % 64) & 1 == 1
    }

    /// Whether the set holds nothing.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Calls `visit` with each number, lowest first.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (word, &bits) in self.0.iter().enumerate() {
            for bit in ones(bits) {
                visit(64 * word + bit);
            }
        }
    }
}

macro_rules! set_operations {
    ($($trait:ident $method:ident $sign:tt),*) => {$(
        impl std::ops::$trait for Block {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..8 {
                    self.0[word] $sign other.0[word];
                }
                self
            }
        }
    )*};
}

set_operations!(BitAnd bitand &=, BitOr bitor |=, BitXor bitxor ^=);

impl std::ops::Not for Block {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self([u64::MAX; 8])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_below_any_end_holds_just_the_smaller_numbers() {
        for end in 0..700 {
            let block = Block::below(end);
            assert!((0..Block::BITS).all(|number| block.contains(number) == (number < end)));
        }
    }
}
