//! The 16-bit ones'-complement word.

use std::fmt;
use std::ops::Neg;

use crate::{Exact, RawWord, power};

const SIGN: u16 = 0o100000;
const MAGNITUDE: u16 = 0o077777;
const ADDRESS: u16 = 0o003777;
const ADDRESS_BITS: u32 = 11;

/// A sign and 15 binary places. A negative number is the complement of its magnitude, so +0 and −0
/// are different words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word(u16);

/// What the adder makes of two words.
pub(super) struct Sum {
    /// After an overflow, the low 15 places under the sign that the sum should have.
    pub(super) word: Word,
    /// What did not fit: −1, 0 or 1.
    pub(super) overflow: i32,
}

impl Word {
    /// The word with these bits.
    pub const fn new(bits: u16) -> Self {
        Self(bits)
    }

    /// The word with `code` in its top five bits and the low 11 bits of `address` below.
    pub const fn order(code: u16, address: usize) -> Self {
        Self(code << ADDRESS_BITS | address as u16 & ADDRESS)
    }

    /// All its bits.
    pub const fn bits(self) -> u16 {
        self.0
    }

    /// Its top five bits.
    pub const fn code(self) -> usize {
        (self.0 >> ADDRESS_BITS) as usize
    }

    /// Its low 11 bits.
    pub const fn address(self) -> usize {
        (self.0 & ADDRESS) as usize
    }

    /// The word with this sign and the low 15 bits of `magnitude`.
    pub(super) const fn from_parts(negative: bool, magnitude: u32) -> Self {
        let bits = magnitude as u16 & MAGNITUDE;
        Self(if negative { !bits } else { bits })
    }

    pub(super) const fn from_signed(value: i32) -> Self {
        Self::from_parts(value < 0, value.unsigned_abs())
    }

    pub(super) const fn wrapping(raw: RawWord) -> Self {
        Self(raw as u16)
    }

    pub(super) const fn is_negative(self) -> bool {
        self.0 & SIGN != 0
    }

    pub(super) const fn magnitude(self) -> u32 {
        (if self.is_negative() { !self.0 } else { self.0 }) as u32
    }

    pub(super) const fn abs(self) -> Self {
        Self::from_parts(false, self.magnitude())
    }

    /// Its value in units of the last place.
    pub(super) const fn signed(self) -> i32 {
        let magnitude = self.magnitude() as i32;
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// Its value as a fraction.
    pub(super) fn exact(self) -> Exact {
        power(2, -15) * Exact::from_integer(self.signed().into())
    }

    pub(super) const fn with_address(self, address: usize) -> Self {
        Self::order(self.code() as u16, address)
    }

    /// Adds with an end-around carry, so a zero sum is −0 unless both words are +0.
    pub(super) fn add(self, other: Self) -> Sum {
        let total = self.signed() + other.signed();
        let negative = total < 0 || (total == 0 && (self.is_negative() || other.is_negative()));
        Sum {
            word: Self::from_parts(negative, total.unsigned_abs()),
            overflow: total / i32::from(SIGN),
        }
    }
}

impl Neg for Word {
    type Output = Self;

    fn neg(self) -> Self {
        Self(!self.0)
    }
}

impl From<Word> for RawWord {
    fn from(word: Word) -> Self {
        word.0.into()
    }
}

/// Six octal digits.
impl fmt::Display for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:06o}", self.0)
    }
}
